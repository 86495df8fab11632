package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.ldg.Orientation;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.system.ConstrainedSystem.Lag;
import org.gradflow.solver.internal.system.Directions;
import org.gradflow.solver.internal.system.Jacobian;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each term's derivative against central differences, and the dissipation against its definition. */
class JacobianTest {
    private static final double STEP = 1e-6;

    private static final Map<String, UnaryOperator<Setup>> TERMS = new TreeMap<>(Map.of(
            "the paper's", setup -> gradientFlow(setup).source("x*u*(1 - u)"),
            "diffusivity", setup -> setup.diffusivity("1 + u^2").source("t - u^3"),
            "coefficients", setup -> setup.diffusivity("(2 + sin(x + t))*(1 + u^(1 + x/9))"),
            "layers", setup -> setup.diffusivity("if(x < 0.5, 1 + u, 7*u)"),
            "storage", setup -> setup.storage("(1 + x)*u + sqrt(u)").diffusivity("u"),
            "capacity", setup -> setup.storage("(1 + x)*u").pressure("u^2").potential("x^2"),
            "velocity", setup -> setup.velocity("1 - u^2 + x").diffusivity("0.1"),
            "species",
                    setup -> setup.mobility("u*(1 + v)")
                            .pressure("log(u) + v^2")
                            .source("-u*v")
                            .species("v")
                            .initial("1 + x/9")
                            .storage("v + u*v/3")
                            .diffusivity("1 + u*v")
                            .source("u*v^2")));

