package org.gradflow.pipeline.settings;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Values for one node's settings. Immutable.
 *
 * <p>It holds whatever it is given, good or bad, so a dialog can keep one while the user types. Values are converted
 * and checked when they are read. A missing key means its default, and so does blank text.
 */
public final class Settings {
    private final Section section;
    private final Map<String, Object> given;

    Settings(Section section, Map<String, Object> given) {
        this.section = section;
        this.given = given;
    }

    /** The node that these settings are for. */
    public Section section() {
        return section;
    }

    /**
     * A copy with one value changed.
     *
     * @param value a Boolean, a Number or a String, for a setting of any kind
     * @throws InvalidInputException if there is no such key
     */
    public Settings with(String key, Object value) {
        Map<String, Object> changed = new HashMap<>(given);
        changed.put(section.find(key).key(), value);
        return new Settings(section, changed);
    }

    /** A copy with the preset's values. */
    public Settings with(Preset preset) {
        Map<String, Object> changed = new HashMap<>(given);
        preset.values().forEach((key, value) -> changed.put(section.find(key).key(), value));
        return new Settings(section, changed);
    }

    /**
     * The value, converted and checked.
     *
     * @throws InvalidInputException if it is bad, or required and missing
     */
    public <T> T get(Setting<T> setting) {
        return setting.read(value(setting).orElseThrow(() -> setting.invalid("needs a value. " + setting.help())));
    }

    /** The value as a field shows it. Never throws. */
    public String text(Setting<?> setting) {
        return value(setting).map(Scalars::text).orElse("");
    }

    /**
     * Checks each setting that applies, on its own.
     *
     * @throws InvalidInputException for the first bad one
     */
    public void check(Wiring wiring) {
        for (Setting<?> setting : section.settings()) {
            if (setting.appliesTo(this, wiring)) {
                get(setting);
            }
        }
    }

    /** The settings that were given a value other than their default, and have no effect. */
    public List<Setting<?>> ignored(Wiring wiring) {
        return section.settings().stream()
                .filter(setting -> !setting.appliesTo(this, wiring))
                .filter(setting -> !text(setting).equals(section.defaults().text(setting)))
                .toList();
    }

    /**
     * Every key with its value in stored form, defaults filled in. A required number or flag without a value is left
     * out.
     *
     * @throws InvalidInputException if a value has no stored form, such as letters for a number
     */
    public Map<String, Object> stored() {
        Map<String, Object> stored = new LinkedHashMap<>();
        for (Setting<?> setting : section.settings()) {
            boolean numeric = setting.kind() == Setting.Kind.NUMBER || setting.kind() == Setting.Kind.INTEGER;
            value(setting)
                    .or(() -> numeric ? Optional.empty() : Optional.of(""))
                    .ifPresent(value -> stored.put(setting.key(), setting.store(value)));
        }
        return Collections.unmodifiableMap(stored);
    }

    private Optional<Object> value(Setting<?> setting) {
        if (!section.settings().contains(setting)) {
            throw new IllegalArgumentException(setting + " is not a setting of " + section.title());
        }
        Object value = given.get(setting.key());
        return value == null || Scalars.text(value).isEmpty() ? setting.defaultValue() : Optional.of(value);
    }

    private List<String> texts() {
        return section.settings().stream().map(this::text).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings that && section.equals(that.section) && texts().equals(that.texts());
    }

    @Override
    public int hashCode() {
        return texts().hashCode();
    }

    @Override
    public String toString() {
        return section.name() + given;
    }
}
