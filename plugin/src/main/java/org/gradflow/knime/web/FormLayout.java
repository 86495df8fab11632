package org.gradflow.knime.web;

import static org.gradflow.knime.web.FormData.FORM;
import static org.gradflow.knime.web.FormData.JSON;
import static org.gradflow.knime.web.FormData.MATCHED;
import static org.gradflow.knime.web.FormData.MODEL;
import static org.gradflow.knime.web.FormData.PRESET;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gradflow.knime.ui.Help;
import org.gradflow.knime.ui.Surroundings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/** Describes a node's form to KNIME's front end: its data, their schema, the controls, and when to call back. */
final class FormLayout {
    /** Longer text gets several lines, as does text with a line break, which a one-line field would drop. */
    private static final int LONGEST_LINE = 44;

    private final Section section;
    private final Settings settings;
    private final Surroundings surroundings;
    private final Set<String> driven;
    private final ObjectNode root = JSON.createObjectNode();
    private final ObjectNode schema = properties(root.putObject("schema"));
    private final ObjectNode persist = properties(root.putObject("persist"));
    private final ArrayNode elements = root.putObject("ui_schema").putArray("elements");

    private FormLayout(Settings settings, Surroundings surroundings, Set<String> driven) {
        this.section = settings.section();
        this.settings = settings;
        this.surroundings = surroundings;
        this.driven = driven;
    }

    /** @param driven the keys of the settings that have a flow variable */
    static ObjectNode of(Settings settings, Surroundings surroundings, Set<String> driven) {
        FormLayout layout = new FormLayout(settings, surroundings, driven);
        layout.addHead();
        layout.addSettings();
        layout.addTriggers();
        return layout.root;
    }

    private void addHead() {
        ObjectNode own = properties(schema.putObject(FORM));
        properties(persist.putObject(FORM)).putObject(PRESET).putArray("configPaths");
        if (!section.presets().isEmpty()) {
            String list = section.presets().stream()
                    .map(preset -> "<p><b>" + html(preset.name()) + "</b>: " + html(preset.description()) + "</p>")
                    .collect(Collectors.joining());
            own.putObject(PRESET)
                    .put("type", "string")
                    .put("title", "Preset")
                    .put(
                            "description",
                            "<p>A preset fills in the fields below, which stay yours to change.</p>" + list);
            List<String> names = new ArrayList<>(List.of(FormUpdates.NO_PRESET));
            section.presets().forEach(preset -> names.add(preset.name()));
            dropDown(control(elements, FormData.formScope(PRESET)).putObject("options"), names, name -> name);
        }
        FormUpdates.GENERAL_MESSAGES.forEach(id -> message(elements, id));
    }

    private void addSettings() {
        ObjectNode values = root.putObject("data").putObject(MODEL);
        ObjectNode fields = properties(schema.putObject(MODEL));
        ObjectNode keys = properties(persist.putObject(MODEL));
        Map<String, List<Setting<?>>> groups = new LinkedHashMap<>();
        for (Setting<?> setting : section.settings()) {
            values.set(setting.key(), FormData.value(setting, settings.text(setting)));
            fields.putObject(setting.key())
                    .put("type", setting.kind() == Setting.Kind.BOOLEAN ? "boolean" : "string")
                    .put("title", setting.label())
                    .put("description", "<p>" + html(Help.of(setting)) + "</p><p>Key: " + setting.key() + "</p>");
            keys.putObject(setting.key());
            groups.computeIfAbsent(setting.group(), group -> new ArrayList<>()).add(setting);
        }
        groups.forEach(this::addGroup);
    }

