package org.gradflow.knime.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.gradflow.knime.settings.FlowVariables;
import org.gradflow.knime.settings.SavedSettings;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.FlowObjectStack;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.webui.data.RpcDataService;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsRO;
import org.knime.core.webui.node.dialog.NodeAndVariableSettingsWO;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeSettingsService;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialogUIExtension;
import org.knime.core.webui.node.dialog.defaultdialog.dataservice.filechooser.FileChooserDataService;
import org.knime.core.webui.node.dialog.defaultdialog.dataservice.filechooser.FileSystemConnector;

/** One node's web dialog: saved settings into KNIME's own form, and the form back into saved settings. */
final class WebDialog implements NodeDialog, DefaultNodeDialogUIExtension, NodeSettingsService {
    private final Section section;
    private final BiFunction<@Nullable PortObjectSpec[], FlowVariables, Surroundings> place;
    private final FormVariables buttons;
    private final FormUpdates updates;

    /** As of the last opening. */
    private volatile Surroundings surroundings = Surroundings.NONE;

    WebDialog(Section section, BiFunction<@Nullable PortObjectSpec[], FlowVariables, Surroundings> place) {
        this.section = section;
        this.place = place;
        buttons = new FormVariables(section);
        updates = new FormUpdates(section, () -> surroundings, buttons);
    }

    @Override
    public Set<SettingsType> getSettingsTypes() {
        return Set.of(SettingsType.MODEL);
    }

    @Override
    public NodeSettingsService getNodeSettingsService() {
        return this;
    }

    @Override
    public Optional<RpcDataService> createRpcDataService() {
        FileSystemConnector files = new FileSystemConnector();
        return Optional.of(RpcDataService.builder()
                .addService("settings", updates)
                .addService("flowVariables", buttons)
                .addService("fileChooser", new FileChooserDataService(files))
                .onDeactivate(files::clear)
                .build());
    }

    @Override
    public String fromNodeSettings(Map<SettingsType, NodeAndVariableSettingsRO> all, @Nullable PortObjectSpec[] specs) {
        NodeAndVariableSettingsRO saved = model(all);
        FlowVariables variables = variables();
        surroundings = place.apply(specs, variables);
        List<Binding> bindings = section.settings().stream()
                .map(setting -> Binding.saved(setting, saved))
                .filter(binding -> !binding.isEmpty())
                .toList();
        Settings settings = buttons.open(SavedSettings.readForDialog(section, saved), bindings, variables);
        ObjectNode form = FormLayout.of(
                settings,
                surroundings,
                bindings.stream().map(binding -> binding.setting().key()).collect(Collectors.toSet()));
        updates.start(form, settings);
        ObjectNode bound = form.putObject("flowVariableSettings");
        bindings.forEach(binding ->
                binding.addTo(bound, binding.driver().filter(variables::has).isPresent()));
        return form.toString();
    }

    /** A driven field shows its variable's value. What was typed there stays saved, for when the variable is unset. */
    @Override
    public void toNodeSettings(
            String text,
            Map<SettingsType, NodeAndVariableSettingsRO> previous,
            Map<SettingsType, NodeAndVariableSettingsWO> next)
            throws InvalidSettingsException {
        JsonNode form = FormData.parse(text);
        JsonNode values = form.path("data").path(FormData.MODEL);
        Settings settings = FormData.settings(section, setting -> values.path(setting.key()));
        Settings before = SavedSettings.readForDialog(section, model(previous));
        FlowVariables variables = variables();
        List<Binding> bindings = new ArrayList<>();
        for (Setting<?> setting : section.settings()) {
            Binding binding = Binding.inForm(setting, form);
            if (binding.driver().isPresent()) {
                String name = binding.driver().get();
                settings = settings.with(setting.key(), before.text(setting));
                binding = binding.replacing(
                        variables.has(name)
                                ? variables.keyFor(setting, name)
                                : Binding.saved(setting, model(previous)).key());
            }
            if (!binding.isEmpty()) {
                bindings.add(binding);
            }
        }
        SavedSettings.update(
                settings, model(previous), bindings.stream().map(Binding::key).toList(), model(next));
        for (Binding binding : bindings) {
            binding.save(model(next));
        }
    }

    private static FlowVariables variables() {
        FlowObjectStack stack = NodeContext.getContext().getNodeContainer().getFlowObjectStack();
        return new FlowVariables(stack == null ? Map.of() : stack.getAvailableFlowVariables(FlowVariables.allTypes()));
    }

    private static <S> S model(Map<SettingsType, S> settings) {
        return Objects.requireNonNull(settings.get(SettingsType.MODEL));
    }
}
