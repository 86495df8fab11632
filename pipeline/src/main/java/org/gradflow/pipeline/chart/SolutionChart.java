package org.gradflow.pipeline.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.settings.PlotSettings;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/** A solution at several times: profiles with the multipliers below them in 1D, heat maps in 2D. */
public final class SolutionChart {
    private static final int PROFILE_POINTS = 1600;
    private static final int MOST_IN_LEGEND = 12;
    private static final Color ACTIVE = new Color(255, 110, 80, 190);

    private static final Color EDGE = new Color(255, 255, 255, 170);

    private final Settings settings;
    private final Solution solution;

    private final Mesh mesh;
    private final Optional<Formula> exact;

    /**
     * @param settings those of Solution Plot
     * @param solution with the chosen species in the place of u
     * @param exact drawn in dashes over 1D profiles
     */
    public SolutionChart(Settings settings, Solution solution, Optional<Formula> exact) {
        this.settings = settings;
        this.solution = solution;
        this.mesh = solution.space().mesh();
        this.exact = exact;
    }

    /** The chosen states, on scales that just hold them. */
    public Figure of(List<Snapshot> shown) {
        return figure(shown, shown, DoubleStream.empty(), "");
    }

    /** One state, on scales that hold the whole run, so that frames can be compared. It states its estimated error. */
    public Figure frame(Snapshot shown) {
        DoubleStream extremes = solution.steps().stream().flatMapToDouble(s -> DoubleStream.of(s.min(), s.max()));
        String estimate = solution.estimate(shown)
                .map(error -> "Estimated relative error: " + Numbers.rounded(error.relative(), 2))
                .orElse("");
        return figure(List.of(shown), solution.snapshots(), extremes, estimate);
    }

    private Figure figure(List<Snapshot> shown, List<Snapshot> compared, DoubleStream alsoHeld, String remark) {
        DoubleStream values = shown.stream().flatMapToDouble(state -> Arrays.stream(solution.values(state)));
        Scale u = Scale.over(DoubleStream.concat(values, alsoHeld), settings.get(PlotSettings.LOG_SCALE));
        Figure.Painter body = mesh.dimension() == 1 ? profiles(shown, compared, u) : maps(shown, u);
        String title = settings.get(PlotSettings.TITLE);
        String notice = (Style.notice(solution) + " " + remark).strip();
        return new Figure((g, area) -> body.paint(
                        g,
                        Style.paragraph(
                                g, Style.paragraph(g, area, title, Style.TITLE_FONT), notice, Style.LABEL_FONT)))
                .sized(settings.get(PlotSettings.WIDTH), settings.get(PlotSettings.HEIGHT));
    }

    private Figure.Painter profiles(List<Snapshot> shown, List<Snapshot> compared, Scale u) {
        List<String> labels = timeLabels(shown);
        List<Curve> curves = new ArrayList<>();
        List<Curve> references = new ArrayList<>();
        List<Curve> dots = new ArrayList<>();
        List<Curve> widths = new ArrayList<>();
        int stride = (shown.size() + MOST_IN_LEGEND - 1) / MOST_IN_LEGEND;
        for (int i = 0; i < shown.size(); i++) {
            Snapshot state = shown.get(i);
            Color colour = Style.ofTime(i, shown.size());
            String name = i % stride == 0 || i == shown.size() - 1 ? labels.get(i) : "";
            Space space = solution.space(state);
            double[] x = positions(space, perCell(space));
            curves.add(new Curve(
                    name,
                    colour,
                    Curve.Mark.LINE,
                    x,
                    sample(space, perCell(space), (c, xi) -> value(state, c, xi, 0))));
            widths.add(new Curve("", colour, Curve.Mark.LINE, positions(space, 2), widths(space)));
            if (exact.isPresent()) {
                double[] known = Arrays.stream(x)
                        .map(at -> exact.get().value(at, 0, state.time(), 0))
                        .toArray();
                references.add(new Curve(i == 0 ? "exact" : "", Style.INK, Curve.Mark.DASHES, x, known));
            }
            int[] active = active(state);
            dots.add(
                    new Curve("", colour, Curve.Mark.DOTS, pick(space.x(), active), pick(state.multipliers(), active)));
        }
        curves.addAll(references);
        Scale along = new Scale(mesh.xMin(), mesh.xMax(), false);
        List<LinePanel> panels = new ArrayList<>(List.of(new LinePanel("", along, label(), u.padded(), curves)));
        if (compared.stream().anyMatch(state -> active(state).length > 0)) {
            Scale sizes = Scale.over(compared.stream().flatMapToDouble(s -> Arrays.stream(s.multipliers())), true);
            panels.add(new LinePanel("", along, "multiplier λ", sizes.padded(), dots));
        }
        if (settings.get(PlotSettings.CELLS)) {
            Scale sizes =
                    Scale.over(compared.stream().flatMapToDouble(s -> Arrays.stream(widths(solution.space(s)))), true);
            panels.add(new LinePanel("", along, "cell width", sizes.padded(), widths));
        }
        LinePanel lowest = panels.remove(panels.size() - 1);
        panels.add(
                new LinePanel(settings.get(PlotSettings.X_LABEL), along, lowest.yLabel(), lowest.y(), lowest.curves()));
        return stacked(panels);
    }

