package org.gradflow.knime.node;

import java.util.Optional;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;
import org.knime.core.node.port.image.ImagePortObject;

/** Solution Plot: a Solution in, its picture out. */
public final class SolutionPlotNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return SolutionPlot.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {SolutionPortObject.TYPE};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {ImagePortObject.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        SolutionPlot.configure(settings, inputs.solution().orElseThrow());
        return new PortObjectSpec[] {Images.spec()};
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) {
        return new PortObject[] {
            Images.of(SolutionPlot.execute(settings, run.solution().orElseThrow(), run))
        };
    }

    @Override
    Optional<ViewContent> view() {
        return Optional.of(Exhibit::of);
    }
}
