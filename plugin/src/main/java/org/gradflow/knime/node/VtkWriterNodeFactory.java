package org.gradflow.knime.node;

import java.io.IOException;
import org.gradflow.InvalidInputException;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.pipeline.node.VtkWriter;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.PortType;

/** VTK Writer: a Solution in, files for ParaView on disk. */
public final class VtkWriterNodeFactory extends GradFlowNodeFactory {
    @Override
    Section section() {
        return VtkWriter.SETTINGS;
    }

    @Override
    PortType[] inputs() {
        return new PortType[] {SolutionPortObject.TYPE};
    }

    @Override
    PortType[] outputs() {
        return new PortType[] {};
    }

    @Override
    PortObjectSpec[] configure(Settings settings, Inputs inputs, Report report) {
        VtkWriter.configure(settings, WorkflowFiles::resolve);
        return new PortObjectSpec[0];
    }

    @Override
    PortObject[] execute(Settings settings, Execution run) {
        try {
            VtkWriter.execute(settings, run.solution().orElseThrow(), WorkflowFiles::resolve, run);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "file",
                    "cannot be written (" + e.getClass().getSimpleName() + ": " + e.getMessage()
                            + "). Choose a folder that you may write to, on a disk with room.",
                    e);
        }
        return new PortObject[0];
    }
}
