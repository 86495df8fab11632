package org.gradflow.workflows.inknime;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;
import org.gradflow.workflows.Folders;
import org.gradflow.workflows.SavedWorkflow;
import org.knime.core.node.workflow.AnnotationData;
import org.knime.core.node.workflow.NodeAnnotationData;
import org.knime.core.node.workflow.NodeUIInformation;
import org.knime.core.node.workflow.WorkflowMetadata;

/** Lays out and annotates a test workflow, has KNIME save it without results, and puts it in its place if asked. */
final class Canvas implements AutoCloseable {
    private static final int LEFT = 80;
    private static final int TOP = 220;
    private static final int COLUMN = 160;
    private static final int ROW = 140;
    private static final Set<String> KEPT = Set.of("workflow.knime", "workflow-metadata.xml", "settings.xml");

    private static final List<String> RESAVED =
            List.of(System.getProperty("gradflow.resave").split(","));

    private final Workflow workflow;

    Canvas(Path scratch, String name, String title, String explanation) throws Exception {
        workflow = Workflow.create(scratch.resolve(name));
        AnnotationData annotation = new AnnotationData();
        annotation.setText(title + "\n\n" + explanation);
        AnnotationData.StyleRange bold = new AnnotationData.StyleRange();
        bold.setLength(title.length());
        bold.setFontStyle(1);
        bold.setFontSize(14);
        annotation.setStyleRanges(new AnnotationData.StyleRange[] {bold});
        annotation.setDimension(LEFT - 40, 20, 6 * COLUMN, TOP - 70);
        annotation.setAlignment(AnnotationData.TextAlignment.LEFT);
        annotation.setBgColor(0xFFFFFF);
        annotation.setBorderSize(2);
        annotation.setBorderColor(0x00897B);
        annotation.setDefaultFontSize(10);
        workflow.manager().addWorkflowAnnotation(annotation, -1);
        workflow.manager()
                .setContainerMetadata(WorkflowMetadata.fluentBuilder()
                        .withPlainContent()
                        .withLastModified(ZonedDateTime.now(ZoneOffset.UTC))
                        .withDescription(title + ". " + explanation)
                        .build());
    }

    Workflow workflow() {
        return workflow;
    }

    /** Puts a node on the grid, with a note under it. */
    Placed place(int column, int row, String note, Placed node) {
        node.container()
                .setUIInformation(NodeUIInformation.builder()
                        .setNodeLocation(LEFT + column * COLUMN, TOP + row * ROW, -1, -1)
                        .build());
        NodeAnnotationData annotation = NodeAnnotationData.createFromObsoleteCustomName(note);
        node.container().getNodeAnnotation().copyFrom(annotation, false);
        return node;
    }

    @Override
    public void close() throws Exception {
        try (workflow) {
            workflow.save();
        }
        Path saved = workflow.folder();
        if (!RESAVED.contains(saved.getFileName().toString())) {
            return;
        }
        for (Path file : Folders.files(saved)) {
            if (!KEPT.contains(file.getFileName().toString())) {
                Files.delete(file);
            }
        }
        Folders.copy(
                saved,
                Folders.clear(SavedWorkflow.ROOT.resolve(saved.getFileName().toString())));
    }
}
