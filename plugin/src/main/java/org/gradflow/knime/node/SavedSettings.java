package org.gradflow.knime.node;

import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;

/** A node's settings in a saved workflow: one flat entry per key, so that a flow variable can take its place. */
final class SavedSettings {
    private SavedSettings() {}

    /** A key that is missing takes its default, so workflows from before a setting existed still load. */
    static Settings read(Section section, NodeSettingsRO saved) throws InvalidSettingsException {
        Settings settings = section.defaults();
        for (Setting<?> setting : section.settings()) {
            if (saved.containsKey(setting.key())) {
                settings = settings.with(setting.key(), value(setting, saved));
            }
        }
        return settings;
    }

    private static Object value(Setting<?> setting, NodeSettingsRO saved) throws InvalidSettingsException {
        String key = setting.key();
        return switch (setting.kind()) {
            case BOOLEAN -> saved.getBoolean(key);
            case INTEGER -> saved.getInt(key);
            case NUMBER -> saved.getDouble(key);
            default -> {
                String text = saved.getString(key);
                yield text == null ? "" : text;
            }
        };
    }

    /** Refuses values that are bad in themselves. Whether they fit each other and the inputs is for configure. */
    static void check(Settings settings) throws InvalidSettingsException {
        try {
            settings.stored();
        } catch (InvalidInputException e) {
            throw new InvalidSettingsException(e.getMessage(), e);
        }
    }

    /** Writes settings that have passed {@link #check}. */
    static void write(Settings settings, NodeSettingsWO saved) {
        settings.stored().forEach((key, value) -> {
            if (value instanceof Boolean flag) {
                saved.addBoolean(key, flag);
            } else if (value instanceof Integer count) {
                saved.addInt(key, count);
            } else if (value instanceof Double number) {
                saved.addDouble(key, number);
            } else {
                saved.addString(key, value.toString());
            }
        });
    }
}
