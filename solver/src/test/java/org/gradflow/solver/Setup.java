package org.gradflow.solver;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;

/** Shorthand for the problems of the tests, and for the figures of their solutions. */
final class Setup {
    private static final Scope SCOPE =
            new Scope(Map.of(), EnumSet.allOf(Variable.class), List.of("v", "w"), List.of(), Map.of());

    private final Problem.Builder first;
    private final boolean planar;
    private Problem.Builder builder;

    private Setup(Mesh mesh, int degree) {
        planar = mesh.dimension() == 2;
        first = Problem.on(Space.of(mesh, degree));
        builder = first;
    }

    static Setup on(Mesh mesh, int degree) {
        return new Setup(mesh, degree);
    }

    static Setup line(double from, double to, int cells, int degree) {
        return on(Mesh.interval(Axis.uniform(from, to, cells)), degree);
    }

    static Setup square(double from, double to, int cells, int degree) {
        return on(Mesh.rectangle(Axis.uniform(from, to, cells), Axis.uniform(from, to, cells)), degree);
    }

    boolean isPlanar() {
        return planar;
    }

    Setup mobility(String formula) {
        builder.mobility(parse(formula));
        return this;
    }

    Setup pressure(String formula) {
        builder.entropyDerivative(parse(formula));
        return this;
    }

    Setup entropy(String formula) {
        builder.entropy(parse(formula));
        return this;
    }

    Setup diffusivity(String formula) {
        builder.diffusivity(parse(formula));
        return this;
    }

    Setup potential(String formula) {
        builder.potential(parse(formula));
        return this;
    }

    Setup source(String formula) {
        builder.source(parse(formula));
        return this;
    }

    Setup initial(String formula) {
        builder.initial(parse(formula));
        return this;
    }

    Setup held(String side, String formula) {
        builder.boundary(side, new BoundaryCondition.Value(parse(formula)));
        return this;
    }

    Setup inflow(String side, String formula) {
        builder.boundary(side, new BoundaryCondition.Inflow(parse(formula)));
        return this;
    }

    Setup outflow(String side) {
        builder.boundary(side, new BoundaryCondition.Outflow());
        return this;
    }

    Setup storage(String formula) {
        builder.storage(parse(formula));
        return this;
    }

    Setup velocity(String formula) {
        builder.velocityX(parse(formula));
        return this;
    }

    Setup velocity(String x, String y) {
        builder.velocityX(parse(x)).velocityY(parse(y));
        return this;
    }

    Setup anisotropy(String xx, String xy, String yy) {
        builder.anisotropy(parse(xx), parse(xy), parse(yy));
        return this;
    }

    Setup interaction(String formula) {
        builder.interaction(parse(formula));
        return this;
    }

    /** What follows describes a further species, which is v or w. */
    Setup species(String name) {
        builder = first.species(name);
        return this;
    }

    private static Formula parse(String formula) {
        return Formula.parse(formula, SCOPE);
    }

    Problem unlimited() {
        return first.build();
    }

    Problem limited() {
        return unlimited().withLimiter(Limiter.defaults());
    }

    Problem limited(double lower, Limiter.Mass mass) {
        return unlimited().withLimiter(new Limiter(OptionalDouble.of(lower), OptionalDouble.empty(), mass));
    }

    Problem between(double lower, double upper, Limiter.Mass mass) {
        return unlimited().withLimiter(new Limiter(OptionalDouble.of(lower), OptionalDouble.of(upper), mass));
    }

    /** With every default. */
    Solution until(double end) {
        return Integrator.until(end).build().solve(limited());
    }

    /** With a time error that is small beside the error in space. */
    Solution exactlyUntil(double end, double tolerance) {
        return Integrator.until(end)
                .outputTimes(end)
                .tolerance(tolerance)
                .build()
                .solve(limited());
    }

    static Integrator paper(double end, double alpha) {
        return Integrator.until(end)
                .flux(Integrator.Flux.LEFT)
                .steps(Integrator.Steps.PAPER)
                .alpha(alpha)
                .build();
    }

    static Errors errors(Solution solution, String exact) {
        return solution.errors(solution.last(), Formula.parse(exact));
    }

    static Step end(Solution solution) {
        return solution.steps().get(solution.steps().size() - 1);
    }

    /** The integral of a formula in x, y and u over the last snapshot. */
    static double integral(Solution solution, String formula) {
        Formula integrand = Formula.parse(formula);
        Space space = solution.space();
        double[] x = space.x();
        double[] y = space.y();
        double[] weights = space.weights();
        double[] u = solution.values(solution.last());
        return IntStream.range(0, u.length)
                .mapToDouble(i -> weights[i] * integrand.value(x[i], y[i], 0, u[i]))
                .sum();
    }

    static double greatestEntropyRise(Solution solution) {
        return IntStream.range(1, solution.steps().size())
                .mapToDouble(i -> solution.steps().get(i).entropy()
                        - solution.steps().get(i - 1).entropy())
                .max()
                .orElseThrow();
    }

    /** The worst mismatch between the change of mass and what came in, over the greatest mass. */
    static double imbalance(Solution solution) {
        double first = solution.steps().get(0).mass();
        double largest = solution.steps().stream()
                .mapToDouble(step -> Math.abs(step.mass()))
                .max()
                .orElseThrow();
        return solution.steps().stream()
                        .mapToDouble(
                                step -> Math.abs(step.mass() - first - step.inflow() - step.source() - step.added()))
                        .max()
                        .orElseThrow()
                / largest;
    }
}
