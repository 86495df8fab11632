package org.gradflow.pipeline.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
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

    private final Settings settings;
    private final Solution solution;
    private final Space space;
    private final Mesh mesh;
    private final Optional<Formula> exact;

    /**
     * @param settings those of Solution Plot
     * @param exact drawn in dashes over 1D profiles
     */
    public SolutionChart(Settings settings, Solution solution, Optional<Formula> exact) {
        this.settings = settings;
        this.solution = solution;
        this.space = solution.space();
        this.mesh = space.mesh();
        this.exact = exact;
    }

    /** The chosen states, on scales that just hold them. */
    public Figure of(List<Snapshot> shown) {
        return figure(shown, shown, DoubleStream.empty());
    }

    /** One state, on scales that hold the whole run, so that frames can be compared. */
    public Figure frame(Snapshot shown) {
        DoubleStream extremes = solution.steps().stream().flatMapToDouble(s -> DoubleStream.of(s.min(), s.max()));
        return figure(List.of(shown), solution.snapshots(), extremes);
    }

    private Figure figure(List<Snapshot> shown, List<Snapshot> compared, DoubleStream alsoHeld) {
        DoubleStream values = shown.stream().flatMapToDouble(state -> Arrays.stream(solution.values(state)));
        Scale u = Scale.over(DoubleStream.concat(values, alsoHeld), settings.get(PlotSettings.LOG_SCALE));
        Figure.Painter body = mesh.dimension() == 1 ? profiles(shown, compared, u) : maps(shown, u);
        String title = settings.get(PlotSettings.TITLE);
        String notice = Style.notice(solution);
        return new Figure((g, area) -> body.paint(
                        g,
                        Style.paragraph(
                                g, Style.paragraph(g, area, title, Style.TITLE_FONT), notice, Style.LABEL_FONT)))
                .sized(settings.get(PlotSettings.WIDTH), settings.get(PlotSettings.HEIGHT));
    }

    private Figure.Painter profiles(List<Snapshot> shown, List<Snapshot> compared, Scale u) {
        int perCell = Math.max(space.degree() + 2, PROFILE_POINTS / mesh.cellCount());
        double[] x = sample(
                perCell, (cell, xi) -> (mesh.cornerX(cell, 0) * (1 - xi) + mesh.cornerX(cell, 1) * (1 + xi)) / 2);
        double[] points = space.x();
        List<String> labels = timeLabels(shown);
        List<Curve> curves = new ArrayList<>();
        List<Curve> references = new ArrayList<>();
        List<Curve> dots = new ArrayList<>();
        int stride = (shown.size() + MOST_IN_LEGEND - 1) / MOST_IN_LEGEND;
        for (int i = 0; i < shown.size(); i++) {
            Snapshot state = shown.get(i);
            Color colour = Style.ofTime(i, shown.size());
            String name = i % stride == 0 || i == shown.size() - 1 ? labels.get(i) : "";
            curves.add(new Curve(name, colour, Curve.Mark.LINE, x, sample(perCell, (c, xi) -> value(state, c, xi, 0))));
            if (exact.isPresent()) {
                double[] known = Arrays.stream(x)
                        .map(at -> exact.get().value(at, 0, state.time(), 0))
                        .toArray();
                references.add(new Curve(i == 0 ? "exact" : "", Style.INK, Curve.Mark.DASHES, x, known));
            }
            int[] active = active(state);
            dots.add(new Curve("", colour, Curve.Mark.DOTS, pick(points, active), pick(state.multipliers(), active)));
        }
        curves.addAll(references);
        String xLabel = settings.get(PlotSettings.X_LABEL);
        Scale along = new Scale(mesh.xMin(), mesh.xMax(), false);
        boolean anyActive = compared.stream().anyMatch(state -> active(state).length > 0);
        var top = new LinePanel(anyActive ? "" : xLabel, along, settings.get(PlotSettings.U_LABEL), u.padded(), curves);
        if (!anyActive) {
            return (g, area) -> top.paint(g, area, top.margin(g, area.getHeight()));
        }
        Scale sizes = Scale.over(compared.stream().flatMapToDouble(s -> Arrays.stream(s.multipliers())), true);
        LinePanel bottom = new LinePanel(xLabel, along, "multiplier λ", sizes.padded(), dots);
        return (g, area) -> {
            double margin = Math.max(top.margin(g, 0.7 * area.getHeight()), bottom.margin(g, area.getHeight()));
            top.paint(g, Style.part(area, 0, 0, 1, 0.7), margin);
            bottom.paint(g, Style.part(area, 0, 0.7, 1, 1), margin);
        };
    }

    private Figure.Painter maps(List<Snapshot> shown, Scale u) {
        double[] x = space.x();
        double[] y = space.y();
        List<String> labels = timeLabels(shown);
        List<Maps.Panel> panels = new ArrayList<>();
        for (int i = 0; i < shown.size(); i++) {
            Snapshot state = shown.get(i);
            HeatLayer heat = new HeatLayer(mesh, (px, py, at) -> value(state, at.cell(), at.xi(), at.eta()), u);
            int[] active = active(state);
            panels.add(new Maps.Panel(labels.get(i), (g, box, toPage) -> {
                heat.paint(g, box, toPage);
                double spacing = Math.sqrt(box.getWidth() * box.getHeight() / x.length);
                dots(g, toPage, pick(x, active), pick(y, active), Math.min(3, 0.45 * spacing));
            }));
        }
        boolean anyActive = shown.stream().anyMatch(state -> active(state).length > 0);
        Maps maps = new Maps(mesh, settings.get(PlotSettings.X_LABEL), settings.get(PlotSettings.Y_LABEL));
        Maps.Bar bar = new Maps.Bar(settings.get(PlotSettings.U_LABEL), u);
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

    private static void dots(Graphics2D g, AffineTransform toPage, double[] x, double[] y, double size) {
        g.setColor(ACTIVE);
        for (int i = 0; i < x.length; i++) {
            Point2D at = toPage.transform(new Point2D.Double(x[i], y[i]), null);
            g.fill(new Ellipse2D.Double(at.getX() - size / 2, at.getY() - size / 2, size, size));
        }
    }

    private double value(Snapshot state, int cell, double xi, double eta) {
        return solution.bounds().clamp(space.value(state.coefficients(), cell, xi, eta));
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
    private double[] sample(int perCell, InCell function) {
        double[] values = new double[mesh.cellCount() * perCell];
        Arrays.setAll(values, i -> function.at(i / perCell, 2.0 * (i % perCell) / (perCell - 1) - 1));
        return values;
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
