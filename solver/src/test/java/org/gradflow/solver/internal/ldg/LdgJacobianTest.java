package org.gradflow.solver.internal.ldg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Geometry;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.TestMeshes;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.linalg.Subspaces;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Band;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Equation.Form;
import org.gradflow.solver.internal.model.Law;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The operator's derivative against central differences, and its dissipation against its definition. */
class LdgJacobianTest {
    private static final List<Equation.Side> OPEN = List.of(
            new Equation.Side((cell, face) -> (cell + face) % 3 == 1, true, Formula.parse("1 + t*x/10")),
            new Equation.Side((cell, face) -> (cell + face) % 3 == 0, false, Formula.parse("x - u^3")));

    static List<Arguments> discretizations() {
        List<Mesh> meshes = List.of(
                Mesh.interval(new Axis(0, 1, 5, 3, false)),
                Mesh.interval(new Axis(0, 1, 1, 1, true)),
                Mesh.interval(Axis.uniform(0, 1, 4), Geometry.SPHERICAL),
                Mesh.interval(Axis.uniform(1, 2, 4), Geometry.CYLINDRICAL),
                Mesh.rectangle(new Axis(0, 1, 2, 1, true), new Axis(0, 2, 3, 2, false)),
                TestMeshes.distorted(3),
                TestMeshes.triangles(2));
        List<Arguments> all = new ArrayList<>();
        for (Mesh mesh : meshes) {
            for (Orientation orientation : Orientation.values()) {
                all.add(Arguments.of(mesh, orientation));
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("discretizations")
    void agreesWithFiniteDifferences(Mesh mesh, Orientation orientation) {
        for (int degree : new int[] {0, 1, 2, 4, 6}) {
            for (Form form : Form.values()) {
                Cells cells = new Cells(mesh, new ReferenceCell(mesh.dimension(), degree));
                LdgOperator operator = operator(cells, form, orientation, "x*u*(1 - u)", OPEN);
                double[] state = randomState(cells, degree, 1);
                double[] direction = randomState(cells, 99, 0);
                double step = 1e-6;
                double[] after = evaluate(operator, state, step, direction);
                double inflow = operator.inflow();
                double production = operator.production();
                double[] before = evaluate(operator, state, -step, direction);
                inflow = (inflow - operator.inflow()) / (2 * step);
                production = (production - operator.production()) / (2 * step);

                evaluate(operator, state, 0, direction);
                LdgJacobian jacobian = new LdgJacobian(operator, Workers.single());
                jacobian.assemble(cell -> true, cell -> false);
                int n = cells.reference.modes;
                double[] product = new double[state.length];
                for (int cell = 0; cell < cells.count; cell++) {
                    jacobian.matrix().applyRow(cell, 1, direction, new Subspaces(cells.count, n), product, cell * n);
                }
                double[] difference = new double[state.length];
                Arrays.setAll(difference, i -> (before[i] - after[i]) / (2 * step));
                String which = form + " of degree " + degree;
                assertThat(cells.distance(product, difference)).as(which).isLessThan(1e-6 * cells.norm(difference));
                assertThat(dot(jacobian.inflowGradient(), direction))
                        .as(which)
                        .isCloseTo(inflow, within(1e-6 * (1 + Math.abs(inflow))));
                assertThat(dot(jacobian.productionGradient(), direction))
                        .as(which)
                        .isCloseTo(production, within(1e-7));
            }
        }
    }

    /** The paper's Theorem 2.1: between closed walls dE/dt is minus the dissipation, and mass is kept. */
    @ParameterizedTest
    @MethodSource("discretizations")
    void dissipatesEntropyAndKeepsMass(Mesh mesh, Orientation orientation) {
        for (int degree = 0; degree <= 6; degree++) {
            Cells cells = new Cells(mesh, new ReferenceCell(mesh.dimension(), degree));
            LdgOperator operator = operator(cells, Form.GRADIENT, orientation, "0", List.of());
            double[] state = randomState(cells, degree, 1);
            double[] rate = evaluate(operator, state, 0, state);
            int points = cells.reference.points;
            double[] u = new double[points];
            double[] change = new double[points];
            double entropyRate = 0;
            for (int cell = 0; cell < cells.count; cell++) {
                cells.values(cell, state, cell * cells.reference.modes, u, 0);
                cells.values(cell, rate, cell * cells.reference.modes, change, 0);
                for (int q = 0; q < points; q++) {
                    double pressure = operator.potential()[cell * points + q] + Math.log(u[q]) + u[q] * u[q];
                    entropyRate += cells.points.weights()[cell * points + q] * pressure * change[q];
                }
            }
            assertThat(operator.dissipation()).isNotNegative();
            assertThat(-entropyRate).isCloseTo(operator.dissipation(), within(1e-9 * operator.dissipation() + 1e-18));
            assertThat(Math.abs(cells.mass(rate))).isLessThanOrEqualTo(1e-13 * cells.norm(rate));
        }
    }

    private static LdgOperator operator(
            Cells cells, Form form, Orientation orientation, String source, List<Equation.Side> sides) {
        Equation equation = new Equation(
                form,
                Law.of(Formula.parse("u*(2.1 - u)")),
                Law.of(Formula.parse("log(u) + u^2")),
                false,
                false,
                Formula.parse("sin(2*pi*x + 1) + y^2/3"),
                Formula.parse(source),
                0,
                sides);
        return new LdgOperator(cells, equation, orientation, Band.NONE, Workers.single());
    }

    private static double[] randomState(Cells cells, long seed, double mean) {
        Random random = new Random(seed);
        int n = cells.reference.modes;
        double[] state = new double[cells.size()];
        Arrays.setAll(state, i -> (i % n == 0 ? mean : 0) + (random.nextDouble() - 0.5) * 0.1 / n);
        return state;
    }

    private static double[] evaluate(LdgOperator operator, double[] state, double step, double[] direction) {
        double[] moved = state.clone();
        Dense.add(moved.length, step, direction, 0, moved, 0);
        double[] rate = new double[moved.length];
        assertThat(operator.evaluate(moved, 0.3, rate)).isTrue();
        return rate;
    }

    private static double dot(double[] x, double[] y) {
        return Dense.dot(x.length, x, 0, y, 0);
    }
}
