package org.gradflow.knime.ui;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.KeyboardFocusManager;
import java.awt.RenderingHints;
import java.awt.event.ActionEvent;
import javax.swing.AbstractAction;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.UIManager;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.DefaultCaret;
import javax.swing.undo.UndoManager;
import org.gradflow.pipeline.settings.Setting;

/** A field for one line of text. It wraps to show all of a long formula, has undo, and says what being empty means. */
@SuppressWarnings("serial") // Swing components are not serialized.
final class HintedField extends JTextArea {
    private static final int NARROW = 260;
    private static final int WIDE = 360;

    private final String hint;
    private final int usualWidth;
    private final UndoManager history = new UndoManager();

    HintedField(Setting<?> setting, Runnable onEdit) {
        hint = setting.blankMeans().isEmpty()
                ? setting.defaultValue().map(Object::toString).orElse("")
                : setting.blankMeans();
        boolean formula = setting.kind() == Setting.Kind.FORMULA;
        usualWidth = formula ? WIDE : NARROW;
        Font font = UIManager.getFont("TextField.font");
        setFont(formula ? new Font(Font.MONOSPACED, Font.PLAIN, font.getSize()) : font);
        setBorder(UIManager.getBorder("TextField.border"));
        setMargin(new Insets(2, 3, 2, 3));
        setLineWrap(true);
        setWrapStyleWord(true);
        getDocument().putProperty("filterNewlines", true); // A pasted line break becomes a space.
        getDocument().addUndoableEditListener(history);
        getDocument().addDocumentListener(new DocumentListener() {
            @Override
            public void insertUpdate(DocumentEvent event) {
                onEdit.run();
            }

            @Override
            public void removeUpdate(DocumentEvent event) {
                onEdit.run();
            }

            @Override
            public void changedUpdate(DocumentEvent event) {
                // Only styles change this way, and plain text has none.
            }
        });
        bindKeys();
    }

    /** Tab and Enter do what they do in an ordinary text field: they move on, and press the default button. */
    private void bindKeys() {
        setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        getInputMap().put(KeyStroke.getKeyStroke("ENTER"), "none");
        getInputMap().put(KeyStroke.getKeyStroke("control Z"), "undo");
        getInputMap().put(KeyStroke.getKeyStroke("meta Z"), "undo");
        getActionMap().put("undo", new AbstractAction() {
            @Override
            public void actionPerformed(ActionEvent event) {
                if (history.canUndo()) {
                    history.undo();
                }
            }
        });
    }

    /** Sets a text that the user did not type, without scrolling the form to this field. */
    void replace(String text) {
        DefaultCaret caret = (DefaultCaret) getCaret();
        caret.setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
        setText(text);
        caret.setUpdatePolicy(DefaultCaret.UPDATE_WHEN_ON_EDT);
        history.discardAllEdits();
    }

    @Override
    public Dimension getPreferredSize() {
        PlainText.makeRoom(this, usualWidth);
        return new Dimension(usualWidth, super.getPreferredSize().height);
    }

    @Override
    public Dimension getMinimumSize() {
        return new Dimension(usualWidth / 4, getPreferredSize().height);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (getDocument().getLength() == 0) {
            Graphics2D copy = (Graphics2D) graphics.create();
            copy.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            copy.setColor(PlainText.QUIET);
            copy.setFont(new Font(Font.DIALOG, Font.ITALIC, getFont().getSize()));
            FontMetrics metrics = copy.getFontMetrics();
            copy.drawString(hint, getInsets().left + 1, getInsets().top + metrics.getAscent());
            copy.dispose();
        }
    }
}
