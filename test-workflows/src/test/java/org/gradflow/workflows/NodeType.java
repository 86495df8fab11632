package org.gradflow.workflows;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gradflow.pipeline.node.AddSpecies;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.pipeline.node.EntropyMonitor;
import org.gradflow.pipeline.node.KktLimiter;
import org.gradflow.pipeline.node.MeshBuilder;
import org.gradflow.pipeline.node.ParameterFitter;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.node.SolutionPlot;
import org.gradflow.pipeline.node.SolutionSampler;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.node.VtkWriter;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Settings;

/** The nodes of the test workflows, under the factory names that saved workflows hold. */
public enum NodeType {
    MESH("org.gradflow.knime.node.MeshBuilderNodeFactory", MeshBuilder.SETTINGS),
    PROBLEM("org.gradflow.knime.node.ProblemDefinitionNodeFactory", ProblemDefinition.SETTINGS),
    FUNCTION("org.gradflow.knime.node.TableFunctionNodeFactory", TableFunctionNode.SETTINGS),
    SPECIES("org.gradflow.knime.node.AddSpeciesNodeFactory", AddSpecies.SETTINGS),
    LIMITER("org.gradflow.knime.node.KktLimiterNodeFactory", KktLimiter.SETTINGS),
    INTEGRATOR("org.gradflow.knime.node.DirkIntegratorNodeFactory", DirkIntegrator.SETTINGS),
    FITTER("org.gradflow.knime.node.ParameterFitterNodeFactory", ParameterFitter.SETTINGS),
    MONITOR("org.gradflow.knime.node.EntropyMonitorNodeFactory", EntropyMonitor.SETTINGS),
    SAMPLER("org.gradflow.knime.node.SolutionSamplerNodeFactory", SolutionSampler.SETTINGS),
    PLOT("org.gradflow.knime.node.SolutionPlotNodeFactory", SolutionPlot.SETTINGS),
    VTK("org.gradflow.knime.node.VtkWriterNodeFactory", VtkWriter.SETTINGS),
    TABLE_CREATOR("org.knime.base.node.io.tablecreator.TableCreator2NodeFactory", null),
    LOOP_START("org.knime.base.node.meta.looper.variable.start.LoopStartVariable3NodeFactory", null),
    VARIABLE_TO_COLUMN(
            "org.knime.base.node.flowvariable.appendvariabletotable4.AppendVariableToTable4NodeFactory", null),
    LOOP_END("org.knime.base.node.meta.looper.LoopEndDynamicNodeFactory", null),
    GROUP_BY("org.knime.base.node.preproc.groupby.GroupByNodeFactory", null);

    private final String factory;
    private final Section section;

    NodeType(String factory, Section section) {
        this.factory = factory;
        this.section = section;
    }

    public static NodeType of(String factory) {
        return Arrays.stream(values())
                .filter(type -> type.factory.equals(factory))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Unknown node " + factory));
    }

    /** GradFlow's own. */
    public static List<NodeType> ours() {
        return Arrays.stream(values()).filter(NodeType::isOurs).toList();
    }

    public boolean isOurs() {
        return section != null;
    }

    public String factory() {
        return factory;
    }

    public Section section() {
        return Objects.requireNonNull(section, name());
    }

    /** What a freshly dropped node holds. */
    public Settings dropped() {
        return section().example();
    }

    /** A freshly dropped node after choosing the preset whose name starts so. */
    public Settings preset(String start) {
        return dropped()
                .with(section().presets().stream()
                        .filter(preset -> preset.name().startsWith(start))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("No preset " + start)));
    }
}
