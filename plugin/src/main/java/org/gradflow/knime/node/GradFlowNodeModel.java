package org.gradflow.knime.node;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.gradflow.InvalidInputException;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.knime.settings.FlowVariables;
import org.gradflow.knime.settings.SavedSettings;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.node.RunFailedException;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Variables;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectHolder;
import org.knime.core.node.port.PortObjectSpec;

/** The state of one node in a workflow: its settings, and what its view shows. Its factory does the work. */
final class GradFlowNodeModel extends NodeModel implements PortObjectHolder {
    private static final String VIEW_SETTINGS = "view.properties";

    private final GradFlowNodeFactory node;

    /** As typed, with the values of the flow variables that drive them. */
    private Settings settings;

    /**
     * The settings of the last run. They differ from {@link #settings} in a reopened workflow, where KNIME does not
     * apply flow variables to a node that is already executed.
     */
    private volatile @Nullable Settings viewSettings;

    private volatile @Nullable SolutionPortObject viewSolution;

    /** Made from those two when a view first asks. */
    private @Nullable Exhibit exhibit;

    GradFlowNodeModel(GradFlowNodeFactory node) {
        super(node.inputs(), node.outputs());
        this.node = node;
        settings = node.section().example();
    }

    @Override
    protected PortObjectSpec[] configure(@Nullable PortObjectSpec[] specs) throws InvalidSettingsException {
        Report report = new Report();
        Inputs inputs = inputs(specs);
        try {
            PortObjectSpec[] outputs = node.configure(resolved(inputs, report), inputs, report);
            deliver(report);
            return outputs;
        } catch (InvalidInputException e) {
            throw new InvalidSettingsException(inputs.names().explain(e).getMessage(), e);
        }
    }

    @Override
    protected PortObject[] execute(@Nullable PortObject[] objects, ExecutionContext context)
            throws CanceledExecutionException, InvalidSettingsException {
        @Nullable PortObjectSpec[] specs = new PortObjectSpec[objects.length];
        Arrays.setAll(specs, port -> objects[port] == null ? null : objects[port].getSpec());
        Execution run = new Execution(objects, inputs(specs), context);
        Settings used;
        PortObject[] outputs;
        try {
            used = resolved(run.inputs(), run);
            outputs = node.execute(used, run);
        } catch (CancellationException e) {
            throw new CanceledExecutionException();
        } catch (InvalidInputException | RunFailedException e) {
            // KNIME takes other exceptions for faults of the node, and logs their stack traces.
            throw new InvalidSettingsException(e.getMessage(), e);
        }
        deliver(run);
        if (node.view().isPresent()) {
            viewSettings = used;
            // KNIME saves an output that the view holds only once.
            viewSolution = solutionAmong(outputs)
                    .or(() -> run.solution().map(node::viewed).map(SolutionPortObject::new))
                    .orElseThrow();
        }
        return outputs;
    }

    private Inputs inputs(@Nullable PortObjectSpec[] specs) {
        return Inputs.of(specs, new FlowVariables(getAvailableInputFlowVariables(FlowVariables.allTypes())).names());
    }

    private Settings resolved(Inputs inputs, Report report) {
        Variables.Resolved resolved = inputs.names().resolve(settings, inputs.wiring());
        if (!resolved.faults().isEmpty()) {
            throw resolved.faults().get(0);
        }
        resolved.warnings().forEach(report::warn);
        return resolved.settings();
    }

    private void deliver(Report report) {
        // A run repeats what configure said if it still holds, so an empty report clears the node's warning.
        setWarningMessage(report.warnings().isEmpty() ? null : String.join("\n", report.warnings()));
        report.variables().forEach((name, value) -> {
            if (value instanceof Integer count) {
                pushFlowVariableInt(name, count);
            } else if (value instanceof Double number) {
                pushFlowVariableDouble(name, number);
            } else {
                pushFlowVariableString(name, value.toString());
            }
        });
    }

    private static Optional<SolutionPortObject> solutionAmong(PortObject[] objects) {
        return Arrays.stream(objects)
                .filter(SolutionPortObject.class::isInstance)
                .map(SolutionPortObject.class::cast)
                .findFirst();
    }

    /** The view's content, or nothing while the node is not executed. */
    synchronized Optional<Exhibit> exhibit() {
        Settings shown = viewSettings;
        SolutionPortObject solution = viewSolution;
        if (exhibit == null && shown != null && solution != null) {
            exhibit = node.view().orElseThrow().of(shown, solution.value());
        }
        return Optional.ofNullable(exhibit);
    }

    @Override
    protected synchronized void reset() {
        exhibit = null;
        viewSettings = null;
        viewSolution = null;
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO saved) {
        SavedSettings.write(settings, saved);
    }

    @Override
    protected void validateSettings(NodeSettingsRO saved) throws InvalidSettingsException {
        SavedSettings.read(node.section(), saved);
    }

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO saved) throws InvalidSettingsException {
        settings = SavedSettings.read(node.section(), saved);
    }

    @Override
    public PortObject[] getInternalPortObjects() {
        SolutionPortObject solution = viewSolution;
        return solution == null ? new PortObject[0] : new PortObject[] {solution};
    }

    @Override
    public void setInternalPortObjects(PortObject[] objects) {
        viewSolution = solutionAmong(objects).orElse(null);
    }

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
        Settings shown = viewSettings;
        if (shown != null) {
            SettingsFile.write(shown, folder.toPath().resolve(VIEW_SETTINGS));
        }
    }

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
        if (node.view().isPresent()) {
            viewSettings = SettingsFile.read(node.section(), folder.toPath().resolve(VIEW_SETTINGS));
        }
    }
}
