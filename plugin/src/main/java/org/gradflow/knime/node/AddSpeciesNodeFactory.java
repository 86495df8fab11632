package org.gradflow.knime.node;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.knime.ui.Review;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** Add Species: a Problem and an optional table of initial values in, the Problem with one more unknown out. */
public final class AddSpeciesNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return AddSpecies.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {ProblemPortObject.TYPE, BufferedDataTable.TYPE_OPTIONAL};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {ProblemPortObject.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        ProblemSpec problem = AddSpecies.configure(
                settings, inputs.problem().orElseThrow(), inputs.variables(), inputs.numericColumns(), report);
        return new PortObjectSpec[] {new ProblemPortObjectSpec(problem)};
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        Optional<Measurements> measured = Optional.empty();
        if (run.table().isPresent()) {
            List<String> names = AddSpecies.columnsToRead(
                    settings,
                    run.problem().spec().dimension(),
                    run.inputs().numericColumns().orElseThrow());
            double[][] columns = Tables.read(run.table().get(), names, run.context());
            measured = Optional.of(new Measurements(
                    columns[0], columns.length == 3 ? columns[1] : new double[0], columns[columns.length - 1]));
        }
        return new PortObject[] {
            new ProblemPortObject(
                    AddSpecies.execute(settings, run.problem(), run.inputs().variables(), measured, run))
        };
    }

    /** Adds a fault for each formula, where configure stops at the first, and the equation with its preview. */
    @Override
    Review review(Settings settings, Inputs inputs) {
        boolean measured = inputs.optionalInput();
        Optional<ProblemSpec> problem = inputs.problem();
        return super.review(settings, inputs)
                .withFaults(problem.map(spec -> AddSpecies.faults(settings, spec, inputs.variables(), measured))
                        .orElse(Map.of()))
                .withPreview(new Review.Preview(
                        AddSpecies.equation(settings),
                        problem.map(spec -> AddSpecies.preview(settings, spec, inputs.variables(), measured))));
    }
}
