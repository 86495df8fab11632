package org.gradflow.knime.node;

import java.util.Optional;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;

/** Entropy Monitor: a Solution in; a table of its steps, and their chart, out. */
public final class EntropyMonitorNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return EntropyMonitor.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {SolutionPortObject.TYPE};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {BufferedDataTable.TYPE, ImagePortObject.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        EntropyMonitor.configure(settings, inputs.solution().orElseThrow());
        report.publish(EntropyMonitor.placeholders());
        return new PortObjectSpec[] {
            Tables.spec(EntropyMonitor.columns(inputs.solution().orElseThrow())), Images.spec()
        };
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) throws CanceledExecutionException {
        EntropyMonitor.Result result =
                EntropyMonitor.execute(settings, run.solution().orElseThrow(), run);
        run.publish(result.variables());
        return new PortObject[] {Tables.write(result.table(), run.context()), Images.of(result.figure())};
    }

    @Override
    Optional<ViewContent> view() {
        return Optional.of((settings, solution) -> Exhibit.of(EntropyMonitor.figure(settings, solution)));
    }

    @Override
    SolutionValue viewed(SolutionValue solution) {
        return solution.lastStateOnly();
    }
}
