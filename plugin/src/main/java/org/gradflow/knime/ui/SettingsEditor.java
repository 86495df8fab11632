package org.gradflow.knime.ui;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JSeparator;
import org.gradflow.pipeline.settings.Preset;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The content of a node's dialog, built from its setting declarations: presets, grouped fields that show only where
 * they apply, faults under their fields, a preview where the node has one, and help on the field in use.
 */
public final class SettingsEditor {
    private static final int TEXT_WIDTH = 520;
    private static final int HELP_LINES = 4;

    private final Section section;
    private final JPanel root = new JPanel(new BorderLayout());
    private final ColumnPanel form = new ColumnPanel();
    private final Map<String, SettingRow> rows = new LinkedHashMap<>();
    private final Map<String, JComponent> headings = new LinkedHashMap<>();
    private final PresetChooser presets;
    private final PreviewPanel preview = new PreviewPanel("Preview", Optional.empty());
    private final PlainText messages = new PlainText(TEXT_WIDTH, PlainText.WARNING);
    private final PlainText help = new PlainText(TEXT_WIDTH, PlainText.QUIET);
    private final LiveReview liveReview = new LiveReview(this::show);
    private Surroundings surroundings = Surroundings.NONE;
    private boolean filling;

    public SettingsEditor(Section section) {
        this.section = section;
        presets = new PresetChooser(section.presets(), form, this::apply);
        for (Setting<?> setting : section.settings()) {
            headings.computeIfAbsent(setting.group(), this::addHeading);
            rows.put(setting.key(), new SettingRow(setting, form, this::edited, this::explain));
        }
        root.add(form.scrolling(), BorderLayout.CENTER);
        root.add(preview, BorderLayout.EAST);
        root.add(footer(), BorderLayout.SOUTH);
    }

    public JComponent component() {
        return root;
    }

    /** Puts a panel of small buttons at the end of a setting's row. */
    public void attach(Setting<?> setting, JComponent accessory) {
        row(setting.key()).attach(accessory);
    }

    /**
     * Hands a setting to the named flow variable, or back to the user if the name is null.
     *
     * @param value gives the variable's text, or throws an {@link org.gradflow.InvalidInputException} if it cannot
     */
    public void drive(Setting<?> setting, @Nullable String variable, Supplier<String> value) {
        row(setting.key()).drive(variable, value);
        edited();
    }

    /** Fills the fields, and reviews them at once so that the dialog opens at its proper size. */
    public void open(Settings settings, Surroundings current) {
        surroundings = current;
        help.setText("Point at a label, or enter a field, to read about it.");
        rows.values().forEach(row -> row.editor().adapt(surroundings));
        fill(settings);
        liveReview.start(surroundings::review, collect(SettingRow::effectiveText));
    }

    public void close() {
        liveReview.stop();
    }

    /** The settings as typed, good or bad. */
    public Settings settings() {
        return collect(row -> row.editor().text());
    }

    private SettingRow row(String key) {
        return Objects.requireNonNull(rows.get(key), key);
    }

    private Settings collect(Function<SettingRow, String> text) {
        Settings settings = section.defaults();
        for (SettingRow row : rows.values()) {
            settings = settings.with(row.setting().key(), text.apply(row));
        }
        return settings;
    }

    private void fill(Settings settings) {
        filling = true;
        rows.values().forEach(row -> row.editor().setText(settings.text(row.setting())));
        filling = false;
    }

    private void apply(Preset preset) {
        fill(settings().with(preset));
        edited();
    }

    private void edited() {
        if (!filling) {
            refresh();
            liveReview.request(collect(SettingRow::effectiveText));
        }
    }

    private void refresh() {
        Settings settings = collect(SettingRow::effectiveText);
        Set<String> groups = new HashSet<>();
        for (SettingRow row : rows.values()) {
            if (row.refresh(surroundings.applies(row.setting(), settings))) {
                groups.add(row.setting().group());
            }
        }
        headings.forEach((group, heading) -> heading.setVisible(groups.contains(group)));
        presets.follow(settings());
        root.revalidate();
    }

    private void show(Review review) {
        rows.forEach((key, row) -> row.setFault(review.faults().getOrDefault(key, "")));
        List<String> lines = new ArrayList<>();
        review.faults().forEach((key, fault) -> {
            if (!rows.containsKey(key)) {
                lines.add(key + ": " + fault);
            }
        });
        messages.setForeground(lines.isEmpty() ? PlainText.WARNING : PlainText.FAULT);
        lines.addAll(review.warnings());
        messages.display(String.join("\n", lines));
        preview.display(review.preview());
        refresh();
    }

    private void explain(Setting<?> setting) {
        help.setText(setting.label() + " (" + setting.key() + "): " + Help.of(setting));
    }

    private JComponent addHeading(String group) {
        JLabel title = new JLabel(group);
        title.setFont(title.getFont().deriveFont(Font.BOLD));
        title.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 8));
        GridBagConstraints stretch = new GridBagConstraints();
        stretch.weightx = 1;
        stretch.fill = GridBagConstraints.HORIZONTAL;
        JPanel heading = new JPanel(new GridBagLayout());
        heading.add(title);
        heading.add(new JSeparator(), stretch);
        form.addHeading(heading);
        return heading;
    }

    /** The help has a fixed height, so that the form does not jump as the focus moves. */
    private JComponent footer() {
        messages.setName("messages");
        help.setName("help");
        messages.setBorder(BorderFactory.createEmptyBorder(0, 0, 6, 0));
        JScrollPane helpPane = new JScrollPane(help);
        helpPane.setBorder(BorderFactory.createEmptyBorder());
        helpPane.setPreferredSize(new Dimension(
                TEXT_WIDTH, HELP_LINES * help.getFontMetrics(help.getFont()).getHeight()));
        JPanel footer = new JPanel(new BorderLayout());
        footer.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createMatteBorder(1, 0, 0, 0, Color.LIGHT_GRAY),
                BorderFactory.createEmptyBorder(6, 12, 6, 12)));
        footer.add(messages, BorderLayout.NORTH);
        footer.add(helpPane, BorderLayout.CENTER);
        return footer;
    }
}
