package org.gradflow.pipeline.chart;

import java.awt.geom.Rectangle2D;

/**
 * Rows and columns of equal panels, each with a title above it.
 *
 * @param across from one column to the next, which a title may make more than a panel and its gap
 */
record PanelGrid(int columns, int rows, double width, double height, double across, double gap) {
    static final double TITLE_ROOM = 20;

    private static final double BELOW_PANEL = 4;
    private static final double BETWEEN_TITLES = 10;

    /**
     * The grid with the largest panels whose titles stay apart. Its panels have no size if there is none.
     *
     * @param aspect a panel's width over its height
     */
    static PanelGrid largest(int panels, double aspect, double roomAcross, double roomDown, double gap, double title) {
        PanelGrid best = new PanelGrid(1, panels, 0, 0, 0, gap);
        for (int columns = 1;
                columns <= panels && (columns == 1 || roomAcross / columns >= title + BETWEEN_TITLES);
                columns++) {
            int rows = (panels + columns - 1) / columns;
            double width = Math.min(roomAcross / columns - gap, (roomDown / rows - TITLE_ROOM - BELOW_PANEL) * aspect);
            if (width > best.width) {
                best = new PanelGrid(
                        columns, rows, width, width / aspect, Math.max(width + gap, title + BETWEEN_TITLES), gap);
            }
        }
        return best;
    }

    /** From one row to the next. */
    double down() {
        return height + TITLE_ROOM + BELOW_PANEL;
    }

    /** A panel's place, if the first column starts at x and the first row's panels at y. */
    Rectangle2D box(int panel, double x, double y) {
        double inset = (across - gap - width) / 2;
        int row = panel / columns;
        return new Rectangle2D.Double(x + panel % columns * across + inset, y + row * down(), width, height);
    }
}
