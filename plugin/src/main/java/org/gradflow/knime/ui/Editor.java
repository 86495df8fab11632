package org.gradflow.knime.ui;

import java.awt.BorderLayout;
import java.awt.Font;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JPanel;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Setting.Kind;
import org.jspecify.annotations.Nullable;

/** The control for one kind of setting. Every value goes in and out as text. */
interface Editor {
    static Editor of(Setting<?> setting, Runnable onEdit) {
        return switch (setting.kind()) {
            case BOOLEAN -> new Flag(onEdit);
            case CHOICE, COLUMN -> new Choice(setting, onEdit);
            case INPUT_FILE, OUTPUT_FILE -> new FileName(setting, onEdit);
            case INTEGER, NUMBER, OPTIONAL_NUMBER, TEXT, FORMULA -> new Text(setting, onEdit);
        };
    }

    /** What takes the keyboard's focus. */
    JComponent control();

    /** What goes into the form: the control, and any button that belongs to it. */
    default JComponent component() {
        return control();
    }

    String text();

    void setText(String text);

    default void setEnabled(boolean enabled) {
        control().setEnabled(enabled);
    }

    /** Called as the dialog opens, before {@link #setText}. */
    default void adapt(Surroundings surroundings) {}

    /** A check box. */
    final class Flag implements Editor {
        private final JCheckBox box = new JCheckBox();

        Flag(Runnable onEdit) {
            box.addItemListener(event -> onEdit.run());
        }

        @Override
        public JComponent control() {
            return box;
        }

        @Override
        public String text() {
            return Boolean.toString(box.isSelected());
        }

        @Override
        public void setText(String text) {
            box.setSelected(Boolean.parseBoolean(text));
        }
    }

    /** A line of text: a number, a formula or a list. */
    final class Text implements Editor {
        private final HintedField field;

        Text(Setting<?> setting, Runnable onEdit) {
            field = new HintedField(setting, onEdit);
        }

        @Override
        public JComponent control() {
            return field;
        }

        @Override
        public String text() {
            return field.getText();
        }

        @Override
        public void setText(String text) {
            field.replace(text);
        }
    }

    /** One of a setting's choices, or of a table's columns. */
    final class Choice implements Editor {
        private final JComboBox<String> box = new JComboBox<>();
        private final boolean ofColumns;
        private List<String> options;

        Choice(Setting<?> setting, Runnable onEdit) {
            ofColumns = setting.kind() == Kind.COLUMN;
            options = setting.choices();
            DefaultListCellRenderer plain = new DefaultListCellRenderer();
            plain.putClientProperty(PlainText.NO_HTML, true);
            box.setRenderer((list, value, index, selected, focused) -> plain.getListCellRendererComponent(
                    list, value == null ? "" : setting.choiceLabel(value), index, selected, focused));
            box.setFont(box.getFont().deriveFont(Font.PLAIN));
            if (ofColumns) {
                box.setPrototypeDisplayValue("a column's name");
            }
            box.addActionListener(event -> onEdit.run());
        }

        @Override
        public JComponent control() {
            return box;
        }

        @Override
        public void adapt(Surroundings surroundings) {
            if (ofColumns) {
                options = surroundings.columns();
            }
        }

        @Override
        public String text() {
            return box.getSelectedItem() instanceof String selected ? selected : "";
        }

        /** A value that is not on offer, such as a column that has gone, joins the list and so is not lost. */
        @Override
        public void setText(String text) {
            Set<String> items = new LinkedHashSet<>(options);
            items.add(text);
            box.setModel(new DefaultComboBoxModel<>(items.toArray(String[]::new)));
            box.setSelectedItem(text);
        }
    }

    /** A path with a button to browse. A file inside the workflow's folder gets a relative path, which travels. */
    final class FileName implements Editor {
        private final JPanel panel = new JPanel(new BorderLayout(6, 0));
        private final JButton button = new JButton("Browse…");
        private final HintedField field;
        private @Nullable Surroundings surroundings;

        FileName(Setting<?> setting, Runnable onEdit) {
            field = new HintedField(setting, onEdit);
            button.addActionListener(event -> browse(setting.kind() == Kind.OUTPUT_FILE));
            panel.add(field, BorderLayout.CENTER);
            JPanel top = new JPanel(new BorderLayout()); // The button keeps its height beside a path that wraps.
            top.add(button, BorderLayout.NORTH);
            panel.add(top, BorderLayout.EAST);
        }

        private void browse(boolean toWrite) {
            Optional<Path> folder = surroundings == null
                    ? Optional.empty()
                    : surroundings.folder().get();
            JFileChooser chooser = new JFileChooser(folder.map(Path::toFile).orElse(null));
            int answer = toWrite ? chooser.showSaveDialog(panel) : chooser.showOpenDialog(panel);
            if (answer == JFileChooser.APPROVE_OPTION) {
                field.setText(portable(chooser.getSelectedFile().toPath(), folder));
            }
        }

        static String portable(Path file, Optional<Path> folder) {
            return folder.filter(file::startsWith)
                    .map(base -> base.relativize(file)
                            .toString()
                            .replace(file.getFileSystem().getSeparator(), "/"))
                    .orElse(file.toString());
        }

        @Override
        public JComponent control() {
            return field;
        }

        @Override
        public JComponent component() {
            return panel;
        }

        @Override
        public void adapt(Surroundings current) {
            surroundings = current;
        }

        @Override
        public String text() {
            return field.getText();
        }

        @Override
        public void setText(String text) {
            field.replace(text);
        }

        @Override
        public void setEnabled(boolean enabled) {
            field.setEnabled(enabled);
            button.setEnabled(enabled);
        }
    }
}
