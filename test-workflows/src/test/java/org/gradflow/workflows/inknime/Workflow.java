package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.workflows.Folders;
import org.gradflow.workflows.NodeType;
import org.gradflow.workflows.SavedWorkflow;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.FileUtil;

/**
 * A workflow that is open in KNIME.
 *
 * @param complaints what KNIME had to say as it loaded the workflow; empty if all was well
 */
record Workflow(WorkflowManager manager, Path folder, String complaints) implements AutoCloseable {

    static Workflow create(Path folder) throws Exception {
        WorkflowCreationHelper helper = new WorkflowCreationHelper(context(Files.createDirectories(folder)));
        return new Workflow(WorkflowManager.ROOT.createAndAddProject(null, helper), folder, "");
    }

    static Workflow open(Path folder) throws Exception {
        WorkflowLoadResult result = WorkflowManager.loadProject(
                folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
        boolean well = result.getType() == LoadResultEntryType.Ok;
        return new Workflow(
                result.getWorkflowManager(),
                folder,
                well ? "" : result.getFilteredError("", LoadResultEntryType.Warning));
    }

    /** Opens a copy of a test workflow. */
    static Workflow example(String name, Path scratch) throws Exception {
        Workflow workflow = open(Folders.copy(SavedWorkflow.ROOT.resolve(name), scratch.resolve(name)));
        assertThat(workflow.complaints).isEmpty();
        return workflow;
    }

    /** The sample is never saved anew. It holds all eight nodes, executed: the heat equation's preset on 8 cells. */
    static Workflow executedByTheFirstRelease(Path scratch) throws Exception {
        FileUtil.unzip(
                SavedWorkflow.ROOT
                        .resolve("src/test/resources/executed-0.1.0.knwf")
                        .toFile(),
                scratch.toFile());
        return open(scratch.resolve("executed"));
    }

    /** The five main nodes, freshly dropped and wired up. */
    static Workflow ofFiveNodes(Path folder) throws Exception {
        Workflow workflow = create(folder);
        workflow.add(NodeType.MESH)
                .then(NodeType.PROBLEM)
                .then(NodeType.LIMITER)
                .then(NodeType.INTEGRATOR)
                .then(NodeType.MONITOR);
        return workflow;
    }

    /** All nodes, freshly dropped and wired up, with a file for the VTK Writer and rows for those that need a table. */
    static Workflow ofAllNodes(Path folder) throws Exception {
        Workflow workflow = ofFiveNodes(folder);
        Placed integrator = workflow.first(NodeType.INTEGRATOR);
        workflow.first(NodeType.PROBLEM)
                .then(NodeType.SPECIES)
                .then(NodeType.FUNCTION)
                .from(KnimeNodes.table(workflow, "t, rain", "0, 1", "1, 2"), 1, 2);
        workflow.first(NodeType.MESH)
                .then(
                        NodeType.PROBLEM,
                        NodeType.PROBLEM.preset("Heat").with("initial", "1").with("source", "-D*u"))
                .then(NodeType.FITTER)
                .from(KnimeNodes.table(workflow, "t, mass", "0.5, 1.8", "1, 1.0", "2, 0.4"), 1, 2);
        integrator.then(NodeType.SAMPLER);
        integrator.then(NodeType.PLOT);
        integrator.then(NodeType.VTK).set("file", "data/run.pvd").set("overwrite", true);
        return workflow;
    }

    private static WorkflowContextV2 context(Path folder) {
        return WorkflowContextV2.forTemporaryWorkflow(folder, null);
    }

    /** Drops a node, found as KNIME finds one for a saved workflow. */
    Placed add(NodeType type) throws Exception {
        var factory =
                NodeFactoryProvider.getInstance().getNodeFactory(type.factory()).orElseThrow();
        return node(manager.createAndAddNode(factory).getIndex());
    }

    Placed add(NodeType type, Settings settings) throws Exception {
        return add(type).set(settings);
    }

    Placed node(int id) {
        return new Placed(this, (NativeNodeContainer)
                manager.getNodeContainer(manager.getID().createChild(id)));
    }

    List<Placed> nodes() {
        return manager.getNodeContainers().stream()
                .map(container -> new Placed(this, (NativeNodeContainer) container))
                .sorted(Comparator.comparingInt(Placed::id))
                .toList();
    }

    Placed first(NodeType type) {
        return nodes().stream().filter(node -> node.type() == type).findFirst().orElseThrow();
    }

    /** Executes all that can be, and tells whether that was everything. */
    boolean tryToExecute() {
        return manager.executeAllAndWaitUntilDone();
    }

    void execute() {
        assertThat(tryToExecute())
                .as(() -> nodes().stream()
                        .map(node -> node + ": " + node.message())
                        .toList()
                        .toString())
                .isTrue();
    }

    /** Waits for whatever is executing. */
    void await() throws InterruptedException {
        assertThat(manager.waitWhileInExecution(4, TimeUnit.MINUTES)).isTrue();
    }

    void save() throws Exception {
        manager.save(folder.toFile(), new ExecutionMonitor(), true);
    }

    @Override
    public void close() {
        WorkflowManager.ROOT.removeProject(manager.getID());
    }
}