    private void addGroup(String title, List<Setting<?>> members) {
        ObjectNode group = elements.addObject().put("type", "Section").put("label", title);
        group.putObject("options").put("isAdvanced", members.stream().allMatch(this::folded));
        ArrayNode anyShown = showIf(group, "#/properties/" + FORM).putArray("anyOf");
        ArrayNode controls = group.putArray("elements");
        for (Setting<?> setting : members) {
            anyShown.addObject()
                    .putObject("properties")
                    .putObject(FormData.shown(setting))
                    .put("const", true);
            ObjectNode control = control(controls, FormData.scope(setting));
            showIf(control, FormData.formScope(FormData.shown(setting))).put("const", true);
            addOptions(control.putObject("options").put("isAdvanced", folded(setting)), setting);
            message(controls, FormData.path(setting));
        }
    }

    /** Nothing that bears on the result is hidden: an advanced setting that is in use stays in view. */
    private boolean folded(Setting<?> setting) {
        return setting.advanced()
                && !driven.contains(setting.key())
                && settings.text(setting).equals(section.defaults().text(setting));
    }

    private void addOptions(ObjectNode options, Setting<?> setting) {
        String text = settings.text(setting);
        String blank = setting.blankMeans().isEmpty() ? section.defaults().text(setting) : setting.blankMeans();
        switch (setting.kind()) {
            case BOOLEAN -> options.put("format", "checkbox");
            case CHOICE -> dropDown(options, including(setting.choices(), text), setting::choiceLabel);
            case COLUMN -> {
                List<String> columns = new ArrayList<>(surroundings.columns());
                if (!setting.blankMeans().isEmpty()) {
                    columns.add("");
                }
                dropDown(
                        options,
                        including(columns, text),
                        name -> name.isEmpty() ? "(" + setting.blankMeans() + ")" : name);
            }
            case INPUT_FILE, OUTPUT_FILE ->
                options.put("format", WebSupport.VERSION.getMinor() < 9 ? "localFileChooser" : "stringFileChooser")
                        .put("fileSystem", "LOCAL")
                        .put("isWriter", setting.kind() == Setting.Kind.OUTPUT_FILE)
                        .put("placeholder", blank);
            default -> {
                options.put("placeholder", blank);
                if (text.length() > LONGEST_LINE || text.lines().count() > 1) {
                    options.put("format", "textArea").put("rows", 3);
                }
            }
        }
    }

    /** Any edit can change any message, so each field calls back with all of them. */
    private void addTriggers() {
        List<String> triggers =
                new ArrayList<>(section.settings().stream().map(FormData::scope).toList());
        triggers.add(FormData.formScope(PRESET));
        ArrayNode updates = root.putArray("globalUpdates");
        for (String trigger : triggers) {
            ObjectNode update = updates.addObject();
            update.putObject("trigger").put("scope", trigger);
            ArrayNode dependencies = update.putArray("dependencies").add(FormData.formScope(MATCHED));
            triggers.forEach(dependencies::add);
        }
    }

    /** A value that is not on offer, such as a column that has gone, joins the list and so is not lost. */
    private static List<String> including(List<String> offered, String value) {
        Set<String> all = new LinkedHashSet<>(offered);
        if (!value.isEmpty()) {
            all.add(value);
        }
        return List.copyOf(all);
    }

    private static void dropDown(ObjectNode options, List<String> values, UnaryOperator<String> label) {
        ArrayNode entries = options.put("format", "dropDown").putArray("possibleValues");
        values.forEach(value -> entries.addObject().put("id", value).put("text", label.apply(value)));
    }

    private static ObjectNode control(ArrayNode into, String scope) {
        return into.addObject().put("type", "Control").put("scope", scope);
    }

    private static void message(ArrayNode into, String id) {
        ObjectNode control = into.addObject().put("type", "Control").put("id", id);
        control.putObject("options").put("format", "textMessage");
        control.putArray("providedOptions").add("message");
    }

    /** Returns the schema that the data at the scope must match. */
    private static ObjectNode showIf(ObjectNode element, String scope) {
        return element.putObject("rule")
                .put("effect", "SHOW")
                .putObject("condition")
                .put("scope", scope)
                .putObject("schema");
    }

    private static ObjectNode properties(ObjectNode object) {
        return object.put("type", "object").putObject("properties");
    }

    /** Help is the only text that the front end takes for HTML. */
    private static String html(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
