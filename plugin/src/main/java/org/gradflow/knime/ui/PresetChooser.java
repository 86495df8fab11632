package org.gradflow.knime.ui;

import java.awt.Font;
import java.awt.GridBagConstraints;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import org.gradflow.pipeline.settings.Preset;
import org.gradflow.pipeline.settings.Settings;

/** Offers a node's presets, and names the one that the fields now match. */
final class PresetChooser {
    private static final String NONE = "Your own settings";
    private static final int TEXT_WIDTH = 260;

    private final List<Preset> presets;
    private final JComboBox<String> box = new JComboBox<>();
    private final PlainText description = new PlainText(TEXT_WIDTH, PlainText.QUIET);
    private boolean following;

    /** Adds itself to the form, unless there are no presets. */
    PresetChooser(List<Preset> presets, ColumnPanel form, Consumer<Preset> onChoice) {
        this.presets = presets;
        box.setName("preset");
        box.setFont(box.getFont().deriveFont(Font.PLAIN));
        box.addItem(NONE);
        presets.forEach(preset -> box.addItem(preset.name()));
        box.setMaximumRowCount(box.getItemCount());
        box.addActionListener(event -> {
            if (!following && box.getSelectedIndex() > 0) {
                onChoice.accept(presets.get(box.getSelectedIndex() - 1));
            }
            describe();
        });
        if (!presets.isEmpty()) {
            JLabel label = ColumnPanel.label("Preset");
            label.setLabelFor(box);
            form.addRow(label, box, GridBagConstraints.WEST);
            form.addNote(description);
        }
    }

    /** Selects the preset that the settings match. Of several, the one already selected stays. */
    void follow(Settings settings) {
        int index = box.getSelectedIndex();
        if (index == 0 || !presets.get(index - 1).matches(settings)) {
            index = 1
                    + presets.stream()
                            .filter(preset -> preset.matches(settings))
                            .findFirst()
                            .map(presets::indexOf)
                            .orElse(-1);
        }
        following = true;
        box.setSelectedIndex(index);
        following = false;
    }

    private void describe() {
        int index = box.getSelectedIndex();
        description.display(
                index == 0
                        ? "A preset fills in the fields below."
                        : presets.get(index - 1).description());
    }
}