    /** Up to three panels over one x axis, of which the first is the largest. */
    private static Figure.Painter stacked(List<LinePanel> panels) {
        double[] edges = new double[][] {{0, 1}, {0, 0.7, 1}, {0, 0.53, 0.73, 1}}[panels.size() - 1];
        return (g, area) -> {
            double margin = IntStream.range(0, panels.size())
                    .mapToDouble(i -> panels.get(i).margin(g, (i == 0 ? edges[1] : 1) * area.getHeight()))
                    .max()
                    .orElseThrow();
            for (int i = 0; i < panels.size(); i++) {
                panels.get(i).paint(g, Style.part(area, 0, edges[i], 1, edges[i + 1]), margin);
            }
        };
    }

    private String label() {
        String label = settings.get(PlotSettings.U_LABEL);
        return label.equals("u") ? settings.get(PlotSettings.SPECIES) : label;
    }

    private Figure.Painter maps(List<Snapshot> shown, Scale u) {

        List<String> labels = timeLabels(shown);
        List<Maps.Panel> panels = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            Snapshot state = shown.get(i);
            Space space = solution.space(state);
            double[] x = space.x();
            double[] y = space.y();
            HeatLayer heat = new HeatLayer(space, (px, py, at) -> value(state, at.cell(), at.xi(), at.eta()), u);
            int[] active = active(state);
            panels.add(new Maps.Panel(labels.get(i), (g, box, toPage) -> {
                heat.paint(g, box, toPage);
                if (settings.get(PlotSettings.CELLS)) {
                    outline(g, toPage, space);
                }
                double spacing = Math.sqrt(box.getWidth() * box.getHeight() / x.length);
                dots(g, toPage, pick(x, active), pick(y, active), Math.min(3, 0.45 * spacing));
            }));
        }
        boolean anyActive = shown.stream().anyMatch(state -> active(state).length > 0);
        Maps maps = new Maps(mesh, settings.get(PlotSettings.X_LABEL), settings.get(PlotSettings.Y_LABEL));
        Maps.Bar bar = new Maps.Bar(label(), u);
        return (g, area) -> {
            Rectangle2D rest = area;
            if (anyActive) {
                rest = new Rectangle2D.Double(area.getX(), area.getY(), area.getWidth(), area.getHeight() - 18);
                var foot = new Rectangle2D.Double(area.getX(), rest.getMaxY(), area.getWidth(), 18);
                Style.paragraph(g, foot, "Orange dots: the limiter holds the solution on a bound.", Style.TICK_FONT);
            }
            maps.paint(g, rest, panels, List.of(bar));
        };
    }

    /** Each cell is drawn whole, since a face may border several smaller cells. */
    private static void outline(Graphics2D g, AffineTransform toPage, Space space) {
        Path2D path = new Path2D.Double();
        for (int cell = 0; cell < space.cellCount(); cell++) {
            path.moveTo(space.cornerX(cell, 0), space.cornerY(cell, 0));
            for (int corner : new int[] {1, 3, 2, 0}) {
                path.lineTo(space.cornerX(cell, corner), space.cornerY(cell, corner));
            }
        }
        g.setColor(EDGE);
        g.setStroke(new BasicStroke(0.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        g.draw(toPage.createTransformedShape(path));
    }

    private static void dots(Graphics2D g, AffineTransform toPage, double[] x, double[] y, double size) {
        g.setColor(ACTIVE);
        for (int i = 0; i < x.length; i++) {
            Point2D at = toPage.transform(new Point2D.Double(x[i], y[i]), null);
            g.fill(new Ellipse2D.Double(at.getX() - size / 2, at.getY() - size / 2, size, size));
        }
    }

    private double value(Snapshot state, int cell, double xi, double eta) {
        return solution.bounds().clamp(solution.space(state).value(state.coefficients(), cell, xi, eta));
    }

    private int[] active(Snapshot state) {
        double[] multipliers = state.multipliers();
        return IntStream.range(0, settings.get(PlotSettings.MULTIPLIERS) ? multipliers.length : 0)
                .filter(i -> multipliers[i] > 0)
                .toArray();
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private interface InCell {
        double at(int cell, double xi);
    }

    /** Evenly spaced values in each cell, both ends included, so that jumps between cells show. */
    private static double[] sample(Space space, int perCell, InCell function) {
        double[] values = new double[space.cellCount() * perCell];
        Arrays.setAll(values, i -> function.at(i / perCell, 2.0 * (i % perCell) / (perCell - 1) - 1));
        return values;
    }

    /** An adapted mesh may have wide cells among many narrow ones, and those must not look angular. */
    private static int perCell(Space space) {
        int least = space.refinement().isPresent() ? 8 * space.degree() + 2 : space.degree() + 2;
        return Math.max(least, PROFILE_POINTS / space.cellCount());
    }

    private static double[] positions(Space space, int perCell) {
        return sample(
                space,
                perCell,
                (cell, xi) -> (space.cornerX(cell, 0) * (1 - xi) + space.cornerX(cell, 1) * (1 + xi)) / 2);
    }

    /** The width of each cell, at both of its ends. */
    private static double[] widths(Space space) {
        return sample(space, 2, (cell, xi) -> space.cornerX(cell, 1) - space.cornerX(cell, 0));
    }

    /** With as few digits as tell the times apart, and no fewer than four. */
    private static List<String> timeLabels(List<Snapshot> shown) {
        List<String> labels = List.of();
        for (int digits = 4; digits <= 17 && labels.stream().distinct().count() < shown.size(); digits++) {
            int kept = digits;
            labels = shown.stream()
                    .map(s -> "t = " + Numbers.rounded(s.time(), kept))
                    .toList();
        }
        return labels;
    }
}
