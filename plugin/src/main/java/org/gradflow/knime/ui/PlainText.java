package org.gradflow.knime.ui;

import java.awt.Color;
import java.awt.Dimension;
import javax.swing.JTextArea;
import javax.swing.UIManager;
import javax.swing.text.DefaultCaret;

/** Read-only text that looks like a label, wraps at its width, and is never read as HTML. */
@SuppressWarnings("serial") // Swing components are not serialized.
final class PlainText extends JTextArea {
    /** The client property that keeps a label from reading its text as HTML. */
    static final String NO_HTML = "html.disable";

    static final Color FAULT = new Color(0xB3261E);
    static final Color WARNING = new Color(0x7A5200);
    static final Color QUIET = new Color(0x5A5F66);

    private final int usualWidth;

    /** The width is what the text asks for; it wraps at the width that it gets. */
    PlainText(int usualWidth, Color colour) {
        this.usualWidth = usualWidth;
        setEditable(false);
        setFocusable(false);
        setOpaque(false);
        setBackground(new Color(0, true));
        setBorder(null);
        setLineWrap(true);
        setWrapStyleWord(true);
        setForeground(colour);
        setFont(UIManager.getFont("TextField.font"));
        ((DefaultCaret) getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE); // Or new text scrolls the form.
    }

    /** Shows the text, and takes no room when it is empty. */
    void display(String text) {
        if (!text.equals(getText())) {
            setText(text);
        }
        setVisible(!text.isEmpty());
    }

    /** Wrapped text that is hidden or not yet laid out has no width, and would ask for a line for each letter. */
    static void makeRoom(JTextArea text, int width) {
        if (text.getWidth() == 0) {
            text.setSize(width, Short.MAX_VALUE);
        }
    }

    @Override
    public Dimension getPreferredSize() {
        makeRoom(this, usualWidth);
        return new Dimension(usualWidth, super.getPreferredSize().height);
    }

    @Override
    public Dimension getMinimumSize() {
        return new Dimension(usualWidth / 4, getPreferredSize().height);
    }
}
