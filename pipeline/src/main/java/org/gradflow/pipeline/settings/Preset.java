package org.gradflow.pipeline.settings;

import java.util.Map;

/**
 * Values that fill in several settings at once, and stay editable.
 *
 * @param description what the values stand for, and what they suit in the other nodes
 * @param values by key, in stored form
 */
public record Preset(String name, String description, Map<String, Object> values) {
    /** Copies the values. */
    public Preset {
        values = Map.copyOf(values);
    }

    /** Whether choosing this preset would change nothing. */
    public boolean matches(Settings settings) {
        return settings.with(this).equals(settings);
    }
}
