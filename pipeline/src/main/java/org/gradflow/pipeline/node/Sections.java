package org.gradflow.pipeline.node;

import java.util.List;
import org.gradflow.pipeline.settings.Section;

/** The settings of all nodes. */
public final class Sections {
    /** In the order of a workflow. */
    public static final List<Section> ALL = List.of(
            MeshBuilder.SETTINGS,
            ProblemDefinition.SETTINGS,
            TableFunctionNode.SETTINGS,
            AddSpecies.SETTINGS,
            KktLimiter.SETTINGS,
            DirkIntegrator.SETTINGS,
            ParameterFitter.SETTINGS,
            EntropyMonitor.SETTINGS,
            SolutionSampler.SETTINGS,
            SolutionPlot.SETTINGS,
            VtkWriter.SETTINGS);

    private Sections() {}
}
