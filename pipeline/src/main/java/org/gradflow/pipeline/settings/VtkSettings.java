package org.gradflow.pipeline.settings;

import java.util.List;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of VTK Writer. Each one's help text is its documentation. */
public final class VtkSettings {
    private static final Group OUTPUT = new Group("Output");

    public static final Setting<String> FILE = OUTPUT.text(Kind.OUTPUT_FILE, "file", "File")
            .help("The .pvd file to open in ParaView. One .vtu file for each output time is written beside it. A"
                    + " relative path starts at the workflow.");
    public static final Setting<Boolean> OVERWRITE = OUTPUT.flag("overwrite", "Overwrite", false)
            .help("Replace an earlier series of this name. Without this, the node refuses to touch it.");

    public static final Section SECTION = new Section("vtk", "VTK Writer", List.of(FILE, OVERWRITE));

    private VtkSettings() {}
}
