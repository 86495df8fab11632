package org.gradflow.pipeline.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.mesh.Mesh;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.title.LegendTitle;

/** In 1D the width of each cell; in 2D the cells themselves, with the named boundaries in colour. */
record MeshChart(Mesh mesh) implements Figure.Painter {
    private static final Color EDGE = new Color(0x999999);
    private static final int MOST_CELLS_DRAWN = 40_000;

    @Override
    public void paint(Graphics2D g, Rectangle2D area) {
        if (mesh.dimension() == 1) {
            LinePanel panel = widths();
            panel.paint(g, area, panel.margin(g, area.getHeight()));
            return;
        }
        LegendItemCollection sides = new LegendItemCollection();
        for (int i = 0; i < mesh.boundaryNames().size(); i++) {
            sides.add(new LegendItem(mesh.boundaryNames().get(i), Style.ofSide(i)));
        }
        LegendTitle legend = new LegendTitle(() -> sides);
        legend.setItemFont(Style.LABEL_FONT);
        String title = mesh.cellCount() > MOST_CELLS_DRAWN ? "too many cells to draw" : "";
        new Maps(mesh, "x", "y")
                .paint(
                        g,
                        sides.getItemCount() == 0 ? area : Style.above(g, area, legend),
                        List.of(new Maps.Panel(title, (graphics, box, toPage) -> cells(graphics, toPage))),
                        List.of());
    }

    private LinePanel widths() {
        double[] centres = IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> (mesh.cornerX(cell, 0) + mesh.cornerX(cell, 1)) / 2)
                .toArray();
        double[] widths = IntStream.range(0, mesh.cellCount())
                .mapToDouble(cell -> mesh.cornerX(cell, 1) - mesh.cornerX(cell, 0))
                .toArray();
        double widest = Math.max(widths[0], widths[widths.length - 1]);
        return new LinePanel(
                "x",
                new Scale(mesh.xMin(), mesh.xMax(), false),
                "cell width",
                Scale.linear(0, 1.2 * widest),
                List.of(new Curve("", Style.BLUE, Curve.Mark.DOTS, centres, widths)));
    }

    private void cells(Graphics2D g, AffineTransform toPage) {
        if (mesh.cellCount() <= MOST_CELLS_DRAWN) {
            g.setColor(EDGE);
            g.setStroke(new BasicStroke(0.5f));
            g.draw(toPage.createTransformedShape(Maps.faces(mesh, (cell, face) -> mesh.neighbour(cell, face) > cell)));
        }
        g.setStroke(new BasicStroke(3.5f));
        for (int i = 0; i < mesh.boundaryNames().size(); i++) {
            String name = mesh.boundaryNames().get(i);
            g.setColor(Style.ofSide(i));
            g.draw(toPage.createTransformedShape(Maps.faces(
                    mesh, (cell, face) -> mesh.neighbour(cell, face) < 0 && mesh.onBoundary(name, cell, face))));
        }
    }
}
