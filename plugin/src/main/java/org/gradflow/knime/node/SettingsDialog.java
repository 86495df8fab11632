package org.gradflow.knime.node;

import java.awt.GridLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.gradflow.knime.settings.FlowVariables;
import org.gradflow.knime.settings.PathLocations;
import org.gradflow.knime.settings.SavedSettings;
import org.gradflow.knime.ui.SettingsEditor;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.settings.Setting;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.FlowVariableModel;
import org.knime.core.node.FlowVariableModelButton;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.node.workflow.VariableType;

/** Every node's Swing dialog: a {@link SettingsEditor} with KNIME's flow-variable button beside each field. */
final class SettingsDialog extends NodeDialogPane {
    private final GradFlowNodeFactory node;
    private final SettingsEditor editor;

    /** By saved key. */
    private final Map<String, FlowVariableModel> bindings = new LinkedHashMap<>();

    private FlowVariables variables = new FlowVariables(Map.of());

    SettingsDialog(GradFlowNodeFactory node) {
        this.node = node;
        editor = new SettingsEditor(node.section());
        for (Setting<?> setting : node.section().settings()) {
            JPanel buttons = new JPanel(new GridLayout(1, 0));
            buttons.add(button(setting, setting.key(), FlowVariables.typeOf(setting)));
            PathLocations.keyFor(setting)
                    .ifPresent(
                            key -> FlowVariables.pathType().ifPresent(type -> buttons.add(button(setting, key, type))));
            editor.attach(setting, buttons);
        }
        addTab("Settings", editor.component(), false);
    }

    private JComponent button(Setting<?> setting, String key, VariableType<?> type) {
        FlowVariableModel model = createFlowVariableModel(key, type);
        bindings.put(key, model);
        model.addChangeListener(event -> drive(setting));
        JComponent button = new FlowVariableModelButton(model);
        button.setToolTipText(key.equals(setting.key()) ? "Set by a flow variable" : "Set by a Path variable");
        return button;
    }

    /** A Path variable comes before the text, as it does in the node. */
    private void drive(Setting<?> setting) {
        String key = PathLocations.keyFor(setting)
                .filter(location -> driver(location).isPresent())
                .orElse(setting.key());
        Optional<String> name = driver(key);
        editor.drive(
                setting, name.orElse(null), () -> variables.text(node.section(), setting, key, name.orElseThrow()));
    }

    private Optional<String> driver(String key) {
        return Optional.ofNullable(bindings.get(key)).map(FlowVariableModel::getInputVariableName);
    }

    @Override
    protected void loadSettingsFrom(NodeSettingsRO saved, @Nullable PortObjectSpec[] specs) {
        variables = new FlowVariables(getAvailableFlowVariables(FlowVariables.allTypes()));
        Surroundings around = node.presenter().surroundings(specs, variables);
        editor.open(
                SavedSettings.readForDialog(node.section(), saved),
                new Surroundings(
                        around.wiring(),
                        around.columns(),
                        around.variables(),
                        () -> inContext(around.folder()),
                        settings -> inContext(() -> around.reviewer().apply(settings))));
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
        List<String> bound = bindings.entrySet().stream()
                .filter(binding -> binding.getValue().getInputVariableName() != null
                        || binding.getValue().getOutputVariableName() != null)
                .map(Map.Entry::getKey)
                .toList();
        // What KNIME gave the dialog has been through the model, but it compares the result with what the node holds.
        NodeContext context = getNodeContext();
        NodeContainer container = context == null ? null : context.getNodeContainer();
        if (container == null) {
            SavedSettings.write(editor.settings(), saved);
        } else {
            SavedSettings.update(editor.settings(), container.getNodeSettings().getNodeSettings("model"), bound, saved);
        }
    }

    @Override
    public void onClose() {
        editor.close();
    }
}
