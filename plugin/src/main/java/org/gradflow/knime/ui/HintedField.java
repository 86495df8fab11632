package org.gradflow.knime.ui;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Insets;
import java.awt.RenderingHints;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import javax.swing.AbstractAction;
import javax.swing.JTextField;
import javax.swing.KeyStroke;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.undo.UndoManager;
import org.gradflow.pipeline.settings.Setting;

/** A text field with undo, which says what leaving it empty means. */
@SuppressWarnings("serial") // Swing components are not serialized.
final class HintedField extends JTextField {
    private static final int NARROW = 260;
    private static final int WIDE = 360;

    private final String hint;
    private final UndoManager history = new UndoManager();

    HintedField(Setting<?> setting, Runnable onEdit) {
        hint = setting.blankMeans();
        boolean formula = setting.kind() == Setting.Kind.FORMULA;
        if (formula) {
            setFont(new Font(Font.MONOSPACED, Font.PLAIN, getFont().getSize()));
        }
        setMargin(new Insets(0, 3, 0, 3));
        int height = Math.max(getPreferredSize().height, 24);
        setPreferredSize(new Dimension(formula ? WIDE : NARROW, height));
        setMinimumSize(new Dimension(NARROW / 3, height));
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
                // Only styles change this way, and a text field has none.
            }
        });
        getInputMap().put(KeyStroke.getKeyStroke(KeyEvent.VK_Z, InputEvent.CTRL_DOWN_MASK), "undo");
        getInputMap().put(KeyStroke.getKeyStroke(KeyEvent.VK_Z, InputEvent.META_DOWN_MASK), "undo");
        getActionMap().put("undo", new AbstractAction() {
            @Override
            public void actionPerformed(ActionEvent event) {
                if (history.canUndo()) {
                    history.undo();
                }
            }
        });
    }

    /** Sets a text that the user did not type, and shows its beginning. */
    void replace(String text) {
        setText(text);
        setCaretPosition(0);
        history.discardAllEdits();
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
            copy.drawString(hint, getInsets().left + 1, (getHeight() + metrics.getAscent() - metrics.getDescent()) / 2);
            copy.dispose();
        }
    }
}
