package org.gradflow.knime.settings;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Setting.Kind;
import org.gradflow.pipeline.settings.Settings;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;

/**
 * A node's settings in a saved workflow: one flat entry per key, so that a flow variable can take its place.
 *
 * <p>A number is saved as a number. If it was typed otherwise, as {@code 2*pi} or with a variable's name, that text is
 * saved apart, and counts for as long as nothing has replaced the number.
 */
public final class SavedSettings {
    /** KNIME keeps a key with this ending out of its list of what variables can drive. */
    private static final String TYPED = "typed_Internals";

    /** What is saved for text that has no value by itself. */
    private static final Object NO_INTEGER = Integer.MIN_VALUE;

    private static final Object NO_NUMBER = -Double.MAX_VALUE;

    private SavedSettings() {}

    /** A key that is missing takes its default, so workflows from before a setting existed still load. */
    public static Settings read(Section section, NodeSettingsRO saved) throws InvalidSettingsException {
        Settings settings = section.defaults();
        for (Setting<?> setting : section.settings()) {
            if (saved.containsKey(setting.key())) {
                settings = settings.with(setting.key(), value(section, setting, saved));
            }
        }
        return settings;
    }

    /** A dialog must open whatever was saved, since it is where bad settings are mended. */
    public static Settings readForDialog(Section section, NodeSettingsRO saved) {
        Settings settings = section.defaults();
        for (Setting<?> setting : section.settings()) {
            try {
                if (saved.containsKey(setting.key())) {
                    settings = settings.with(setting.key(), value(section, setting, saved));
                }
            } catch (InvalidSettingsException unreadable) {
                settings = settings.with(setting.key(), section.example().text(setting));
            }
        }
        return settings;
    }

    /** Writes the settings as typed, good or bad. Whether they are good is for configure to say. */
    public static void write(Settings settings, NodeSettingsWO saved) {
        Section section = settings.section();
        Map<String, String> typed = new LinkedHashMap<>();
        for (Setting<?> setting : section.settings()) {
            String key = setting.key();
            String text = settings.text(setting);
            Object value = entry(section, setting, text);
            if (value instanceof Boolean flag) {
                saved.addBoolean(key, flag);
            } else if (value instanceof Integer count) {
                saved.addInt(key, count);
            } else if (value instanceof Double number) {
                saved.addDouble(key, number);
            } else {
                saved.addString(key, text);
            }
            if (value instanceof Number
                    && !settings.with(key, value).text(setting).equals(text)) {
                typed.put(key, text);
            }
            PathLocations.keyFor(setting).ifPresent(location -> PathLocations.writeNone(saved, location));
        }
        if (!typed.isEmpty()) {
            NodeSettingsWO texts = saved.addNodeSettings(TYPED);
            typed.forEach(texts::addString);
        }
    }

    /**
     * Writes what a dialog holds. If that is what an older release saved, its entries stay as they are, since
     * KNIME would reset the node for the keys that are new.
     *
     * @param bound the keys that flow variables drive or expose, which must be there
     */
    public static void update(
            Settings settings, NodeSettingsRO previous, Collection<String> bound, NodeSettingsWO saved) {
        if (bound.stream().allMatch(previous::containsKey) && holds(previous, settings)) {
            previous.copyTo(saved);
        } else {
            write(settings, saved);
        }
    }

    private static boolean holds(NodeSettingsRO saved, Settings settings) {
        try {
            return read(settings.section(), saved).equals(settings);
        } catch (InvalidSettingsException unreadable) {
            return false;
        }
    }

    private static Object value(Section section, Setting<?> setting, NodeSettingsRO saved)
            throws InvalidSettingsException {
        String key = setting.key();
        return switch (setting.kind()) {
            case BOOLEAN -> saved.getBoolean(key);
            case INTEGER -> asTyped(section, setting, saved.getInt(key), saved);
            case NUMBER -> asTyped(section, setting, saved.getDouble(key), saved);
            default -> {
                Optional<String> located = PathLocations.read(setting, saved);
                yield located.isPresent() ? located.get() : Objects.toString(saved.getString(key), "");
            }
        };
    }

    private static Object asTyped(Section section, Setting<?> setting, Object number, NodeSettingsRO saved)
            throws InvalidSettingsException {
        if (!saved.containsKey(TYPED) || !saved.getNodeSettings(TYPED).containsKey(setting.key())) {
            return number;
        }
        String text = Objects.toString(saved.getNodeSettings(TYPED).getString(setting.key()), "");
        return entry(section, setting, text).equals(number) ? text : number;
    }

    /** The value of a text in the type that its setting is saved with. */
    private static Object entry(Section section, Setting<?> setting, String text) {
        Object none = setting.kind() == Kind.BOOLEAN ? false : setting.kind() == Kind.INTEGER ? NO_INTEGER : NO_NUMBER;
        try {
            return section.defaults().with(setting.key(), text).stored().getOrDefault(setting.key(), none);
        } catch (InvalidInputException noValue) {
            return none;
        }
    }
}
