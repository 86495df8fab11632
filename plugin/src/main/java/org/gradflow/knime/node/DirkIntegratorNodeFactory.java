package org.gradflow.knime.node;

import java.util.Map;
import java.util.Optional;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.knime.port.SolutionPortObjectSpec;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** DIRK Integrator: a Problem and an optional earlier Solution in; a Solution and its table out. */
public final class DirkIntegratorNodeFactory extends GradFlowNodeFactory {
    /** A loop wipes the node's warning at each pass. As a flow variable, it can be collected with the results. */
    private static final String WARNING = "warning";

    @Override
    Section section() {
        return DirkIntegrator.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {ProblemPortObject.TYPE, SolutionPortObject.TYPE_OPTIONAL};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {SolutionPortObject.TYPE, BufferedDataTable.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        SolutionSpec solution =
                DirkIntegrator.configure(settings, inputs.problem().orElseThrow(), inputs.solution());
        report.publish(DirkIntegrator.placeholders(solution));
        report.publish(Map.of(WARNING, ""));
        return new PortObjectSpec[] {new SolutionPortObjectSpec(solution), Tables.spec(DirkIntegrator.columns(solution))
        };
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        SolutionValue solution = DirkIntegrator.execute(settings, run.problem(), run.solution(), run);
        run.publish(DirkIntegrator.variables(solution));
        run.publish(Map.of(WARNING, String.join(" ", run.warnings())));
        return new PortObject[] {
            new SolutionPortObject(solution), Tables.write(DirkIntegrator.table(solution), run.context())
        };
    }

    @Override
    Optional<ViewContent> view() {
        return Optional.of((settings, solution) -> Exhibit.of(SolutionPlot.SETTINGS.defaults(), solution));
    }
}
