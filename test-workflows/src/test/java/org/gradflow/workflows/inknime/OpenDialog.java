package org.gradflow.workflows.inknime;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;
import org.knime.core.node.FlowVariableModelButton;
import org.knime.core.node.NodeDialog;

/** A node's dialog in KNIME's own window, worked as a user would. Fields go by their settings' keys. */
record OpenDialog(Window window) implements AutoCloseable {
    private static final int LAPTOP_HEIGHT = 800;

    static OpenDialog of(Placed node) throws Exception {
        NodeDialog dialog =
                Screen.read(() -> new NodeDialog(node.container().getDialogPaneWithSettings(), node.container()));
        SwingUtilities.invokeLater(dialog::openDialog);
        Window window = Screen.window();
        assertThat(window.getHeight())
                .as("the height of the dialog of %s", node)
                .isLessThan(LAPTOP_HEIGHT);
        return new OpenDialog(window);
    }

    void type(String key, String text) throws Exception {
        Screen.act(() -> Screen.named(window, JTextComponent.class, key).setText(text));
    }

    /** Picks the first item of a list that starts so. */
    void choose(String key, String start) throws Exception {
        Screen.act(() -> {
            JComboBox<?> box = Screen.named(window, JComboBox.class, key);
            box.setSelectedIndex(IntStream.range(0, box.getItemCount())
                    .filter(index -> box.getItemAt(index).toString().startsWith(start))
                    .findFirst()
                    .orElseThrow());
        });
    }

    /** Does what the small dialog of a setting's flow-variable button does. A null frees the setting. */
    void bind(String key, String variable) throws Exception {
        Screen.act(() -> Screen.all(window, FlowVariableModelButton.class)
                .map(FlowVariableModelButton::getFlowVariableModel)
                .filter(model -> model.getKeys()[0].equals(key))
                .forEach(model -> model.setInputVariableName(variable)));
    }

    void focus(String key) throws Exception {
        Component field = Screen.read(() -> Screen.named(window, Component.class, key));
        Screen.act(field::requestFocus);
        Screen.await("the focus", field::isFocusOwner);
    }

    /** Presses a key in the field that has the focus. */
    void press(int key, int modifiers) throws Exception {
        Screen.act(() -> {
            Component field = window.getFocusOwner();
            field.dispatchEvent(new KeyEvent(
                    field, KeyEvent.KEY_PRESSED, System.currentTimeMillis(), modifiers, key, KeyEvent.CHAR_UNDEFINED));
        });
    }

    String text(String name) throws Exception {
        return Screen.read(
                () -> Screen.named(window, JTextComponent.class, name).getText());
    }

    /** Waits for the background review to put some words into a note, the messages or the caption. */
    void awaitText(String name, String words) throws Exception {
        Screen.await(
                name + " to say " + words,
                () -> Screen.named(window, JTextComponent.class, name).getText().contains(words));
    }

    boolean shows(String key) throws Exception {
        return Screen.read(() -> Screen.named(window, Component.class, key).isShowing());
    }

    boolean isEditable(String key) throws Exception {
        return Screen.read(() -> Screen.named(window, Component.class, key).isEnabled());
    }

    void ok() throws Exception {
        click("OK");
    }

    @Override
    public void close() throws Exception {
        if (Screen.read(window::isShowing)) {
            click("Cancel");
        }
    }

    private void click(String label) throws Exception {
        SwingUtilities.invokeLater(() -> Screen.all(window, JButton.class)
                .filter(button ->
                        button.getText() != null && button.getText().strip().equals(label))
                .findFirst()
                .orElseThrow()
                .doClick(0));
        Screen.awaitNoWindow();
    }
}
