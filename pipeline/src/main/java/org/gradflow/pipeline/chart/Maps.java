package org.gradflow.pipeline.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.gradflow.mesh.Mesh;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.plot.XYPlot;

/** Panels over a 2D mesh, in true aspect and in the rows and columns that make them largest. */
final class Maps {
    /** What one panel shows. */
    interface Layer {
        /** Draws into {@code box}, which the mesh's bounding box fills; {@code toPage} maps x and y there. */
        void paint(Graphics2D g, Rectangle2D box, AffineTransform toPage);
    }

    record Panel(String title, Layer layer) {}

    /** The colour bar that all panels share. */
    record Bar(String label, Scale scale) {}

    /** Beyond this ratio of its sides, a domain in true aspect would be a sliver. */
    private static final double MOST_SLENDER = 25;

    private static final int MOST_WITH_LARGE_TITLES = 20;
    private static final double AXIS_ROOM = 40;
    private static final double BAR_WIDTH = 13;
    private static final int[][] FACE_CORNERS = {{0, 2}, {1, 3}, {0, 1}, {2, 3}};

    private final Mesh mesh;
    private final String xLabel;
    private final String yLabel;
    private final Scale x;
    private final Scale y;

    Maps(Mesh mesh, String xLabel, String yLabel) {
        this.mesh = mesh;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
        this.x = new Scale(mesh.xMin(), mesh.xMax(), false);
        this.y = new Scale(mesh.yMin(), mesh.yMax(), false);
    }

    /** Draws the panels, and at most one colour bar to their right. */
    void paint(Graphics2D g, Rectangle2D whole, List<Panel> panels, List<Bar> bars) {
        bars.forEach(bar ->
                Readouts.quantity(g, bar.label().isEmpty() ? panels.get(0).title() : bar.label()));
        double aspect = (x.to() - x.from()) / (y.to() - y.from());
        Rectangle2D area = whole;
        if (aspect > MOST_SLENDER || aspect < 1 / MOST_SLENDER) {
            area = Style.paragraph(g, whole, "x and y are not drawn to the same scale", Style.TICK_FONT);
            aspect = aspect > 1 ? 5 : 0.2;
        }
        double left = ScaleAxis.labelWidth(g, y, area.getHeight()) + 32;
        double gap = Math.max(18, 2 * ScaleAxis.overhang(g, x));
        double right = bars.isEmpty()
                ? 0
                : BAR_WIDTH + ScaleAxis.labelWidth(g, bars.get(0).scale(), area.getHeight()) + 34;
        Font font = panels.size() > MOST_WITH_LARGE_TITLES ? Style.TICK_FONT : Style.LABEL_FONT;
        double title = widestTitle(g, panels, font);
        PanelGrid grid = PanelGrid.largest(
                panels.size(), aspect, area.getWidth() - left - right, area.getHeight() - AXIS_ROOM, gap, title);
        if (Math.min(grid.width(), grid.height()) < 4) {
            Style.paragraph(
                    g, area, "There is no room for " + panels.size() + " maps. Choose fewer times.", Style.LABEL_FONT);
            return;
        }
        double x0 = area.getCenterX() - (left + grid.columns() * grid.across() + right) / 2 + left;
        double y0 = area.getCenterY() - (grid.rows() * grid.down() + AXIS_ROOM) / 2 + PanelGrid.TITLE_ROOM;
        Rectangle2D all = grid.box(0, x0, y0);
        for (int i = 0; i < panels.size(); i++) {
            Rectangle2D box = grid.box(i, x0, y0);
            all.add(box);
            panel(g, box, panels.get(i).layer(), i % grid.columns() == 0, i + grid.columns() >= panels.size());
            Style.centred(g, panels.get(i).title(), font, box.getCenterX(), box.getY() - 5, 0);
        }
        // The axes are named once for all panels, since a name may be longer than one of them.
        Style.centred(g, xLabel, Style.LABEL_FONT, all.getCenterX(), all.getMaxY() + AXIS_ROOM - 3, 0);
        double beside = Math.max(ScaleAxis.labelWidth(g, y, grid.height()) + 15, (title - grid.width()) / 2 + 10);
        Style.centred(g, yLabel, Style.LABEL_FONT, all.getX() - beside, all.getCenterY(), -Math.PI / 2);
        for (Bar bar : bars) {
            double length = Math.max(all.getHeight(), Math.min(140, area.getHeight() - 20));
            double start = x0 + grid.columns() * grid.across();
            bar(g, new Rectangle2D.Double(start, all.getCenterY() - length / 2, BAR_WIDTH, length), bar);
        }
    }

