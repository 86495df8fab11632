package org.gradflow.workflows.inknime;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.knime.port.MeshPortObject;
import org.gradflow.knime.port.ProblemPortObject;
import org.gradflow.knime.port.SolutionPortObject;
import org.gradflow.knime.ui.FigurePanel;
import org.gradflow.pipeline.port.StoredFormat;
import org.knime.core.data.image.ImageValue;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.port.PortObject;
import org.knime.core.node.port.image.ImagePortObject;

/** All that an executed workflow shows, boiled down to lines of text that another JVM can compare. */
final class Fingerprint {
    private Fingerprint() {}

    static List<String> of(Workflow workflow) throws Exception {
        List<String> lines = new ArrayList<>();
        for (Placed node : workflow.nodes()) {
            lines.add(node + " executed " + node.state().isExecuted() + ", says "
                    + node.message().replace('\n', ' '));
            node.tables()
                    .forEach(table -> lines.add(node + " table " + table.columns()
                            + Arrays.deepHashCode(table.rows().toArray())));
            if (node.type().isOurs()) {
                lines.add(node + " variables " + node.published());
                for (var port : node.ports()) {
                    lines.add(node + " port " + port.getPortSummary() + " "
                            + Arrays.hashCode(bytes(port.getPortObject())));
                }
                if (node.container().getNrViews() > 0) {
                    lines.add(node + " view " + Arrays.hashCode(viewPixels(node)));
                }
            }
        }
        return lines;
    }

    private static int[] viewPixels(Placed node) throws Exception {
        try (Screen.OpenView view = Screen.view(node)) {
            return Screen.pixels(Screen.picture(
                    Screen.all(view.window(), FigurePanel.class).findFirst().orElseThrow()));
        }
    }

    /** The content of a port that is no table. */
    static byte[] bytes(PortObject object) throws Exception {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (object instanceof MeshPortObject mesh) {
            StoredFormat.MESH.write(mesh.value(), out);
        } else if (object instanceof ProblemPortObject problem) {
            StoredFormat.PROBLEM.write(problem.value(), out);
        } else if (object instanceof SolutionPortObject solution) {
            StoredFormat.SOLUTION.write(solution.value(), out);
        } else if (object instanceof ImagePortObject image) {
            return ((PNGImageContent) ((ImageValue) image.toDataCell()).getImageContent()).getByteArray();
        }
        return out.toByteArray();
    }
}
