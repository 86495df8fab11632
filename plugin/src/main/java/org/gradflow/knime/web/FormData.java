package org.gradflow.knime.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.function.Function;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/**
 * The values in a form. Under {@code model} are the settings by their keys, each a flag or text as typed, so that a
 * number can be {@code 2*pi}. Under {@code form} is what is never saved: the preset, and which fields are shown.
 */
final class FormData {
    static final ObjectMapper JSON = new ObjectMapper();
    static final String MODEL = "model";
    static final String FORM = "form";
    static final String PRESET = "preset";

    /** The preset that the form was last told it matches. A different choice is the user's. */
    static final String MATCHED = "matched";

    private FormData() {}

    static String scope(Setting<?> setting) {
        return "#/properties/" + MODEL + "/properties/" + setting.key();
    }

    static String formScope(String name) {
        return "#/properties/" + FORM + "/properties/" + name;
    }

    static String shown(Setting<?> setting) {
        return "show_" + setting.key();
    }

    /** The key under which the front end keeps a setting's flow variables. */
    static String path(Setting<?> setting) {
        return MODEL + "." + setting.key();
    }

    static JsonNode value(Setting<?> setting, String text) {
        return setting.kind() == Setting.Kind.BOOLEAN
                ? BooleanNode.valueOf(Boolean.parseBoolean(text))
                : TextNode.valueOf(text);
    }

    static Settings settings(Section section, Function<Setting<?>, JsonNode> values) {
        Settings settings = section.defaults();
        for (Setting<?> setting : section.settings()) {
            settings = settings.with(setting.key(), values.apply(setting).asText(""));
        }
        return settings;
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The dialog sent no JSON: " + e.getOriginalMessage(), e);
        }
    }
}
