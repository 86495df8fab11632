package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import org.gradflow.InvalidInputException;

/** The settings of one node, which are also one section of a case file. */
public final class Section {
    private final String name;
    private final String title;
    private final List<Setting<?>> settings;
    private final List<Preset> presets;
    private final Map<String, Object> example;

    Section(String name, String title, List<Setting<?>> settings, List<Preset> presets, Map<String, Object> example) {
        this.name = name;
        this.title = title;
        this.settings = settings;
        this.presets = presets;
        this.example = example;
    }

    Section(String name, String title, List<Setting<?>> settings) {
        this(name, title, settings, List.of(), Map.of());
    }

    /** The section's name in a case file, such as {@code mesh}. */
    public String name() {
        return name;
    }

    /** The node's name, such as "Mesh Builder". */
    public String title() {
        return title;
    }

    /** In the order of the dialog, with each group's settings together. */
    public List<Setting<?>> settings() {
        return settings;
    }

    /** Sets of values to start from; may be empty. */
    public List<Preset> presets() {
        return presets;
    }

    /** Settings in which no key is given. Start from these to load a case file or a saved node. */
    public Settings defaults() {
        return new Settings(this, Map.of());
    }

    /** What a new node holds. Wired together, the nodes' examples solve the double-well problem. */
    public Settings example() {
        return new Settings(this, example);
    }

    /**
     * The setting with this key.
     *
     * @throws InvalidInputException if there is none
     */
    public Setting<?> find(String key) {
        return settings.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        key,
                        "there is no such setting in " + name + ". "
                                + Spelling.advice(
                                        key, settings.stream().map(Setting::key).toList())));
    }
}
