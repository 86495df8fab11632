package org.gradflow.knime.node;

import java.util.Optional;
import org.gradflow.knime.port.MeshPortObject;
import org.gradflow.knime.port.MeshPortObjectSpec;
import org.gradflow.knime.ui.Review;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.port.MeshValue;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** Mesh Builder: nothing in, a Mesh out. */
public final class MeshBuilderNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return MeshBuilder.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {MeshPortObject.TYPE};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        return new PortObjectSpec[] {new MeshPortObjectSpec(MeshBuilder.build(settings, WorkflowFiles::resolve, report))
        };
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) {
        return new PortObject[] {new MeshPortObject(MeshBuilder.build(settings, WorkflowFiles::resolve, run))};
    }

    @Override
    Review review(Settings settings, Inputs inputs) {
        return Review.illustrated(section(), settings, inputs.wiring(), feedback -> {
            MeshValue mesh = MeshBuilder.build(settings, WorkflowFiles::resolve, feedback);
            return new Review.Preview(mesh.summary(), Optional.of(Figure.of(mesh)));
        });
    }
}
