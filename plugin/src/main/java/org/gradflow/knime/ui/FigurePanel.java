package org.gradflow.knime.ui;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import javax.swing.JPanel;
import org.gradflow.pipeline.chart.Figure;
import org.jspecify.annotations.Nullable;

/** Draws a figure at whatever size it is given. */
@SuppressWarnings("serial") // Swing components are not serialized.
public final class FigurePanel extends JPanel {
    private static final int SMALLEST_SIDE = 120;

    private @Nullable Figure figure;

    /** KNIME shows the name on the tab of a port's view. */
    public FigurePanel(String name, @Nullable Figure figure) {
        this.figure = figure;
        setName(name);
        setBackground(Color.WHITE);
        setPreferredSize(new Dimension(860, 600));
    }

    void setFigure(@Nullable Figure shown) {
        figure = shown;
        repaint();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (figure != null && Math.min(getWidth(), getHeight()) >= SMALLEST_SIDE) {
            Graphics2D copy = (Graphics2D) graphics.create();
            try {
                figure.draw(copy, getWidth(), getHeight());
            } finally {
                copy.dispose();
            }
        }
    }
}
