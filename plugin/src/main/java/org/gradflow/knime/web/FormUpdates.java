package org.gradflow.knime.web;

import static org.gradflow.knime.web.FormData.JSON;
import static org.gradflow.knime.web.FormData.MATCHED;
import static org.gradflow.knime.web.FormData.PRESET;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gradflow.knime.ui.Review;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.settings.Preset;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Answers each edit of a form: with a preset's values, the fields to show, and the messages. */
public final class FormUpdates {
    static final String NO_PRESET = "Your own settings";

    private static final String PRESET_NOTE = "presetNote";
    private static final String SUMMARY = "summary";
    private static final String FAULTS = "faults";
    private static final String WARNINGS = "warnings";

    /** The messages that stand above the fields. Each field has one of its own besides. */
    static final List<String> GENERAL_MESSAGES = List.of(PRESET_NOTE, SUMMARY, FAULTS, WARNINGS);

    private final Section section;
    private final Supplier<Surroundings> surroundings;
    private final FormVariables variables;

    FormUpdates(Section section, Supplier<Surroundings> surroundings, FormVariables variables) {
        this.section = section;
        this.surroundings = surroundings;
        this.variables = variables;
    }

    /** Completes the layout of a form that is about to open. */
    void start(ObjectNode layout, Settings settings) {
        ObjectNode form = ((ObjectNode) layout.path("data")).putObject(FormData.FORM);
        Optional<Preset> preset = matching(settings, "");
        form.put(PRESET, name(preset)).put(MATCHED, name(preset));
        review(settings, preset, layout.putArray("initialUpdates")).forEach(form::put);
    }

    /**
     * What KNIME's front end calls, by this name, after an edit.
     *
     * @param values by scope, each as a list with one entry
     */
    public JsonNode update2(@Nullable String widget, JsonNode trigger, JsonNode values) {
        Settings settings = FormData.settings(section, setting -> given(values, FormData.scope(setting)));
        String chosen = given(values, FormData.formScope(PRESET)).asText("");
        String matched = given(values, FormData.formScope(MATCHED)).asText("");
        ObjectNode answer = JSON.createObjectNode().put("state", "SUCCESS");
        answer.putArray("message");
        ArrayNode updates = answer.putArray("result");
        if (trigger.path("scope").asText().equals(FormData.formScope(PRESET)) && !chosen.equals(matched)) {
            settings = fill(settings, chosen, updates);
        }
        Optional<Preset> preset = matching(settings, chosen);
        if (!name(preset).equals(matched)) {
            set(updates, FormData.formScope(MATCHED)).put("value", name(preset));
        }
        if (!name(preset).equals(chosen)) {
            set(updates, FormData.formScope(PRESET)).put("value", name(preset));
        }
        review(settings, preset, updates)
                .forEach((name, shown) -> set(updates, FormData.formScope(name)).put("value", shown));
        return answer;
    }

    private Settings fill(Settings settings, String chosen, ArrayNode updates) {
        Settings filled = section.presets().stream()
                .filter(preset -> preset.name().equals(chosen))
                .findFirst()
                .map(settings::with)
                .orElse(settings);
        for (Setting<?> setting : section.settings()) {
            if (!filled.text(setting).equals(settings.text(setting))) {
                set(updates, FormData.scope(setting)).set("value", FormData.value(setting, filled.text(setting)));
            }
        }
        return filled;
    }

    /** Of several presets that the settings match, the chosen one stays. */
    private Optional<Preset> matching(Settings settings, String chosen) {
        List<Preset> presets = section.presets();
        return Stream.concat(presets.stream().filter(preset -> preset.name().equals(chosen)), presets.stream())
                .filter(preset -> preset.matches(settings))
                .findFirst();
    }

    /** Adds the messages, and returns which fields to show. */
    private Map<String, Boolean> review(Settings settings, Optional<Preset> preset, ArrayNode updates) {
        Surroundings around = surroundings.get();
        Review review = around.review(settings);
        Map<String, String> faults = new HashMap<>(review.faults());
        Map<String, Boolean> shown = new HashMap<>();
        for (Setting<?> setting : section.settings()) {
            String fault = variables.fault(setting).orElse(faults.getOrDefault(setting.key(), ""));
            faults.remove(setting.key());
            message(updates, FormData.path(setting), "ERROR", setting.label(), fault);
            shown.put(
                    FormData.shown(setting),
                    around.applies(setting, settings) || variables.drives(setting) || !fault.isEmpty());
        }
        summarize(review, preset, updates);
        List<String> others = new ArrayList<>();
        faults.forEach((key, fault) -> others.add(key + ": " + fault));
        message(updates, FAULTS, "ERROR", "These settings do not fit the inputs", String.join(" ", others));
        message(updates, WARNINGS, "WARNING", "Warning", String.join(" ", review.warnings()));
        return shown;
    }

    /** What the settings amount to, and what their preset is for. A message has a title and one paragraph. */
    private static void summarize(Review review, Optional<Preset> preset, ArrayNode updates) {
        List<String> lines = new ArrayList<>();
        review.preview().ifPresent(preview -> preview.caption().lines().forEach(lines::add));
        String title = lines.size() > 1 ? lines.remove(0) : "Result";
        message(updates, SUMMARY, "INFO", title, String.join("; ", lines));
        message(
                updates,
                PRESET_NOTE,
                "INFO",
                name(preset),
                preset.map(Preset::description).orElse(""));
    }

    private static String name(Optional<Preset> preset) {
        return preset.map(Preset::name).orElse(NO_PRESET);
    }

    private static JsonNode given(JsonNode values, String scope) {
        return values.path(scope).path(0).path("value");
    }

    private static void message(ArrayNode updates, String id, String type, String title, String text) {
        ObjectNode slot = slot(updates.addObject().put("id", id).put("providedOptionName", "message"));
        if (text.isEmpty()) {
            slot.putNull("value");
        } else {
            slot.putObject("value").put("type", type).put("title", title).put("description", text);
        }
    }

    private static ObjectNode set(ArrayNode updates, String scope) {
        return slot(updates.addObject().put("scope", scope));
    }

    /** Where an update's value goes. The indices are for forms with lists, which ours are not. */
    private static ObjectNode slot(ObjectNode update) {
        ObjectNode slot = update.putArray("values").addObject();
        slot.putArray("indices");
        return slot;
    }
}