    static List<Arguments> meshes() {
        List<Arguments> all = new ArrayList<>();
        for (Mesh mesh : List.of(
                Mesh.interval(new Axis(0, 1, 5, 3, false)),
                Mesh.interval(new Axis(0, 1, 1, 1, true)),
                Mesh.interval(Axis.uniform(0, 1, 4), Geometry.SPHERICAL),
                Mesh.interval(Axis.uniform(1, 2, 4), Geometry.CYLINDRICAL),
                Mesh.rectangle(new Axis(0, 1, 2, 1, true), new Axis(0, 2, 3, 2, false)),
                TestMeshes.distorted(3),
                TestMeshes.triangles(2))) {
            Arrays.stream(Orientation.values()).forEach(orientation -> all.add(Arguments.of(mesh, orientation)));
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void agreesWithFiniteDifferencesForEachTerm(Mesh mesh, Orientation orientation) {
        checkEachTerm(mesh, orientation, orientation == Orientation.BOTH ? 2 : orientation == Orientation.LEFT ? 0 : 3);
    }

    /** Each degree has kernels of its own. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4, 6})
    void agreesWithFiniteDifferencesAtEveryDegree(int degree) {
        checkEachTerm(Mesh.interval(new Axis(0, 1, 5, 3, false)), Orientation.BOTH, degree);
        checkEachTerm(Mesh.rectangle(Axis.uniform(0, 1, 2), Axis.uniform(0, 2, 2)), Orientation.BOTH, degree);
    }

    private static void checkEachTerm(Mesh mesh, Orientation orientation, int degree) {
        assertAll(TERMS.entrySet().stream().map(term -> () -> {
            Problem problem = term.getValue()
                    .apply(Setup.on(mesh, degree).initial("1 + x/9"))
                    .between(1e-3, 2, Limiter.Mass.ELEMENT);
            Discrete.of(problem, orientation, mesh.cellCount() > 1).forEach(form -> check(term.getKey(), form));
        }));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void agreesWithFiniteDifferencesAtOpenSidesAndWithATensor(Mesh mesh, Orientation orientation) {
        if (mesh.dimension() == 2) {
            Problem tensor = gradientFlow(Setup.on(mesh, 2))
                    .anisotropy("2 + x", "y/3", "1")
                    .between(1e-3, 2, Limiter.Mass.ELEMENT);
            Discrete.of(tensor, orientation, true).forEach(form -> check("tensor", form));
        }
        for (String side : mesh.boundaryNames().stream().filter("right"::equals).toList()) {
            for (UnaryOperator<Setup> condition : List.<UnaryOperator<Setup>>of(
                    setup -> setup.held(side, "1 + t*x/10"),
                    setup -> setup.inflow(side, "x - u^3"),
                    setup -> setup.potential("0").velocity("u").outflow(side))) {
                Problem problem =
                        condition.apply(gradientFlow(Setup.on(mesh, 2))).between(1e-3, 2, Limiter.Mass.ELEMENT);
                Discrete.of(problem, orientation, false).forEach(form -> check(side, form));
            }
        }
    }

    /** The paper's Theorem 2.1: between closed walls dE/dt is minus the dissipation, and mass is kept. */
    @ParameterizedTest
    @MethodSource("meshes")
    void dissipatesEntropyAndKeepsMass(Mesh mesh, Orientation orientation) {
        for (int degree = 0; degree <= 6; degree += 2) {
            List<Discrete> forms =
                    Discrete.of(gradientFlow(Setup.on(mesh, degree)).unlimited(), orientation, degree == 2);
            Discrete form = forms.get(forms.size() - 1);
            double[] state = form.random(degree, 1);
            double[] rate = form.evaluate(state, new double[state.length], Lag.STEP).rate;
            var cells = form.cells();
            int points = cells.reference.points;
            double[] u = new double[points];
            double[] change = new double[points];
            double entropyRate = 0;
            for (int cell = 0; cell < cells.count; cell++) {
                cells.values(cell, state, cell * cells.reference.modes, u, 0);
                cells.values(cell, rate, cell * cells.reference.modes, change, 0);
                for (int q = 0; q < points; q++) {
                    int at = cell * points + q;
                    double potential = Math.sin(2 * Math.PI * cells.points.x()[at] + 1)
                            + Math.pow(cells.points.y()[at], 2) / 3;
                    entropyRate += cells.points.weights()[at] * (potential + Math.log(u[q]) + u[q] * u[q]) * change[q];
                }
            }
            double dissipation = form.system().dissipation();
            assertThat(dissipation).isNotNegative();
            assertThat(-entropyRate).isCloseTo(dissipation, within(1e-9 * dissipation + 1e-18));
            assertThat(Math.abs(form.layout().mass(rate, 0)))
                    .isLessThanOrEqualTo(1e-13 * form.layout().norm(rate, 0));
        }
    }

    private static Setup gradientFlow(Setup setup) {
        return setup.mobility("u*(2.1 - u)")
                .pressure("log(u) + u^2")
                .potential("sin(2*pi*x + 1)" + (setup.isPlanar() ? " + y^2/3" : ""))
                .initial("1 + x/9");
    }

    /** Every other cell lies flat on a bound, so that its unknown is its multiplier. */
    private static void check(String name, Discrete form) {
        Layout layout = form.layout();
        Directions directions = new Alternating(layout.modes());
        double[] state = form.random(1, 1);
        double[] direction = form.random(2, 0);
        double[] multiplier = form.random(3, 0.1);
        Arrays.setAll(multiplier, i -> directions.isFree(i / layout.block(), 0) ? 0 : multiplier[i]);
        Stage[] ends = new Stage[3];
        for (int end = 0; end < 4; end++) {
            double step = end % 3 == 0 ? 0 : end == 1 ? STEP : -STEP;
            double[] moved = state.clone();
            double[] pushed = multiplier.clone();
            for (int i = 0; i < moved.length; i++) {
                boolean free = directions.isFree(i / layout.block(), 0);
                moved[i] += free ? step * direction[i] : 0;
                pushed[i] -= free ? 0 : step * direction[i];
            }
            ends[end % 3] = form.evaluate(moved, pushed, end == 0 ? Lag.STEP : Lag.TRIAL);
        }
        boolean[] all = new boolean[layout.cells()];
        Arrays.fill(all, true);
        form.system().linearize(all, directions);
        Jacobian jacobian = form.system().jacobian();
        double[] rate = new double[state.length];
        double[] amount = new double[state.length];
        double[] budget = new double[ends[0].budget.length];
        for (int cell = 0; cell < layout.cells(); cell++) {
            int at = cell * layout.block();
            jacobian.loss().applyRow(cell, -1, direction, rate, at);
            jacobian.storage().apply(cell, direction, at, amount, at);
            double[] rows = jacobian.budgets()[cell];
            Dense.apply(rows.length / layout.block(), layout.block(), 1, rows, 0, direction, at, budget, 0);
        }
        compare(name + ": rate", rate, ends[1].rate, ends[2].rate);
        compare(name + ": amount", amount, ends[1].amount, ends[2].amount);
        compare(name + ": budget", budget, ends[1].budget, ends[2].budget);
    }

    private static void compare(String what, double[] derivative, double[] after, double[] before) {
        double[] difference = new double[after.length];
        Arrays.setAll(difference, i -> (after[i] - before[i]) / (2 * STEP));
        double worst = IntStream.range(0, after.length)
                .mapToDouble(i -> Math.abs(derivative[i] - difference[i]))
                .max()
                .orElseThrow();
        double size = Arrays.stream(difference).map(Math::abs).max().orElseThrow();
        assertThat(worst).as(what).isLessThan(1e-6 * size + 1e-8);
    }

    private record Alternating(int modes) implements Directions {
        @Override
        public boolean isFree(int cell, int species) {
            return cell % 2 == 0;
        }

        @Override
        public boolean isSettled(int cell, int species) {
            return true;
        }

        @Override
        public double[] projector(int cell, int species) {
            return new double[modes * modes];
        }

        @Override
        public double weight(int cell, int species) {
            return 1;
        }
    }
}
