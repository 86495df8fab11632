package org.gradflow.solver;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.space.Points;

/** A first look at a problem's data: whether it is finite, what range it spans, and what a typical density is. */
final class Survey {
    private static final int TIMES = 9;

    final Samples domain;
    /** The samples of each of the problem's sides. */
    final List<Samples> sides;
    /** The values that the boundary is held at. */
    final DoubleSummaryStatistics held = new DoubleSummaryStatistics();

    final DoubleSummaryStatistics initial;

    private final Problem problem;
    private final Mesh mesh;
    private final double start;
    private final double end;
    private final double volume;
    private final double[] initialValues;
    private double initialMean;
    private double initialSize;

    private Survey(Problem problem, double start, double end) {
        this.problem = problem;
        this.start = start;
        this.end = end;
        mesh = problem.space.mesh();
        domain = Samples.ofDomain(mesh, Points.INSIDE);
        sides = Samples.ofSides(mesh, problem.boundary.sides());
        volume = Arrays.stream(domain.weights()).sum();
        initialValues = new double[domain.size()];
        problem.initial.field(start).evaluate(domain.x(), domain.y(), initialValues);
        if (problem.initial instanceof InitialData.Earlier earlier) {
            Arrays.setAll(initialValues, i -> earlier.solution().bounds().clamp(initialValues[i]));
        }
        requireFinite("initial", domain, initialValues, "");
        initial = Arrays.stream(initialValues).summaryStatistics();
        initialSize = domain.integralOfMagnitude(initialValues) / volume;
        initialMean = IntStream.range(0, domain.size())
                        .mapToDouble(i -> domain.weights()[i] * initialValues[i])
                        .sum()
                / volume;
    }

    static Survey of(Problem problem, double start, double end) {
        Survey survey = new Survey(problem, start, end);
        survey.checkFormulas();
        return survey;
    }

    /** Takes in what the projection found, which may be a peak between the samples. */
    void refine(double min, double max, double mean, double size) {
        initial.accept(min);
        initial.accept(max);
        initialMean = mean;
        initialSize = size;
    }

    double initialMean() {
        return initialMean;
    }

    /** The mean magnitude of the initial data. */
    double initialSize() {
        return initialSize;
    }

    double least() {
        return Math.min(initial.getMin(), held.getMin());
    }

    double greatest() {
        return Math.max(initial.getMax(), held.getMax());
    }

    /** How much of the initial data lies outside a band, as a fraction of all of it. */
    double fractionOutside(Band band) {
        double[] outside =
                Arrays.stream(initialValues).map(u -> u - band.clamp(u)).toArray();
        double amount = domain.integralOfMagnitude(outside);
        return amount == 0 ? 0 : amount / (volume * initialSize);
    }

    /**
     * A typical density. It errs on the small side, because 1e-10 of it must be as good as nothing: the mean of the
     * initial data, the held values, or else what sources and inflow bring in early on.
     */
    double scale() {
        double heldSize = held.getCount() == 0 ? 0 : Math.max(held.getMax(), -held.getMin());
        if (initialSize > 0 || heldSize > 0) {
            return initialSize > 0 && heldSize > 0 ? Math.min(initialSize, heldSize) : initialSize + heldSize;
        }
        double span = end > start ? end - start : 1;
        double gain = Math.max(supply(0), 0) * span;
        // A sink, or diffusion to an absorbing side, ends the growth long before a long run does.
        double width = mesh.xMax() - mesh.xMin();
        for (int halvings = 0; halvings < 200 && gain > 0; halvings++) {
            double spread = problem.model.diffusivity().value(0, 0, 0, gain) * gain / (width * width);
            if (Math.abs(supply(gain) - supply(0)) <= supply(0) / 2 && spread <= supply(0)) {
                break;
            }
            gain /= 2;
        }
        return gain > 0 ? gain : 1;
    }

    /** The greatest rate at which sources and inflow change the mean density, if the density is u. */
    private double supply(double u) {
        double greatest = 0;
        for (double t : times(true)) {
            double rate = domain.integralOfMagnitude(domain.evaluate(problem.model.source(), t, u));
            for (int i = 0; i < sides.size(); i++) {
                Equation.Side side = problem.boundary.sides().get(i);
                rate += side.held()
                        ? 0
                        : sides.get(i).integralOfMagnitude(sides.get(i).evaluate(side.formula(), t, u));
            }
            greatest = rate > greatest ? rate : greatest;
        }
        return greatest / volume;
    }

    private void checkFormulas() {
        Model model = problem.model;
        if (!model.potential().isZero()) {
            check("potential", model.potential(), Samples.ofDomain(mesh, 1), 0);
        }
        for (int i = 0; i < sides.size(); i++) {
            Equation.Side side = problem.boundary.sides().get(i);
            for (double t : side.held() ? times(side.formula().dependsOn(Variable.T)) : new double[0]) {
                Arrays.stream(sides.get(i).evaluate(side.formula(), t, 0))
                        .filter(Double::isFinite)
                        .forEach(held);
            }
        }
        double typical = initialSize > 0 ? initialMean : held.getCount() > 0 ? held.getAverage() : 0;
        for (int i = 0; i < sides.size(); i++) {
            check("boundary", problem.boundary.sides().get(i).formula(), sides.get(i), typical);
        }
        check("source", model.source(), domain, typical);
    }

    private void check(String setting, Formula formula, Samples samples, double u) {
        if (formula.isZero() || (formula.dependsOn(Variable.U) && u == 0)) {
            return;
        }
        for (double t : times(formula.dependsOn(Variable.T))) {
            String when = (formula.dependsOn(Variable.T) ? Text.of(", t = %s", t) : "")
                    + (formula.dependsOn(Variable.U) ? Text.of(", u = %s", u) : "");
            requireFinite(setting, samples, samples.evaluate(formula, t, u), when);
        }
    }

    /** The times at which to look at a formula. */
    double[] times(boolean varies) {
        int count = varies && end > start ? TIMES : 1;
        // Uneven, so that they do not all fall on the zeros of a periodic formula.
        return IntStream.range(0, count)
                .mapToDouble(i -> start + (end - start) * Math.pow(i / (TIMES - 1.0), 1.3))
                .toArray();
    }

    private void requireFinite(String setting, Samples samples, double[] values, String when) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw notFinite(setting, Text.place(mesh, samples.x()[i], samples.y()[i]) + when);
            }
        }
    }

    static InvalidInputException notFinite(String setting, String where) {
        return new InvalidInputException(
                setting,
                "is not finite at " + where
                        + ". Look for a division by zero, or a root or logarithm of a negative number,"
                        + " and guard it with if() or max().");
    }
}
