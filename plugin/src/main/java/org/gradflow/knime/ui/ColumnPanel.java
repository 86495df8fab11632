package org.gradflow.knime.ui;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;

/** Rows of a label, a content and an accessory, packed at the top, that follow the window's width and scroll down. */
@SuppressWarnings("serial") // Swing components are not serialized.
final class ColumnPanel extends JPanel implements Scrollable {
    private static final int LAST_ROW = 500;
    private static final int TALLEST = 590;
    private static final int ROOM_FOR_MESSAGES = 36;
    private static final int ROOM_FOR_A_ROW = 24;
    private static final int SCROLL_STEP = 16;

    private int row;

    ColumnPanel() {
        super(new GridBagLayout());
        setBorder(BorderFactory.createEmptyBorder(6, 12, 6, 12));
        GridBagConstraints filler = new GridBagConstraints();
        filler.gridy = LAST_ROW;
        filler.weighty = 1;
        add(Box.createGlue(), filler);
    }

    /** A label in plain type, so that the bold headings stand out. */
    static JLabel label(String text) {
        JLabel label = new JLabel();
        label.putClientProperty(PlainText.NO_HTML, true);
        label.setText(text);
        label.setFont(label.getFont().deriveFont(Font.PLAIN));
        return label;
    }

    /** Starts a row. */
    void addRow(Component label, Component content, int alignment) {
        row++;
        GridBagConstraints left = cell(0, 1, new Insets(2, 0, 2, 10));
        left.anchor = alignment;
        add(label, left);
        GridBagConstraints middle = cell(1, 1, new Insets(2, 0, 2, 0));
        middle.weightx = 1;
        add(content, middle);
    }

    /** Puts a component at the end of the row that holds the given content. */
    void addAccessory(Component content, Component accessory) {
        GridBagConstraints right = cell(2, 1, new Insets(0, 6, 0, 0));
        right.gridy = ((GridBagLayout) getLayout()).getConstraints(content).gridy;
        right.fill = GridBagConstraints.NONE;
        right.anchor = GridBagConstraints.WEST;
        add(accessory, right);
    }

    /** Adds a line under the content of the last row. */
    void addNote(Component note) {
        row++;
        add(note, cell(1, 2, new Insets(0, 2, 4, 0)));
    }

    void addHeading(Component heading) {
        row++;
        add(heading, cell(0, 3, new Insets(9, 0, 2, 0)));
    }

    JScrollPane scrolling() {
        JScrollPane pane = new JScrollPane(this);
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }

    private GridBagConstraints cell(int column, int span, Insets insets) {
        return new GridBagConstraints(
                column, row, span, 1, 0, 0, GridBagConstraints.WEST, GridBagConstraints.HORIZONTAL, insets, 0, 0);
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
        Dimension size = getPreferredSize();
        int height = size.height + ROOM_FOR_MESSAGES;
        for (Component part : getComponents()) {
            // A dialog keeps its size, so leave room for the rows that may yet appear.
            height += part instanceof JLabel && !part.isVisible() ? ROOM_FOR_A_ROW : 0;
        }
        return new Dimension(size.width + SCROLL_STEP, Math.min(height, TALLEST));
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
        return SCROLL_STEP;
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
        return visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
        return true;
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
        return getParent().getHeight() > getPreferredSize().height;
    }
}
