package org.gradflow.pipeline.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/**
 * A run's history in panels: the entropy, its distance from the final value, the error in the mass balance, and the
 * step size. Where mass enters or leaves, its budget takes the place of the distance, and open sides add a panel of
 * their fluxes. Without an entropy, the solution's range stands in for it.
 */
public final class MonitorChart {
    /** A part of the budget below this fraction of the largest gets no curve. */
    private static final double NEGLIGIBLE = 1e-9;

    private final List<Step> steps;
    private final String species;
    private final double[] times;
    private final Scale span;

    private MonitorChart(List<Step> steps, String species) {
        this.steps = steps;
        this.species = species;
        this.times = steps.stream().mapToDouble(Step::time).toArray();
        this.span = Scale.linear(times[0], times[times.length - 1]);
    }

    /**
     * @param massError each step's relative error in the mass balance
     * @param rises the steps in which the entropy rose although it should fall
     * @param verdict the words above the panels
     */
    public static Figure of(Solution solution, ToDoubleFunction<Step> massError, List<Step> rises, String verdict) {
        return of(solution, "", massError, rises, verdict);
    }

    /**
     * The same for one of several species.
     *
     * @param solution with that species in the place of u
     * @param species its name for the labels; empty if there is no other
     */
    public static Figure of(
            Solution solution, String species, ToDoubleFunction<Step> massError, List<Step> rises, String verdict) {
        List<LinePanel> panels =
                new MonitorChart(solution.steps(), species).panels(solution.details(), massError, rises);
        return new Figure((g, whole) -> paint(
                g,
                Style.paragraph(
                        g,
                        Style.paragraph(g, whole, Style.notice(solution), Style.LABEL_FONT),
                        verdict,
                        Style.TICK_FONT),
                panels));
    }

    /** In two columns. A last panel without a partner takes both. */
    private static void paint(Graphics2D g, Rectangle2D area, List<LinePanel> panels) {
        int rows = (panels.size() + 1) / 2;
        double[] margins = new double[2];
        for (int i = 0; i < panels.size(); i++) {
            margins[i % 2] = Math.max(margins[i % 2], panels.get(i).margin(g, area.getHeight() / rows));
        }
        for (int i = 0; i < panels.size(); i++) {
            int row = i / 2;
            double left = 0.505 * (i % 2);
            double right = i == panels.size() - 1 ? 1 : left + 0.495;
            panels.get(i)
                    .paint(g, Style.part(area, left, (double) row / rows, right, (row + 1.0) / rows), margins[i % 2]);
        }
    }

    private List<LinePanel> panels(Solution.Details details, ToDoubleFunction<Step> massError, List<Step> rises) {
        boolean open = steps.stream().anyMatch(s -> s.inflow() != 0 || s.source() != 0 || s.added() != 0);
        List<LinePanel> panels = new ArrayList<>();
        panels.add(details.hasEntropy() ? entropy(rises) : range());
        if (open || details.hasEntropy()) {
            panels.add(open ? budget() : distance());
        }
        if (!Double.isNaN(massError.applyAsDouble(steps.get(0)))) {
            panels.add(single(open ? "balance error" : "relative mass error", false, massError));
        }
        panels.add(single("step size", true, Step::size));
        if (!details.inflows().isEmpty() && steps.size() > 1) {
            panels.add(SideFluxes.panel(times, span, details.inflows(), "flux" + whose() + " inwards"));
        }
        return panels;
    }

    private String whose() {
        return species.isEmpty() ? "" : " of " + species;
    }

    private LinePanel range() {
        List<Curve> curves = List.of(
                new Curve("greatest", Style.RED, Curve.Mark.LINE, times, column(Step::max)),
                new Curve("least", Style.BLUE, Curve.Mark.LINE, times, column(Step::min)));
        return LinePanel.fitting("t", span, species.isEmpty() ? "u" : species, false, curves);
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
        return LinePanel.fitting("t", span, "mass" + whose() + " gained", false, curves);
    }

    private LinePanel single(String label, boolean logarithmic, ToDoubleFunction<Step> quantity) {
        Curve curve = new Curve("", Style.BLUE, Curve.Mark.LINE, times, column(quantity));
        return LinePanel.fitting("t", span, label, logarithmic, List.of(curve));
    }

    private double[] column(ToDoubleFunction<Step> quantity) {
        return steps.stream().mapToDouble(quantity).toArray();
    }
}
