package org.gradflow.solver.internal.interaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.data.Patch;
import org.gradflow.solver.internal.data.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The potentials are closed forms. */
class ConvolutionTest {
    private static final Formula LOG = Formula.parse("log(x^2 + y^2)");

    /** A cell whose moments are means, and so the coefficients of what is a polynomial in it. */
    private record Mean(Patch cell) implements Patch {
        @Override
        public double x(double xi, double eta) {
            return cell.x(xi, eta);
        }

        @Override
        public double y(double xi, double eta) {
            return cell.y(xi, eta);
        }

        @Override
        public double density(double xi, double eta) {
            return 1;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 0 | abs(x)                | x           | x^3/3 - x/2 + 1/3
            1 | 0 | log(abs(x))           | 1           | x*log(x) + (1 - x)*log(1 - x) - 1
            1 | 0 | exp(-x^2/1e-8)        | 1           | 1e-4*sqrt(pi)/2*(erf(x/1e-4) + erf((1 - x)/1e-4))
            1 | 0 | sqrt(1.0001 - x^2)^2  | 1           | 1.0001 - x^2 + x - 1/3
            1 | 1 | abs(x)                | cos(2*pi*x) | -cos(2*pi*x)/pi^2
            2 | 0 | x*y                   | x           | (x/2 - 1/3)*(y - 0.5)
            2 | 1 | x^2 + y^2 < 0.01      | 1           | 0.01*pi
            """)
    void givesThePotentialOnEveryKindOfMesh(int dimension, double period, String kernel, String u, String potential) {
        Formula w = Formula.parse(kernel);
        int degree = dimension == 1 ? 5 : 1;
        for (Meshes mesh : Meshes.values()) {
            List<Patch> cells = mesh.cells(dimension, dimension == 1 ? 25 : 6);
            double[] exact =
                    moments(CellIntegrals.of(dimension, degree, Formula.parse(potential)), dimension, degree, cells);
            assertThat(error(w, dimension, degree, cells, period, u, exact))
                    .as("%s", mesh)
                    .isLessThan(1e-8);
        }
    }

    /**
     * Cells that are not boxes of the tree see the projection's error at the square's corners, where log(r) leaves a
     * singularity.
     */
    @ParameterizedTest
    @CsvSource({"UNIFORM, 1e-8", "ADAPTED, 1e-8", "GRADED, 1e-6", "WARPED, 1e-6"})
    void integratesTheLogarithmOverASquare(Meshes mesh, double tolerance) {
        List<Patch> cells = mesh.cells(2, 9);
        assertThat(error(LOG, 2, 2, cells, 0, "1", sampled(ConvolutionTest::ofSquare, cells)))
                .isLessThan(tolerance);
    }

    @Test
    void followsABoundaryThatCutsTheBoxes() {
        List<Patch> cells = new ArrayList<>();
        for (Quad quad : Meshes.mapped(2, 6, (s, t) -> s)) {
            Quad turned = new Quad(new double[4], new double[4]);
            for (int corner = 0; corner < 4; corner++) {
                turned.xs()[corner] = 0.8 * quad.xs()[corner] - 0.6 * quad.ys()[corner];
                turned.ys()[corner] = 0.6 * quad.xs()[corner] + 0.8 * quad.ys()[corner];
            }
            cells.add(turned);
        }
        double[] exact = sampled((x, y) -> ofSquare(0.8 * x + 0.6 * y, 0.8 * y - 0.6 * x), cells);
        assertThat(error(LOG, 2, 2, cells, 0, "1", exact)).isLessThan(1e-6);
    }

    @Test
    void theOrderSurvivesOnSkewCells() {
        Formula kernel = Formula.parse("exp(-(x^2 + y^2)/0.005)");
        String wave = "cos(2*pi*x)*sin(2*pi*y)";
        Formula potential = Formula.parse("0.005*pi*exp(-0.01*pi^2)*" + wave);
        double[] errors = new double[2];
        for (int k = 0; k < 2; k++) {
            List<Patch> cells = Meshes.WARPED.cells(2, 8 << k);
            errors[k] = error(kernel, 2, 2, cells, 1, wave, moments(CellIntegrals.of(2, 2, potential), 2, 2, cells));
        }
        assertThat(errors[0] / errors[1]).isGreaterThan(8);
    }

    @ParameterizedTest
    @EnumSource
    void isSymmetricToRoundOff(Meshes mesh) {
        Random random = new Random(1);
        List<Patch> cells = mesh.cells(2, 9);
        Convolution convolution = Convolution.of(LOG, 2, 2, cells, 0, 0);
        double[][] u = {
            random.doubles(9L * cells.size(), -1, 1).toArray(),
            random.doubles(9L * cells.size(), -1, 1).toArray()
        };
        double[] products = new double[2];
        double size = 0;
        for (int k = 0; k < 2; k++) {
            double[] moments = new double[u[k].length];
            convolution.apply(u[k], moments);
            for (int i = 0; i < moments.length; i++) {
                products[k] += moments[i] * u[1 - k][i];
                size += Math.abs(moments[i]);
            }
        }
        assertThat(products[0]).isCloseTo(products[1], within(1e-14 * size));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | x                        | not even
            1 | exp(-(x - 1e-7)^2/1e-10) | not even
            2 | x^2 + x*y^2              | not even
            1 | 1/abs(x)                 | not integrable
            2 | 1/(x^2 + y^2)            | not integrable
            1 | log(x)                   | undefined at the offset x = -
            1 | x^2*t                    | only on x
            """)
    void refusesAKernelWithItsFault(int dimension, String kernel, String fault) {
        assertThatThrownBy(() -> Convolution.check(Formula.parse(kernel), dimension, 2, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("interaction: ")
                .hasMessageContaining(fault);
    }

    @ParameterizedTest
    @CsvSource({"1, log(abs(x))", "1, abs(x)^-0.5", "1, -1 < x <= 1", "1, 0", "2, x*y", "2, 1/sqrt(x^2 + y^2)"})
    void acceptsEvenIntegrableKernels(int dimension, String kernel) {
        assertThatCode(() -> Convolution.check(Formula.parse(kernel), dimension, 2, 1))
                .doesNotThrowAnyException();
    }

    /** The integral of log(r^2) over the unit square, seen from a point in it. */
    private static double ofSquare(double x, double y) {
        return fromCorner(x, y) + fromCorner(1 - x, y) + fromCorner(x, 1 - y) + fromCorner(1 - x, 1 - y);
    }

    private static double fromCorner(double a, double b) {
        return a * b <= 0
                ? 0
                : a * b * (Math.log(a * a + b * b) - 3) + a * a * Math.atan(b / a) + b * b * Math.atan(a / b);
    }

    private static double[] sampled(DoubleBinaryOperator f, List<Patch> cells) {
        return moments(CellIntegrals.of(2, 2, f, 1), 2, 2, cells);
    }

    private static double[] moments(CellIntegrals integrals, int dimension, int degree, List<? extends Patch> cells) {
        double[] one = new double[(int) Math.pow(degree + 1, dimension)];
        double[] all = new double[one.length * cells.size()];
        for (int cell = 0; cell < cells.size(); cell++) {
            integrals.integrate(cells.get(cell), 0, Map.of(), 0, one);
            System.arraycopy(one, 0, all, cell * one.length, one.length);
        }
        return all;
    }

    /** The largest error of a moment over its cell's volume, relative to the largest such moment. */
    private static double error(
            Formula kernel, int dimension, int degree, List<Patch> cells, double period, String u, double[] exact) {
        List<Mean> means = cells.stream().map(Mean::new).toList();
        double[] coefficients =
                moments(CellIntegrals.of(dimension, degree, Formula.parse(u)), dimension, degree, means);
        double[] moments = new double[exact.length];
        Convolution.of(kernel, dimension, degree, cells, period, dimension == 2 ? period : 0)
                .apply(coefficients, moments);
        double error = 0;
        double size = 0;
        for (int i = 0; i < exact.length; i++) {
            double volume = cells.get(i / (exact.length / cells.size())).density(0, 0);
            error = Math.max(error, Math.abs(moments[i] - exact[i]) / volume);
            size = Math.max(size, Math.abs(exact[i]) / volume);
        }
        return error / size;
    }
}
