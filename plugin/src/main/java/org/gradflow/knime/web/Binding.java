package org.gradflow.knime.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.gradflow.knime.settings.PathLocations;
import org.gradflow.pipeline.settings.Setting;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.webui.node.dialog.VariableSettingsRO;
import org.knime.core.webui.node.dialog.VariableSettingsWO;

/**
 * The flow variables of one setting. The form has one button for them, while a file has two saved keys.
 *
 * @param key the saved key that the driver replaces
 * @param driver the variable that sets the value
 * @param output the variable that the value is published as
 */
record Binding(Setting<?> setting, String key, Optional<String> driver, Optional<String> output) {
    private static final String DRIVER = "controllingFlowVariableName";
    private static final String OUTPUT = "exposedFlowVariableName";

    static Binding saved(Setting<?> setting, VariableSettingsRO saved) {
        try {
            String key = setting.key();
            Optional<String> location = PathLocations.keyFor(setting).filter(saved::isVariableSetting);
            String driven =
                    location.isPresent() && saved.getUsedVariable(location.get()) != null ? location.get() : key;
            return new Binding(
                    setting,
                    driven,
                    named(saved.isVariableSetting(driven) ? saved.getUsedVariable(driven) : null),
                    named(saved.isVariableSetting(key) ? saved.getExposedVariable(key) : null));
        } catch (InvalidSettingsException e) {
            throw new IllegalStateException("KNIME cannot read the variables that it has just listed", e);
        }
    }

    /** As the form holds it, for the setting's own key. */
    static Binding inForm(Setting<?> setting, JsonNode form) {
        JsonNode entry = form.path("flowVariableSettings").path(FormData.path(setting));
        return new Binding(
                setting,
                setting.key(),
                named(entry.path(DRIVER).textValue()),
                named(entry.path(OUTPUT).textValue()));
    }

    Binding replacing(String savedKey) {
        return new Binding(setting, savedKey, driver, output);
    }

    boolean isEmpty() {
        return driver.isEmpty() && output.isEmpty();
    }

    void addTo(ObjectNode flowVariableSettings, boolean available) {
        flowVariableSettings
                .putObject(FormData.path(setting))
                .put(DRIVER, driver.orElse(null))
                .put("controllingFlowVariableAvailable", available)
                .put(OUTPUT, output.orElse(null));
    }

    void save(VariableSettingsWO saved) throws InvalidSettingsException {
        if (driver.isPresent()) {
            saved.addUsedVariable(key, driver.get());
        }
        if (output.isPresent()) {
            saved.addExposedVariable(setting.key(), output.get());
        }
    }

    private static Optional<String> named(@Nullable String name) {
        return Optional.ofNullable(name).filter(given -> !given.isEmpty());
    }
}
