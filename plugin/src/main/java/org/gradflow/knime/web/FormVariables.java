package org.gradflow.knime.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.gradflow.InvalidInputException;
import org.gradflow.knime.settings.FlowVariables;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.workflow.FlowVariable;
import org.knime.core.node.workflow.VariableType;

/** Serves a form's flow-variable buttons. KNIME's front end calls the public methods by their names. */
public final class FormVariables {
    private final Section section;
    private final Map<String, Binding> driven = new ConcurrentHashMap<>();
    private final Map<String, String> faults = new ConcurrentHashMap<>();
    private volatile FlowVariables variables = new FlowVariables(Map.of());

    FormVariables(Section section) {
        this.section = section;
    }

    /** Starts afresh as the form opens, and returns the settings with the variables' values in place. */
    Settings open(Settings saved, List<Binding> bindings, FlowVariables available) {
        variables = available;
        driven.clear();
        faults.clear();
        Settings settings = saved;
        for (Binding binding : bindings) {
            String key = binding.setting().key();
            try {
                if (binding.driver().isPresent()) {
                    driven.put(key, binding);
                    settings = settings.with(key, text(binding));
                }
            } catch (InvalidInputException e) {
                // The front end does not tell when a variable is unset, so the words must stay true after that.
                faults.put(key, "As last applied, " + e.problem());
            }
        }
        return settings;
    }

    boolean drives(Setting<?> setting) {
        return driven.containsKey(setting.key());
    }

    /** Why the variable that was saved for the setting cannot drive it. */
    Optional<String> fault(Setting<?> setting) {
        return Optional.ofNullable(faults.get(setting.key()));
    }

    /** The variables that fit the setting at the end of a path such as model, cells_x. */
    public JsonNode getAvailableFlowVariables(String form, List<String> path) {
        Setting<?> setting = at(path);
        ArrayNode offered = FormData.JSON.createArrayNode();
        for (FlowVariable variable : variables.all()) {
            String name = variable.getName();
            fitting(setting, name).ifPresent(text -> {
                VariableType<?> type = variable.getVariableType();
                ObjectNode entry = offered.addObject().put("name", name).put("value", text);
                entry.put("abbreviated", false)
                        .putObject("type")
                        .put("id", type.getIdentifier())
                        .put("text", type.getClass().getSimpleName());
            });
        }
        return offered;
    }

    /** The value that the setting takes from the variable that the form has just chosen for it. */
    public JsonNode getFlowVariableOverrideValue(String form, List<String> path) {
        Setting<?> setting = at(path);
        Binding binding = Binding.inForm(setting, FormData.parse(form));
        binding = binding.replacing(variables.keyFor(setting, binding.driver().orElseThrow()));
        JsonNode value = FormData.value(setting, text(binding));
        driven.put(setting.key(), binding);
        faults.remove(setting.key());
        return value;
    }

    private Optional<String> fitting(Setting<?> setting, String name) {
        try {
            return Optional.of(variables.text(section, setting, variables.keyFor(setting, name), name));
        } catch (InvalidInputException doesNotFit) {
            return Optional.empty();
        }
    }

    private String text(Binding binding) {
        return variables.text(
                section, binding.setting(), binding.key(), binding.driver().orElseThrow());
    }

    private Setting<?> at(List<String> path) {
        return section.settings().stream()
                .filter(setting -> FormData.path(setting).equals(String.join(".", path)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(section.title() + " has no setting at " + path));
    }
}