    private static double widestTitle(Graphics2D g, List<Panel> panels, Font font) {
        return panels.stream()
                .mapToDouble(panel -> Style.width(g, panel.title(), font))
                .max()
                .orElse(0);
    }

    private void panel(Graphics2D g, Rectangle2D box, Layer layer, boolean firstInRow, boolean lastInColumn) {
        AffineTransform toPage = AffineTransform.getTranslateInstance(box.getX(), box.getMaxY());
        toPage.scale(box.getWidth() / (x.to() - x.from()), -box.getHeight() / (y.to() - y.from()));
        Readouts.map(g, box, xLabel, x, yLabel, y);
        toPage.translate(-x.from(), -y.from());
        layer.paint(g, box, toPage);
        g.setColor(Style.INK);
        g.setStroke(Style.THIN);
        g.draw(toPage.createTransformedShape(faces(mesh, (cell, face) -> mesh.neighbour(cell, face) < 0)));

        ScaleAxis horizontal = new ScaleAxis("", x);
        ScaleAxis vertical = new ScaleAxis("", y);
        horizontal.setTickLabelsVisible(lastInColumn);
        vertical.setTickLabelsVisible(firstInRow);
        frame(g, box, Style.plot(horizontal, vertical));
    }

    private static void bar(Graphics2D g, Rectangle2D box, Bar bar) {
        raster(g, box, 1, 256, (column, row) -> Style.shade(1 - row / 255.0));
        ScaleAxis hidden = new ScaleAxis("", Scale.linear(0, 1));
        hidden.setVisible(false);
        ScaleAxis values = new ScaleAxis(bar.label(), bar.scale());
        values.setLabelAngle(Math.PI);
        XYPlot plot = Style.plot(hidden, values);
        plot.setRangeAxisLocation(AxisLocation.TOP_OR_RIGHT);
        frame(g, box, plot);
    }

    /** Draws an empty plot's outline on the box, and its axes around it. */
    private static void frame(Graphics2D g, Rectangle2D box, XYPlot plot) {
        double room = 100;
        AxisSpace sides = new AxisSpace();
        sides.setLeft(room);
        sides.setRight(room);
        AxisSpace ends = new AxisSpace();
        ends.setTop(room);
        ends.setBottom(room);
        plot.setFixedRangeAxisSpace(sides);
        plot.setFixedDomainAxisSpace(ends);
        plot.setBackgroundPaint(null);
        // JFreeChart rounds its data area to whole units; this stretch makes the rounded area the box.
        Graphics2D local = (Graphics2D) g.create();
        double width = Math.rint(box.getWidth());
        double height = Math.rint(box.getHeight());
        local.translate(box.getX(), box.getY());
        local.scale(box.getWidth() / width, box.getHeight() / height);
        plot.draw(local, new Rectangle2D.Double(-room, -room, width + 2 * room, height + 2 * room), null, null, null);
        local.dispose();
    }

    /** Fills the box with an image of the given ARGB colours, by column and by row from the top. */
    static void raster(Graphics2D g, Rectangle2D box, int columns, int rows, IntBinaryOperator colour) {
        int[] pixels = new int[columns * rows];
        Arrays.parallelSetAll(pixels, i -> colour.applyAsInt(i % columns, i / columns));
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
        image.getRaster().setDataElements(0, 0, columns, rows, pixels);
        AffineTransform onto = AffineTransform.getTranslateInstance(box.getX(), box.getY());
        onto.scale(box.getWidth() / columns, box.getHeight() / rows);
        g.drawImage(image, onto, null);
    }

    /** A test of one face of one cell. */
    interface FaceFilter {
        boolean keeps(int cell, int face);
    }

    /** The chosen faces as line segments in x and y. */
    static Path2D faces(Mesh mesh, FaceFilter filter) {
        Path2D path = new Path2D.Double();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int face = 0; face < FACE_CORNERS.length; face++) {
                if (filter.keeps(cell, face)) {
                    int[] corners = FACE_CORNERS[face];
                    path.moveTo(mesh.cornerX(cell, corners[0]), mesh.cornerY(cell, corners[0]));
                    path.lineTo(mesh.cornerX(cell, corners[1]), mesh.cornerY(cell, corners[1]));
                }
            }
        }
        return path;
    }
}
