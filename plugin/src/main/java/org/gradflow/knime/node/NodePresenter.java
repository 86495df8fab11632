package org.gradflow.knime.node;

import java.util.List;
import java.util.Optional;
import org.gradflow.knime.settings.FlowVariables;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.knime.web.WebNodeFactory;
import org.gradflow.pipeline.settings.Section;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.port.PortObjectSpec;

/** A node as its dialogs and views see it. */
record NodePresenter(GradFlowNodeFactory node) implements WebNodeFactory.Presenter<GradFlowNodeModel> {
    @Override
    public Section section() {
        return node.section();
    }

    @Override
    public Surroundings surroundings(@Nullable PortObjectSpec[] specs, FlowVariables variables) {
        Inputs inputs = Inputs.of(specs, variables.names());
        return new Surroundings(
                inputs.wiring(),
                inputs.numericColumns().orElse(List.of()),
                inputs.names(),
                WorkflowFiles::folder,
                settings -> node.review(settings, inputs));
    }

    @Override
    public boolean hasView() {
        return node.view().isPresent();
    }

    @Override
    public Optional<Exhibit> exhibit(GradFlowNodeModel model) {
        return model.exhibit();
    }
}
