package org.gradflow.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gradflow.fit.Experiments.SLAB;
import static org.gradflow.fit.Experiments.UNTIL_1;
import static org.gradflow.fit.Experiments.leastSquares;
import static org.gradflow.fit.Experiments.measured;
import static org.gradflow.fit.Experiments.plan;
import static org.gradflow.fit.Experiments.ripple;
import static org.gradflow.fit.Experiments.rippleData;
import static org.gradflow.fit.Experiments.x;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.gradflow.fit.Experiments.Reference;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Scope;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.BoundaryCondition;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Space;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits against least squares on the closed form of the same problem. */
class FitterTest {
    private static final List<Parameter> D_AND_K = List.of(Parameter.of("D", 0.5), Parameter.of("k", 0.1));

    private static void assertAgrees(Fit fit, Reference reference) {
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.quality().converged()).isTrue();
        for (int j = 0; j < reference.values().length; j++) {
            Estimate estimate = fit.estimates().get(j);
            assertThat(estimate.value()).isCloseTo(reference.values()[j], within(0.1 * reference.error(j)));
            assertThat(estimate.standardError()).isCloseTo(reference.error(j), withinPercentage(1));
        }
    }

    @Test
    void givesTheStatisticsOfLeastSquares() {
        List<Observation> data = rippleData(0.1, -0.4, 0.02, 1);
        Reference reference = leastSquares(data, Experiments::ripple, 0.1, -0.4);
        Fit fit = Fitter.of(ripple("D", "k*u"), UNTIL_1, D_AND_K).fit(data);

        assertAgrees(fit, reference);
        Estimate first = fit.estimates().get(0);
        // Student's t for 28 degrees of freedom, from a table.
        assertThat((first.upper() - first.value()) / first.standardError()).isCloseTo(2.0484, within(1e-4));
        assertThat(first.lower() + first.upper()).isCloseTo(2 * first.value(), within(1e-15));
        assertThat(fit.correlations()[0][1])
                .isCloseTo(
                        reference.covariance().getEntry(0, 1) / reference.error(0) / reference.error(1), within(1e-3));
        assertThat(fit.quality().rms()).isCloseTo(Math.sqrt(reference.squares() / 30), withinPercentage(0.1));
        assertThat(fit.quality().aic())
                .isCloseTo(30 * (Math.log(2 * Math.PI * reference.squares() / 30) + 1) + 2 * 3, within(0.05));
        assertThat(fit.fitted()[7]).isCloseTo(ripple(reference.values(), data.get(7)), within(1e-4));
        assertThat(fit.solution().last().coefficients())
                .containsExactly(UNTIL_1.solve(ripple("D", "k*u").apply(fit.values()))
                        .last()
                        .coefficients());
    }

    @ParameterizedTest
    @CsvSource({"1e-11, 1e4", "1e-13, 1e2", "1e-11, 1e2", "1e-13, 1e4", "1e-13, 0"})
    void takesAnyUnitsFromAStartTenTimesOff(double diffusivity, double held) {
        ToDoubleBiFunction<double[], Observation> form =
                (p, at) -> p[1] * Erf.erfc(x(at) / (2 * Math.sqrt(p[0] * at.time())));
        List<Observation> data =
                measured(plan(new double[] {1e7, 4e7}, 12, 0.02), form, new double[] {1e-12, 1e3}, 10, 2);
        Space space = Space.of(Mesh.interval(new Axis(0, 0.1, 16, 30, false)), 3);
        List<Parameter> start = List.of(Parameter.of("D", diffusivity), Parameter.of("c", held));

        Fit fit = Fitter.of(
                        Experiments.soaking(space),
                        Integrator.until(4e7).estimate(false).build(),
                        start)
                .fit(data);

        assertAgrees(fit, leastSquares(data, form, 1e-12, 1e3));
    }

    @ParameterizedTest
    @CsvSource({"1e-12", "1e9"})
    void findsTheScaleOfAParameterThatStartsAtZero(double unit) {
        List<Observation> data = rippleData(0.1, -0.4, 0.02, 3);
        List<Parameter> start = List.of(Parameter.of("D", 0.5), Parameter.of("k", 0));

        Fit fit = Fitter.of(ripple("D", "k*u/" + unit), UNTIL_1, start).fit(data);

        assertAgrees(
                fit, leastSquares(data, (p, at) -> ripple(new double[] {p[0], p[1] / unit}, at), 0.1, -0.4 * unit));
    }

    @Test
    void differentiatesByAParameterFarFromItsOrigin() {
        List<Observation> data = rippleData(0.1, -0.4, 0.02, 4);
        List<Parameter> start = List.of(Parameter.of("D", 0.5), Parameter.of("k", 5000));

        Fit fit = Fitter.of(ripple("D", "(k - 5000)*u"), UNTIL_1, start).fit(data);

        assertAgrees(fit, leastSquares(data, (p, at) -> ripple(new double[] {p[0], p[1] - 5000}, at), 0.1, 4999.6));
    }

    @Test
    void leavesAStartAtWhichAllIsAtRest() {
        List<Observation> data =
                measured(plan(new double[] {1}, 10, 1), Experiments::ripple, new double[] {0.2, 0}, 0.005, 12);

        Fit fit = Fitter.of(ripple("D", "0"), UNTIL_1, List.of(Parameter.of("D", 2)))
                .fit(data);

        assertAgrees(fit, leastSquares(data, (p, at) -> ripple(new double[] {p[0], 0}, at), 0.2));
    }

    @Test
    void weighsByTheStandardDeviations() {
        List<Observation> plan = plan(new double[] {0.2, 0.5, 1}, 10, 1).stream()
                .map(at -> new Observation(at.time(), at.quantity(), 0, OptionalDouble.of(x(at) < 0.5 ? 1 : 20)))
                .toList();
        List<Observation> data = measured(plan, Experiments::ripple, new double[] {0.1, -0.4}, 0.01, 5);

        assertAgrees(
                Fitter.of(ripple("D", "k*u"), UNTIL_1, D_AND_K).fit(data),
                leastSquares(data, Experiments::ripple, 0.1, -0.4));
    }

    /** Permeation through a membrane; Crank, The Mathematics of Diffusion, section 4.3.3. */
    @ParameterizedTest
    @CsvSource({"mass", "inflow", "flux"})
    void fitsWhatPassesThroughAMembrane(String kind) {
        Quantity quantity = Map.<String, Quantity>of(
                        "mass", new Quantity.Overall("u", Quantity.Figure.MASS),
                        "inflow", new Quantity.Inflow("u", "right"),
                        "flux", new Quantity.Flux("u", "right"))
                .get(kind);
        ToDoubleBiFunction<double[], Observation> form = (p, at) -> {
            double sum = kind.equals("mass") ? 0.5 : kind.equals("flux") ? -p[0] : 1.0 / 6 - p[0] * at.time();
            for (int n = 1; n < 40; n++) {
                double square = Math.pow(n * Math.PI, 2);
                double term = 2 * Math.pow(-1, n) * Math.exp(-square * p[0] * at.time());
                sum += kind.equals("mass")
                        ? n % 2 * 2 * term / square
                        : kind.equals("flux") ? -p[0] * term : term / square;
            }
            return p[1] * sum;
        };
        List<Observation> plan = IntStream.rangeClosed(1, 20)
                .mapToObj(i -> new Observation(i / 20.0, quantity, 0))
                .toList();
        List<Observation> data = measured(plan, form, new double[] {0.4, 3}, 0.01, 6);
        Function<Map<String, Double>, Problem> model = values -> Problem.on(SLAB)
                .diffusivity(Formula.parse("D", values))
                .initial(Formula.parse("0"))
                .boundary("left", new BoundaryCondition.Value(Formula.parse("c", values)))
                .boundary("right", new BoundaryCondition.Value(Formula.parse("0")))
                .build();

        Fit fit = Fitter.of(model, UNTIL_1, List.of(Parameter.of("D", 1), Parameter.of("c", 1)))
                .fit(data);

        assertAgrees(fit, leastSquares(data, form, 0.4, 3));
    }

    /** u decays into v, which is counted in another unit and measured far more precisely. */
    @Test
    void seriesWithoutDeviationsAreWeighedByTheirOwnScatterInAnyUnit() {
        List<Fit> fits = new ArrayList<>();
        for (double unit : new double[] {1e-6, 1e6}) {
            ToDoubleBiFunction<double[], Observation> form =
                    (p, at) -> at.quantity().species().equals("u")
                            ? Math.exp(-p[0] * at.time())
                            : unit * (1 - Math.exp(-p[0] * at.time()));
            List<Observation> plan = IntStream.range(0, 80)
                    .mapToObj(i -> new Observation(
                            (1 + i / 8) / 10.0,
                            new Quantity.Value(i % 2 == 0 ? "u" : "v", 0.3, 0),
                            0,
                            OptionalDouble.of(i % 2 == 0 ? 0.1 : 0.002 * unit)))
                    .toList();
            List<Observation> known = measured(plan, form, new double[] {2}, 1, 7);
            List<Observation> data = known.stream()
                    .map(at -> new Observation(at.time(), at.quantity(), at.value()))
                    .toList();
            Fit fit = Fitter.of(values -> decay(values, unit), UNTIL_1, List.of(Parameter.of("k", 1)))
                    .fit(data);

            Reference reference = leastSquares(known, form, 2);
            assertThat(fit.warnings()).isEmpty();
            assertThat(fit.estimates().get(0).value())
                    .isCloseTo(reference.values()[0], within(0.1 * reference.error(0)));
            // A scatter that is estimated from 40 values is itself uncertain by 11 %.
            assertThat(fit.estimates().get(0).standardError()).isCloseTo(reference.error(0), withinPercentage(22));
            fits.add(fit);
        }
        assertThat(fits.get(0).estimates().get(0).value())
                .isCloseTo(fits.get(1).estimates().get(0).value(), within(1e-6));
    }

    private static Problem decay(Map<String, Double> values, double unit) {
        Scope scope = new Scope(values, Set.of(Variable.U), List.of("v"), List.of(), Map.of());
        Problem.Builder builder = Problem.on(Space.of(Mesh.interval(Axis.uniform(0, 1, 2)), 1))
                .diffusivity(Formula.constant(1))
                .initial(Formula.constant(1))
                .source(Formula.parse("-k*u", scope));
        builder.species("v")
                .diffusivity(Formula.constant(1))
                .initial(Formula.constant(0))
                .source(Formula.parse(unit + "*k*u", scope));
        return builder.build();
    }

    @Test
    void fitsInTwoDimensionsOnAnAdaptedMesh() {
        ToDoubleBiFunction<double[], Observation> form = (p, at) -> 2
                + p[1]
                        * Math.exp(-2 * p[0] * Math.PI * Math.PI * at.time())
                        * Math.cos(Math.PI * x(at))
                        * Math.cos(Math.PI * ((Quantity.Value) at.quantity()).y());
        List<Observation> plan = IntStream.range(0, 32)
                .mapToObj(i ->
                        new Observation(i / 16, new Quantity.Value("u", 0.1 + i % 4 / 4.0, 0.05 + i / 4 % 4 / 4.0), 0))
                .toList();
        List<Observation> data = measured(plan, form, new double[] {0.05, 1}, 0.02, 8);
        Space space = Space.of(Mesh.rectangle(Axis.uniform(0, 1, 2), Axis.uniform(0, 1, 2)), 2);
        Integrator integrator =
                Integrator.until(1).accuracy(3e-4).estimate(false).build();

        Fit fit = Fitter.of(
                        ripple(space, "D", "2 + a*cos(pi*x)*cos(pi*y)", "0"),
                        integrator,
                        List.of(Parameter.of("D", 0.1), Parameter.of("a", 0.5)))
                .fit(data);

        assertThat(fit.observed().space().cellCount()).isGreaterThan(4);
        assertAgrees(fit, leastSquares(data, form, 0.05, 1));
    }

    /** The growth u' = k u^2 blows up before the end for k above 1, and the first step from 0.3 goes there. */
    @Test
    void aTrialThatBlowsUpIsARejectedStep() {
        ToDoubleBiFunction<double[], Observation> form = (p, at) -> 1 / (1 - p[0] * at.time());
        List<Observation> data = measured(plan(new double[] {0.5, 1}, 5, 1), form, new double[] {0.9}, 0.3, 9);
        Space space = Space.of(Mesh.interval(Axis.uniform(0, 1, 2)), 1);

        Fit fit = Fitter.of(ripple(space, "1", "1", "k*u^2"), UNTIL_1, List.of(Parameter.of("k", 0.3)))
                .fit(data);

        assertThat(fit.work().failedSolves()).isPositive();
        assertAgrees(fit, leastSquares(data, form, 0.9));
    }

    @Test
    void fitsTheTimeOfAnEventAndThePlaceOfAJump() {
        ToDoubleBiFunction<double[], Observation> late = (p, at) -> Math.max(0, at.time() - p[0]);
        List<Observation> data = measured(plan(new double[] {0.6, 1}, 5, 1), late, new double[] {0.37}, 0.01, 10);
        assertAgrees(
                Fitter.of(ripple(SLAB, "1", "0", "if(t > s, 1, 0)"), UNTIL_1, List.of(Parameter.of("s", 0.2)))
                        .fit(data),
                leastSquares(data, late, 0.37));

        // The steady state of two layers in series, with the diffusivities 10 and 100.
        ToDoubleBiFunction<double[], Observation> layers =
                (p, at) -> (Math.min(x(at), p[0]) + Math.max(0, x(at) - p[0]) / 10) / (p[0] + (1 - p[0]) / 10);
        data = measured(plan(new double[] {1}, 10, 1), layers, new double[] {0.41}, 0.01, 11);
        Function<Map<String, Double>, Problem> model = values -> Problem.on(SLAB)
                .diffusivity(Formula.parse("if(x < s, 10, 100)", values))
                .initial(Formula.parse("x"))
                .boundary("all", new BoundaryCondition.Value(Formula.parse("x")))
                .build();
        assertAgrees(
                Fitter.of(model, UNTIL_1, List.of(Parameter.of("s", 0.7))).fit(data), leastSquares(data, layers, 0.41));
    }

    /** The lines of docs/fitting.md, whose values are those of D = 0.1 to two decimals. */
    @Test
    void theManualsExampleRuns() {
        Function<Map<String, Double>, Problem> model = values -> Problem.on(SLAB)
                .diffusivity(Formula.parse("D", values))
                .initial(Formula.parse("2 + cos(pi*x)"))
                .build();
        List<Observation> data = List.of(
                new Observation(0.5, new Quantity.Value("u", 0.1, 0), 2.58),
                new Observation(1, new Quantity.Value("u", 0.8, 0), 1.70));

        Fit fit = Fitter.of(model, Integrator.until(1).build(), List.of(Parameter.of("D", 1)))
                .fit(data);

        assertThat(fit.values().get("D")).isCloseTo(0.1, withinPercentage(1));
    }

    @Test
    void convergesOnDataWithoutNoise() {
        Fit fit = Fitter.of(ripple("D", "k*u"), UNTIL_1, D_AND_K).fit(rippleData(0.1, -0.4, 0, 0));

        assertThat(fit.quality().converged()).isTrue();
        assertThat(fit.values().get("D")).isCloseTo(0.1, withinPercentage(0.01));
        assertThat(fit.values().get("k")).isCloseTo(-0.4, withinPercentage(0.01));
    }

    @Test
    void hasTheSameBitsForAnyNumberOfThreads() {
        List<Observation> data = rippleData(0.1, -0.4, 0.02, 1);
        List<Fit> fits = IntStream.of(1, 5)
                .mapToObj(count -> Fitter.of(
                                ripple("D", "k*u"),
                                Integrator.until(1).threads(count).build(),
                                D_AND_K)
                        .fit(data))
                .toList();

        assertThat(fits.get(1).estimates()).isEqualTo(fits.get(0).estimates());
        assertThat(fits.get(1).fitted()).containsExactly(fits.get(0).fitted());
    }

    @Test
    void reportsProgressOnTheCallersThreadAndCanBeCancelled() {
        Thread caller = Thread.currentThread();
        List<Double> residuals = new ArrayList<>();
        FitProgress progress = new FitProgress() {
            @Override
            public void reached(int iteration, double rms, double fraction) {
                assertThat(Thread.currentThread()).isSameAs(caller);
                assertThat(fraction).isBetween(0.0, 1.0);
                residuals.add(rms);
            }

            @Override
            public boolean cancelled() {
                return residuals.size() == 2;
            }
        };

        assertThatThrownBy(() ->
                        Fitter.of(ripple("D", "k*u"), UNTIL_1, D_AND_K).fit(rippleData(0.1, -0.4, 0.02, 1), progress))
                .isInstanceOf(CancellationException.class);
        assertThat(residuals).hasSize(2);
        assertThat(residuals.get(1)).isLessThan(residuals.get(0));
    }
}
