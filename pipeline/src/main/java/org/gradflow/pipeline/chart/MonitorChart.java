package org.gradflow.pipeline.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/**
 * A run's history in four panels: the entropy, its distance from the final value, the error in the mass balance, and
 * the step size. Where mass enters or leaves, its budget takes the place of the distance.
 */
public final class MonitorChart {
    /** A part of the budget below this fraction of the largest gets no curve. */
    private static final double NEGLIGIBLE = 1e-9;

    private final List<Step> steps;
    private final double[] times;
    private final Scale span;

    private MonitorChart(List<Step> steps) {
        this.steps = steps;
        this.times = steps.stream().mapToDouble(Step::time).toArray();
        this.span = Scale.linear(times[0], times[times.length - 1]);
    }

    /**
     * @param massError each step's relative error in the mass balance
     * @param rises the steps in which the entropy rose although it should fall
     * @param verdict the words above the panels
     */
    public static Figure of(Solution solution, ToDoubleFunction<Step> massError, List<Step> rises, String verdict) {
        MonitorChart chart = new MonitorChart(solution.steps());
        boolean open = solution.steps().stream().anyMatch(s -> s.inflow() != 0 || s.source() != 0 || s.added() != 0);
        List<LinePanel> panels = List.of(
                chart.entropy(rises),
                open ? chart.budget() : chart.distance(),
                chart.single(open ? "relative balance error" : "relative mass error", false, massError),
                chart.single("step size", true, Step::size));
        return new Figure((g, whole) -> {
            var area = Style.paragraph(
                    g, Style.paragraph(g, whole, Style.notice(solution), Style.LABEL_FONT), verdict, Style.TICK_FONT);
            for (int i = 0; i < panels.size(); i++) {
                int column = i % 2;
                double top = i < 2 ? 0 : 0.5;
                double height = area.getHeight() / 2;
                double margin = Math.max(
                        panels.get(column).margin(g, height),
                        panels.get(column + 2).margin(g, height));
                panels.get(i)
                        .paint(g, Style.part(area, 0.505 * column, top, 0.505 * column + 0.495, top + 0.5), margin);
            }
        });
    }

    private LinePanel entropy(List<Step> rises) {
        List<Curve> curves = new ArrayList<>();
        curves.add(new Curve("", Style.BLUE, Curve.Mark.LINE, times, column(Step::entropy)));
        if (!rises.isEmpty()) {
            curves.add(new Curve(
                    "rise",
                    Style.RED,
                    Curve.Mark.DOTS,
                    rises.stream().mapToDouble(Step::time).toArray(),
                    rises.stream().mapToDouble(Step::entropy).toArray()));
        }
        return LinePanel.fitting("t", span, "entropy E", false, curves);
    }

    private LinePanel distance() {
        double last = steps.get(steps.size() - 1).entropy();
        return single("|E − final E|", true, step -> Math.abs(step.entropy() - last));
    }

    private LinePanel budget() {
        double start = steps.get(0).mass();
        List<Curve> curves = new ArrayList<>(List.of(
                new Curve("inflow", Style.BLUE, Curve.Mark.LINE, times, column(Step::inflow)),
                new Curve("sources", Style.RED, Curve.Mark.LINE, times, column(Step::source)),
                new Curve("limiter", Style.GREEN, Curve.Mark.LINE, times, column(Step::added))));
        double largest = curves.stream()
                .flatMapToDouble(curve -> Arrays.stream(curve.y))
                .map(Math::abs)
                .max()
                .orElse(0);
        curves.removeIf(curve -> Arrays.stream(curve.y).allMatch(value -> Math.abs(value) <= NEGLIGIBLE * largest));
        curves.add(new Curve("change of mass", Style.INK, Curve.Mark.DASHES, times, column(s -> s.mass() - start)));
        return LinePanel.fitting("t", span, "mass since the start", false, curves);
    }

    private LinePanel single(String label, boolean logarithmic, ToDoubleFunction<Step> quantity) {
        Curve curve = new Curve("", Style.BLUE, Curve.Mark.LINE, times, column(quantity));
        return LinePanel.fitting("t", span, label, logarithmic, List.of(curve));
    }

    private double[] column(ToDoubleFunction<Step> quantity) {
        return steps.stream().mapToDouble(quantity).toArray();
    }
}
