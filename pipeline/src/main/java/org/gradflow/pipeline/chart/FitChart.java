package org.gradflow.pipeline.chart;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gradflow.fit.Estimate;
import org.gradflow.fit.Fit;
import org.gradflow.fit.Observation;
import org.gradflow.fit.Quantity;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.table.Numbers;
import org.gradflow.solver.Snapshot;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Space;

/**
 * Each measured series as dots beside the fitted model, above its residuals. Profiles are drawn along x and sensors
 * over time. Data that are neither are drawn against their fitted values.
 */
public final class FitChart {
    private static final int MOST_CURVES = 12;
    private static final int MOST_COLUMNS = 3;
    private static final int SAMPLES = 400;

    /** The share of a pair's height that the residuals do not take. */
    private static final double UPPER = 0.62;

    private record Point(double time, double x, double y, double value, double fitted) {}

    private record Pair(LinePanel data, LinePanel residuals) {}

    private FitChart() {}

    /**
     * @param labels a name for each {@linkplain Quantity#series series}
     * @param observed the fitted solution, stored at the times of the observations
     */
    public static Figure of(
            Fit fit, List<Observation> observations, Map<Quantity, String> labels, SolutionValue observed) {
        List<Pair> pairs = new ArrayList<>();
        labels.forEach((series, label) -> {
            List<Point> points = IntStream.range(0, observations.size())
                    .filter(i -> observations.get(i).quantity().series().equals(series))
                    .mapToObj(i -> point(observations.get(i), fit.fitted()[i]))
                    .toList();
            if (!points.isEmpty()) {
                pairs.add(pair(label, points, observed.species(series.species())));
            }
        });
        String notice = !fit.quality().converged()
                ? "The fit did not converge."
                : fit.warnings().isEmpty() ? "" : "The fit has warnings: read them before using these values.";
        String caption = fit.estimates().stream().map(FitChart::text).collect(Collectors.joining(",   ")) + ";   RMS "
                + Numbers.rounded(fit.quality().rms(), 3);
        int rows = (pairs.size() + MOST_COLUMNS - 1) / MOST_COLUMNS;
        int columns = (pairs.size() + rows - 1) / rows;
        return new Figure((g, whole) -> {
            Rectangle2D area =
                    Style.paragraph(g, Style.paragraph(g, whole, notice, Style.TITLE_FONT), caption, Style.LABEL_FONT);
            for (int i = 0; i < pairs.size(); i++) {
                double column = i % columns;
                double row = Math.floorDiv(i, columns);
                Rectangle2D box =
                        Style.part(area, column / columns, row / rows, (column + 0.99) / columns, (row + 1) / rows);
                Pair pair = pairs.get(i);
                double margin = Math.max(
                        pair.data().margin(g, UPPER * box.getHeight()),
                        pair.residuals().margin(g, (1 - UPPER) * box.getHeight()));
                pair.data().paint(g, Style.part(box, 0, 0, 1, UPPER), margin);
                pair.residuals().paint(g, Style.part(box, 0, UPPER, 1, 1), margin);
            }
        });
    }

    private static String text(Estimate estimate) {
        double error = estimate.standardError();
        if (Double.isInfinite(error)) {
            return estimate.name() + " is not determined";
        }
        double digits = 2 + Math.floor(Math.log10(Math.abs(estimate.value()))) - Math.floor(Math.log10(error));
        return estimate.name() + " = "
                + Numbers.rounded(estimate.value(), (int) Math.max(2, Math.min(8, digits > 0 ? digits : 0))) + " ± "
                + Numbers.rounded(error, 2);
    }

    private static Point point(Observation observation, double fitted) {
        return observation.quantity() instanceof Quantity.Value at
                ? new Point(observation.time(), at.x(), at.y(), observation.value(), fitted)
                : new Point(observation.time(), 0, 0, observation.value(), fitted);
    }

