package org.gradflow.knime.ui;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JLabel;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Setting;
import org.jspecify.annotations.Nullable;

/** One setting in a form: its label, its editor, and a line under it for a fault or the variable that drives it. */
final class SettingRow {
    private static final int NOTE_WIDTH = 260;
    private static final Dimension ACCESSORY = new Dimension(26, 22);

    private final Setting<?> setting;
    private final Editor editor;
    private final ColumnPanel form;
    private final PlainText note = new PlainText(NOTE_WIDTH, PlainText.FAULT);
    private final List<JComponent> parts = new ArrayList<>();
    private @Nullable String variable;
    private Supplier<String> variableValue = () -> "";
    private String fault = "";

    /** Adds itself to the form. {@code onInterest} hears when the user points at the label or enters the field. */
    SettingRow(Setting<?> setting, ColumnPanel form, Runnable onEdit, Consumer<Setting<?>> onInterest) {
        this.setting = setting;
        this.form = form;
        editor = Editor.of(setting, onEdit);
        editor.control().setName(setting.key());
        editor.control().getAccessibleContext().setAccessibleDescription(setting.help());
        editor.control().addFocusListener(new FocusAdapter() {
            @Override
            public void focusGained(FocusEvent event) {
                onInterest.accept(setting);
            }
        });
        JLabel label = ColumnPanel.label(setting.label());
        label.setLabelFor(editor.control());
        label.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseEntered(MouseEvent event) {
                onInterest.accept(setting);
            }
        });
        note.setName(setting.key() + ".note");
        form.addRow(label, editor.component(), GridBagConstraints.WEST);
        form.addNote(note);
        parts.addAll(List.of(label, editor.component()));
    }

    Setting<?> setting() {
        return setting;
    }

    Editor editor() {
        return editor;
    }

    void attach(JComponent accessory) {
        for (Component button : accessory.getComponents()) {
            button.setFocusable(false); // Tab goes from field to field.
            button.setPreferredSize(ACCESSORY);
            button.setMinimumSize(ACCESSORY);
        }
        form.addAccessory(editor.component(), accessory);
        parts.add(accessory);
    }

    void drive(@Nullable String name, Supplier<String> value) {
        variable = name;
        variableValue = value;
        editor.setEnabled(name == null);
    }

    /** The value that the node would run with: the flow variable's, where one drives the setting. */
    String effectiveText() {
        return drivenValue().orElseGet(editor::text);
    }

    private Optional<String> drivenValue() {
        return variable == null || misfit().isPresent() ? Optional.empty() : Optional.of(variableValue.get());
    }

    /** Why the variable cannot drive the setting. */
    private Optional<String> misfit() {
        try {
            if (variable != null) {
                variableValue.get();
            }
            return Optional.empty();
        } catch (InvalidInputException e) {
            return Optional.of(e.getMessage());
        }
    }

    void setFault(String message) {
        fault = message.isEmpty() ? "" : setting.key() + ": " + message;
    }

    /** Shows or hides the row, and tells which. One with a fault or a flow variable is always shown. */
    boolean refresh(boolean applies) {
        boolean visible = applies || variable != null || !fault.isEmpty();
        parts.forEach(part -> part.setVisible(visible));
        String driven = variable == null
                ? ""
                : "Set by the flow variable " + variable
                        + drivenValue().map(value -> ", now " + value).orElse("") + ". ";
        note.setForeground(fault.isEmpty() && misfit().isEmpty() ? PlainText.QUIET : PlainText.FAULT);
        note.display(misfit().orElse((driven + fault).strip()));
        return visible;
    }
}
