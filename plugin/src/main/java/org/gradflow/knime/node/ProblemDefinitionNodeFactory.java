package org.gradflow.knime.node;

import java.util.List;
import java.util.Optional;
import org.gradflow.knime.port.MeshPortObject;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.ProblemPortObjectSpec;
import org.gradflow.knime.ui.Review;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** Problem Definition: a Mesh and an optional table of initial values in, a Problem out. */
public final class ProblemDefinitionNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return ProblemDefinition.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {MeshPortObject.TYPE, BufferedDataTable.TYPE_OPTIONAL};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {ProblemPortObject.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        ProblemSpec problem = ProblemDefinition.configure(
                settings, inputs.mesh().orElseThrow(), inputs.variables(), inputs.numericColumns(), report);
        return new PortObjectSpec[] {new ProblemPortObjectSpec(problem)};
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        ProblemValue problem = ProblemDefinition.execute(
                settings, run.mesh(), run.inputs().variables(), measurements(settings, run), run);
        return new PortObject[] {new ProblemPortObject(problem)};
    }

    private static Optional<Measurements> measurements(Settings settings, Execution run)
            throws CanceledExecutionException {
        Optional<BufferedDataTable> table = run.table();
        if (table.isEmpty()) {
            return Optional.empty();
        }
        int dimension = run.mesh().dimension();
        List<String> names = ProblemDefinition.columnsToRead(
                settings, dimension, run.inputs().numericColumns().orElseThrow());
        double[][] columns = Tables.read(table.get(), names, run.context());
        return Optional.of(
                new Measurements(columns[0], dimension == 2 ? columns[1] : new double[0], columns[dimension]));
    }

    /** Adds a fault for each formula, where configure stops at the first, and the equation with its preview. */
    @Override
    Review review(Settings settings, Inputs inputs) {
        boolean measured = inputs.optionalInput();
        Optional<Figure> figure =
                inputs.mesh().map(mesh -> ProblemDefinition.preview(settings, mesh, inputs.variables(), measured));
        return super.review(settings, inputs)
                .withFaults(ProblemDefinition.faults(settings, inputs.mesh(), inputs.variables(), measured))
                .withPreview(new Review.Preview(ProblemDefinition.equation(settings), figure));
    }
}
