package org.gradflow.pipeline.chart;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.pipeline.table.Numbers;

/**
 * What one drawing of a figure shows at each place. It rides on the graphics as a hint, and each panel notes where it
 * drew; without the hint, the notes cost nothing.
 */
final class Readouts {
    private static final RenderingHints.Key HINT = new RenderingHints.Key(0) {
        @Override
        public boolean isCompatibleValue(Object value) {
            return value instanceof Readouts;
        }
    };

    /** Reads a panel at a place given in fractions of its width from the left, and of its height from the bottom. */
    private interface Reader {
        List<String> at(double across, double up);
    }

    private record Region(Rectangle2D pixels, Reader reader) {}

    private final List<Region> regions = new ArrayList<>();

    /** Panels in a column share the label of the lowest. */
    private String sharedLabel = "x";

    /** What the map that is being drawn shows. */
    private String quantity = "";

    Readouts(Graphics2D g) {
        g.setRenderingHint(HINT, this);
    }

    /** Lines such as "x = 0.25" for a pixel of the device; none outside the panels. */
    List<String> at(double x, double y) {
        return regions.stream()
                .filter(region -> region.pixels().contains(x, y))
                .flatMap(region -> {
                    Rectangle2D box = region.pixels();
                    return region
                            .reader()
                            .at((x - box.getX()) / box.getWidth(), (box.getMaxY() - y) / box.getHeight())
                            .stream();
                })
                .toList();
    }

    /** Curves are read at their nearest point, and never interpolated. */
    static void curves(Graphics2D g, Rectangle2D box, LinePanel panel) {
        if (g.getRenderingHint(HINT) instanceof Readouts all) {
            all.sharedLabel = panel.xLabel().isEmpty() ? all.sharedLabel : panel.xLabel();
            all.add(g, box, (across, up) -> all.nearest(panel, along(panel.x(), across)));
        }
    }

    /** Names the {@link #field} of the maps that follow. */
    static void quantity(Graphics2D g, String name) {
        if (g.getRenderingHint(HINT) instanceof Readouts all) {
            all.quantity = name;
        }
    }

    /** The coordinates of a map. Its {@link #field} follows. */
    static void map(Graphics2D g, Rectangle2D box, String xLabel, Scale x, String yLabel, Scale y) {
        if (g.getRenderingHint(HINT) instanceof Readouts all) {
            all.add(g, box, (across, up) -> List.of(line(xLabel, along(x, across)), line(yLabel, along(y, up))));
        }
    }

    /** @param value by fractions of the box; NaN where there is none */
    static void field(Graphics2D g, Rectangle2D box, DoubleBinaryOperator value) {
        if (g.getRenderingHint(HINT) instanceof Readouts all) {
            String name = all.quantity;
            all.add(g, box, (across, up) -> {
                double found = value.applyAsDouble(across, up);
                return Double.isNaN(found) ? List.of() : List.of(line(name, found));
            });
        }
    }

    private void add(Graphics2D g, Rectangle2D box, Reader reader) {
        regions.add(new Region(g.getTransform().createTransformedShape(box).getBounds2D(), reader));
    }

    private List<String> nearest(LinePanel panel, double x) {
        double closest = Double.POSITIVE_INFINITY;
        for (Curve curve : panel.curves()) {
            for (double candidate : curve.x) {
                closest = Math.abs(candidate - x) < Math.abs(closest - x) ? candidate : closest;
            }
        }
        if (Double.isInfinite(closest)) {
            return List.of();
        }
        List<String> lines = new ArrayList<>();
        lines.add(line(panel.xLabel().isEmpty() ? sharedLabel : panel.xLabel(), closest));
        for (Curve curve : panel.curves()) {
            // At a jump a curve has two points, and the pointer's side tells which is meant.
            int point = -1;
            for (int i = 0; i < curve.x.length; i++) {
                point = curve.x[i] == closest && (point < 0 || x >= closest) ? i : point;
            }
            if (point >= 0 && !Double.isNaN(curve.y[point])) {
                lines.add(line(panel.yLabel() + (curve.name.isEmpty() ? "" : " (" + curve.name + ")"), curve.y[point]));
            }
        }
        return lines;
    }

    private static double along(Scale scale, double fraction) {
        double position = scale.from() + fraction * (scale.to() - scale.from());
        return scale.logarithmic() ? Math.pow(10, position) : position;
    }

    private static String line(String name, double value) {
        return name + " = " + Numbers.brief(value);
    }
}
