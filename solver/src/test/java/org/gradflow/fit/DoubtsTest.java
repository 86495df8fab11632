package org.gradflow.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gradflow.fit.Experiments.UNTIL_1;
import static org.gradflow.fit.Experiments.leastSquares;
import static org.gradflow.fit.Experiments.ripple;
import static org.gradflow.fit.Experiments.rippleData;

import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.fit.Experiments.Reference;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a fit says when it should not be trusted. Expected values are from least squares on the closed form. */
class DoubtsTest {
    private static final List<Observation> DATA = rippleData(0.1, -0.4, 0.02, 1);
    private static final Reference BEST = leastSquares(DATA, Experiments::ripple, 0.1, -0.4);
    private static final Parameter D = Parameter.of("D", 0.5);
    private static final Parameter K = Parameter.of("k", -0.1);

    private static Fit fit(String diffusivity, String source, Parameter... parameters) {
        return Fitter.of(ripple(diffusivity, source), UNTIL_1, List.of(parameters))
                .fit(DATA);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a*b", "a + b", "a/b^2", "a*exp(-b)"})
    void namesTheParametersThatCannotBeToldApartAndKeepsTheOthers(String diffusivity) {
        Fit fit = fit(diffusivity, "k*u", Parameter.of("a", 0.3), Parameter.of("b", 0.8), K);

        assertThat(fit.warnings()).singleElement().asString().startsWith("The data cannot tell a and b apart");
        assertThat(fit.estimates().get(0).standardError()).isInfinite();
        assertThat(fit.estimates().get(1).upper()).isInfinite();
        assertThat(fit.correlations()[0][2]).isNaN();
        assertThat(fit.estimates().get(2).value()).isCloseTo(BEST.values()[1], within(0.1 * BEST.error(1)));
        assertThat(fit.estimates().get(2).standardError()).isCloseTo(BEST.error(1), withinPercentage(1));
        assertThat(fit.quality().degreesOfFreedom()).isEqualTo(28);
    }

    @Test
    void namesThoseThatCanHardlyBeToldApart() {
        Fit fit = fit("D", "k*u + b*u*(1 + t/20)", D, K, Parameter.of("b", -0.1));

        assertThat(fit.warnings())
                .anyMatch(warning -> warning.matches("The data can hardly tell (k apart from b|b apart from k),.*"));
        assertThat(fit.warnings()).noneMatch(warning -> warning.contains("D"));
    }

    @Test
    void namesAParameterWithoutEffect() {
        Fit fit = fit("D", "k*u + if(t > 5, b, 0)", D, K, Parameter.of("b", 1));

        assertThat(fit.warnings()).singleElement().asString().startsWith("The data do not determine b");
        assertThat(fit.estimates().get(2).standardError()).isInfinite();
        assertThat(fit.estimates().get(0).standardError()).isCloseTo(BEST.error(0), withinPercentage(1));
    }

    @Test
    void aStartAtWhichNothingHasAnEffectIsNoFit() {
        Fit fit = fit("D", "-0.4*u", Parameter.of("D", 1e4));

        assertThat(fit.quality().converged()).isFalse();
        assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("The data do not determine D"));
    }

    @Test
    void onABoundTheOtherParametersAreTheBestThere() {
        Fit fit = fit("D", "k*u", D.within(0.15, 1), K);

        Reference held = leastSquares(DATA, (p, at) -> ripple(new double[] {0.15, p[0]}, at), -0.4);
        assertThat(fit.warnings()).singleElement().asString().startsWith("D ended on its lower bound, 0.15");
        assertThat(fit.values().get("D")).isEqualTo(0.15);
        assertThat(fit.estimates().get(0).lower()).isEqualTo(0.15);
        assertThat(fit.values().get("k")).isCloseTo(held.values()[0], within(0.02 * held.error(0)));
    }

    @Test
    void aStartOnABoundIsLeftIfTheDataAskForIt() {
        Fit fit = fit("D", "k*u", D.within(0, 0.5), Parameter.of("k", 0).within(-1, 0));

        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.values().get("k")).isCloseTo(BEST.values()[1], within(0.1 * BEST.error(1)));
    }

    @Test
    void saysThatItDidNotConverge() {
        Fit fit = Fitter.of(ripple("D", "k*u"), UNTIL_1, List.of(D, K))
                .withMaxIterations(1)
                .fit(DATA);

        assertThat(fit.quality().converged()).isFalse();
        assertThat(fit.warnings().get(0)).contains("did not converge", "max_iterations");
    }

    @Test
    void aMinimumAmongValuesThatCannotBeSolvedIsNotReached() {
        Fit fit = fit("D", "-sqrt(k)*u - 0.6*u", D, Parameter.of("k", 0.1));

        assertThat(fit.quality().converged()).isFalse();
        assertThat(fit.warnings().get(0)).contains("did not converge", "lower k", "Set bounds");
    }

    @Test
    void saysWhenTheMeshOrTheStepsAreTooCoarseForTheData() {
        List<Observation> precise = rippleData(0.1, -0.4, 0.002, 1);
        Space coarse = Space.of(Mesh.interval(Axis.uniform(0, 1, 3)), 1);
        Integrator euler = Integrator.until(1)
                .steps(Integrator.Steps.FIXED)
                .scheme(Integrator.Scheme.BACKWARD_EULER)
                .maxStep(0.05)
                .build();

        Fit inSpace = Fitter.of(ripple(coarse, "D", "2 + cos(pi*x)", "k*u"), UNTIL_1, List.of(D, K))
                .fit(precise);
        Fit inTime = Fitter.of(ripple("D", "k*u"), euler, List.of(D, K)).fit(precise);

        assertThat(inSpace.warnings()).singleElement().asString().startsWith("The solver's own error is not small");
        double[] found = {inSpace.values().get("D"), inSpace.values().get("k")};
        double squares = IntStream.range(0, 30)
                .mapToDouble(i -> Math.pow(inSpace.fitted()[i] - ripple(found, precise.get(i)), 2))
                .sum();
        assertThat(inSpace.quality().solverError()).isCloseTo(Math.sqrt(squares / 30), withinPercentage(30));
        assertThat(inTime.warnings()).singleElement().asString().startsWith("The solver's own error is not small");
    }

    @Test
    void asManyValuesAsParametersGiveNoErrors() {
        Fit fit = Fitter.of(ripple("D", "k*u"), UNTIL_1, List.of(D, K)).fit(List.of(DATA.get(0), DATA.get(29)));

        assertThat(fit.warnings()).singleElement().asString().contains("as many values as parameters");
        assertThat(fit.estimates()).allMatch(estimate -> Double.isInfinite(estimate.standardError()));
    }
}
