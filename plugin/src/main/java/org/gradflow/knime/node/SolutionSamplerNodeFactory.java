package org.gradflow.knime.node;

import java.util.List;
import java.util.Optional;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.pipeline.node.SolutionSampler;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Column;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** Solution Sampler: a Solution and an optional table of points in; tables of values and of errors out. */
public final class SolutionSamplerNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return SolutionSampler.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {SolutionPortObject.TYPE, BufferedDataTable.TYPE_OPTIONAL};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {BufferedDataTable.TYPE, BufferedDataTable.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        DataTableSpec kept = inputs.table().orElseGet(DataTableSpec::new);
        return new PortObjectSpec[] {
            Tables.spec(kept, newColumns(settings, inputs)),
            Tables.spec(SolutionSampler.errorColumns(inputs.solution().orElseThrow()))
        };
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        SolutionValue solution = run.solution().orElseThrow();
        Optional<BufferedDataTable> points = run.table();
        BufferedDataTable values = points.isPresent()
                ? sample(points.get(), settings, solution, run)
                : Tables.write(SolutionSampler.grid(settings, solution, run), run.context());
        return new PortObject[] {values, Tables.write(SolutionSampler.errors(settings, solution, run), run.context())};
    }

    private static List<Column> newColumns(Settings settings, Inputs inputs) {
        return SolutionSampler.configure(settings, inputs.solution().orElseThrow(), inputs.numericColumns());
    }

    private static BufferedDataTable sample(
            BufferedDataTable points, Settings settings, SolutionValue solution, Execution run)
            throws CanceledExecutionException {
        List<String> position = SolutionSampler.columnsToRead(
                settings,
                solution.spec().dimension(),
                run.inputs().numericColumns().orElseThrow());
        var probe = SolutionSampler.probe(settings, solution);
        BufferedDataTable values =
                Tables.append(points, position, newColumns(settings, run.inputs()), probe::at, run.context());
        probe.report(run);
        return values;
    }
}
