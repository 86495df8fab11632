package org.gradflow.knime.node;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JComponent;
import org.gradflow.knime.ui.SettingsEditor;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.FlowVariableModel;
import org.knime.core.node.FlowVariableModelButton;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.NodeContext;

/** Every node's dialog: a {@link SettingsEditor} with KNIME's flow-variable button beside each field. */
final class SettingsDialog extends NodeDialogPane {
    private final GradFlowNodeFactory node;
    private final SettingsEditor editor;

    SettingsDialog(GradFlowNodeFactory node) {
        this.node = node;
        editor = new SettingsEditor(node.section());
        for (Setting<?> setting : node.section().settings()) {
            editor.attach(setting, variableButton(setting));
        }
        addTab("Settings", editor.component(), false);
    }

    private JComponent variableButton(Setting<?> setting) {
        FlowVariableModel model = createFlowVariableModel(setting.key(), FlowVariables.typeOf(setting));
        Supplier<Optional<String>> value = () -> model.getVariableValue().map(FlowVariable::getValueAsString);
        model.addChangeListener(event -> editor.drive(setting, model.getInputVariableName(), value));
        return new FlowVariableModelButton(model);
    }

    @Override
    protected void loadSettingsFrom(NodeSettingsRO saved, @Nullable PortObjectSpec[] specs) {
        Inputs inputs = Inputs.of(specs, getAvailableFlowVariables(FlowVariables.numericTypes()));
        editor.open(
                readOrExample(saved),
                new Surroundings(
                        inputs.wiring(),
                        inputs.numericColumns().orElse(List.of()),
                        () -> inContext(WorkflowFiles::folder),
                        settings -> inContext(() -> node.review(settings, inputs))));
    }

    /** A dialog must open whatever was saved, since it is where bad settings are mended. */
    private Settings readOrExample(NodeSettingsRO saved) {
        try {
            return SavedSettings.read(node.section(), saved);
        } catch (InvalidSettingsException e) {
            return node.section().example();
        }
    }

    /** KNIME resolves paths against the workflow of the calling thread, and the editor calls from its own. */
    private <T> T inContext(Supplier<T> work) {
        NodeContext.pushContext(getNodeContext());
        try {
            return work.get();
        } finally {
            NodeContext.removeLastContext();
        }
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO saved) throws InvalidSettingsException {
        Settings settings = editor.settings();
        SavedSettings.check(settings);
        SavedSettings.write(settings, saved);
    }

    @Override
    public void onClose() {
        editor.close();
    }
}