    private static Pair pair(String label, List<Point> points, Solution solution) {
        boolean line = solution.space().mesh().dimension() == 1;
        List<List<Point>> byTime = groups(points, Comparator.comparingDouble(Point::time));
        List<List<Point>> byPlace =
                groups(points, Comparator.comparingDouble(Point::x).thenComparingDouble(Point::y));
        Function<Point, String> time = point -> "t = " + Numbers.brief(point.time());
        if (line && byPlace.size() > 1 && byPlace.size() >= byTime.size() && byTime.size() <= MOST_CURVES) {
            return pair(
                    "x",
                    label,
                    Point::x,
                    byTime,
                    time,
                    (group, span) -> profile(solution, group.get(0).time(), span));
        }
        if (byTime.size() > 1 && byPlace.size() <= MOST_CURVES) {
            Function<Point, String> place = point -> byPlace.size() == 1
                    ? ""
                    : "x = " + Numbers.brief(point.x()) + (line ? "" : ", y = " + Numbers.brief(point.y()));
            return pair("t", label, Point::time, byPlace, place, (group, span) ->
                    new double[][] {column(group, Point::time), column(group, Point::fitted)});
        }
        boolean few = byTime.size() <= MOST_CURVES;
        return pair(
                "fitted " + label,
                label,
                Point::fitted,
                few ? byTime : List.of(points),
                few ? time : point -> "",
                (group, span) -> {
                    double[] ends = {
                        group.get(0).fitted(), group.get(group.size() - 1).fitted()
                    };
                    return new double[][] {ends, ends};
                });
    }

    /** The model's line for a group of points, as the two coordinates. */
    @FunctionalInterface
    private interface Line {
        double[][] of(List<Point> group, Scale span);
    }

    private static Pair pair(
            String along,
            String label,
            ToDoubleFunction<Point> position,
            List<List<Point>> groups,
            Function<Point, String> name,
            Line model) {
        Scale span = Scale.over(groups.stream().flatMap(List::stream).mapToDouble(position), false)
                .padded();
        List<Curve> data = new ArrayList<>();
        List<Curve> residuals = new ArrayList<>(List.of(
                new Curve("", Style.INK, Curve.Mark.DASHES, new double[] {span.from(), span.to()}, new double[2])));
        for (int i = 0; i < groups.size(); i++) {
            List<Point> group = groups.get(i).stream()
                    .sorted(Comparator.comparingDouble(position))
                    .toList();
            Color colour = Style.ofTime(i, groups.size());
            double[] at = column(group, position);
            double[][] line = model.of(group, span);
            data.add(new Curve(name.apply(group.get(0)), colour, Curve.Mark.LINE, line[0], line[1]));
            data.add(new Curve("", colour, Curve.Mark.DOTS, at, column(group, Point::value)));
            residuals.add(
                    new Curve("", colour, Curve.Mark.DOTS, at, column(group, point -> point.value() - point.fitted())));
        }
        return new Pair(
                LinePanel.fitting("", span, label, false, data),
                LinePanel.fitting(along, span, "data − fit", false, residuals));
    }

    private static double[][] profile(Solution solution, double time, Scale span) {
        Snapshot snapshot = solution.snapshots().stream()
                .min(Comparator.comparingDouble(stored -> Math.abs(stored.time() - time)))
                .orElseThrow();
        Space space = solution.space(snapshot);
        double from = Math.max(span.from(), space.mesh().xMin());
        double to = Math.min(span.to(), space.mesh().xMax());
        double[] x = IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(i -> from + (to - from) * i / SAMPLES)
                .toArray();
        double[] u = Arrays.stream(x)
                .map(place -> space.locate(place, 0)
                        .map(at -> solution.bounds().clamp(space.value(snapshot.coefficients(), at.cell(), at.xi(), 0)))
                        .orElse(Double.NaN))
                .toArray();
        return new double[][] {x, u};
    }

    private static List<List<Point>> groups(List<Point> points, Comparator<Point> order) {
        Map<Point, List<Point>> groups = new TreeMap<>(order);
        points.forEach(point ->
                groups.computeIfAbsent(point, first -> new ArrayList<>()).add(point));
        return List.copyOf(groups.values());
    }

    private static double[] column(List<Point> points, ToDoubleFunction<Point> coordinate) {
        return points.stream().mapToDouble(coordinate).toArray();
    }
}
