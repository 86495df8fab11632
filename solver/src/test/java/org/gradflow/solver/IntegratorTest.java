package org.gradflow.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.internal.setup.Text;
import org.junit.jupiter.api.Test;

/** How a run proceeds and ends. */
class IntegratorTest {
    private static Solution stopped(Solution solution, String... words) {
        assertThat(solution.status()).isEqualTo(Status.STOPPED);
        assertThat(solution.message())
                .contains("t = " + Text.number(Setup.end(solution).time(), 6))
                .contains(words);
        assertThat(solution.last().time()).isEqualTo(Setup.end(solution).time());
        assertThat(solution.snapshots())
                .allMatch(snapshot -> Arrays.stream(snapshot.coefficients()).allMatch(Double::isFinite));
        assertThat(solution.steps())
                .allMatch(step ->
                        Double.isFinite(step.entropy() + step.dissipation() + step.mass() + step.min() + step.max()));
        return solution;
    }

    @Test
    void landsExactlyOnTheOutputTimes() {
        Solution solution = Integrator.until(1.1)
                .startTime(0.1)
                .outputTimes(0.7, 0.3, 0.3)
                .build()
                .solve(Examples.barenblatt(30).limited());
        assertThat(solution.snapshots()).extracting(Snapshot::time).containsExactly(0.1, 0.3, 0.7, 1.1);
        assertThat(solution.steps())
                .extracting(Step::time)
                .contains(0.1, 0.3, 0.7, 1.1)
                .isSorted();
        assertThat(Examples.barenblatt(30).until(3).snapshots())
                .extracting(Snapshot::time)
                .hasSize(11)
                .contains(0.3, 0.9, 2.1);
    }

    @Test
    void keepsToTheLargestStepAndToThePapersRule() {
        Problem problem = Examples.porous(2).limited();
        assertThat(Integrator.until(0.1).maxStep(0.003).build().solve(problem).steps())
                .allMatch(step -> step.size() <= 0.003 * (1 + 1e-9));
        assertThat(Setup.paper(0.1, 0.5).solve(problem).steps()).hasSize(21);
    }

    @Test
    void stopsAtTheSteadyStateAndNotAtASlowStart() {
        Integrator integrator = Integrator.until(1000).steadyTolerance(1e-6).build();
        Solution settled = integrator.solve(Setup.line(0, 1, 20, 2)
                .diffusivity("1")
                .initial("1 + cos(pi*x)/2")
                .limited());
        assertThat(settled.status()).isEqualTo(Status.STEADY);
        assertThat(settled.last().time()).isLessThan(10);
        assertThat(Setup.errors(settled, "1").linf()).isLessThan(1e-6);

        Solution unstable = integrator.solve(Setup.line(0, 1, 4, 2)
                .diffusivity("1")
                .source("(u - 1)*(2 - u)/10")
                .initial("1 + 1e-9")
                .limited());
        assertThat(Setup.errors(unstable, "2").linf()).isLessThan(1e-5);
    }

    @Test
    void resumesOnTheSameSpaceAndOnAnother() {
        Solution first = Examples.ornsteinUhlenbeck(64, 3).until(0.5);
        Integrator second = Integrator.until(1).build();
        for (Setup setup : List.of(Examples.ornsteinUhlenbeck(64, 3), Examples.ornsteinUhlenbeck(50, 4))) {
            Solution resumed =
                    Promises.closed(second.resume(setup.initial("7").limited(), first, (time, fraction) -> {}));
            assertThat(resumed.steps().get(0).time()).isEqualTo(0.5);
            assertThat(resumed.steps().get(0).mass()).isCloseTo(Setup.end(first).mass(), within(1e-10));
            assertThat(Setup.errors(resumed, Examples.ORNSTEIN_UHLENBECK).l1()).isLessThan(1e-5);
        }
    }

    @Test
    void reportsProgressAndKeepsItsResultsWhenCancelled() {
        List<Double> fractions = new ArrayList<>();
        Solution solution = Integrator.until(10)
                .build()
                .solve(Examples.doubleWell().limited(), new Progress() {
                    @Override
                    public void reached(double time, double fraction) {
                        assertThat(fraction).isCloseTo(time / 10, within(1e-12));
                        fractions.add(fraction);
                    }

                    @Override
                    public boolean cancelled() {
                        return fractions.size() == 3;
                    }
                });
        assertThat(solution.status()).isEqualTo(Status.CANCELLED);
        assertThat(solution.steps()).hasSize(4);
        assertThat(solution.last().time()).isEqualTo(Setup.end(solution).time());
    }

    /** The peak of a cosine falls in every step, so it tells which step a state is from. */
    @Test
    void theLastStateIsThatOfTheLastStepWheneverARunIsCancelled() {
        Problem problem =
                Setup.line(0, 1, 8, 2).diffusivity("u").initial("2 + cos(pi*x)").limited();
        int cancelled = 0;
        for (int poll = 0; poll < 200; poll++) {
            AtomicInteger left = new AtomicInteger(Integer.MAX_VALUE);
            int polls = poll;
            Solution solution = Integrator.until(1).build().solve(problem, new Progress() {
                @Override
                public void reached(double time, double fraction) {
                    left.updateAndGet(now -> Math.min(now, polls));
                }

                @Override
                public boolean cancelled() {
                    return left.getAndDecrement() <= 0;
                }
            });
            cancelled += solution.status() == Status.CANCELLED ? 1 : 0;
            assertThat(solution.last().time()).isEqualTo(Setup.end(solution).time());
            assertThat(solution.values(solution.last())[0])
                    .isCloseTo(Setup.end(solution).max(), within(1e-13));
        }
        assertThat(cancelled).isEqualTo(200);
    }

    @Test
    void givesTheSameBitsForAnyNumberOfThreads() {
        for (Setup setup : List.of(Setup.square(-1, 1, 32, 2), Setup.on(TestMeshes.distorted(28), 2))) {
            Problem problem = setup.pressure("2*u")
                    .potential("x*y")
                    .source("u/5")
                    .initial("max(0.5 - x^2 - y^2, 0)")
                    .limited();
            Integrator.Builder settings =
                    Integrator.until(0.02).outputTimes(0.02).tolerance(1e-3).estimate(false);
            Solution alone = settings.threads(1).build().solve(problem);
            Solution shared = settings.threads(3).build().solve(problem);
            assertThat(shared.last().coefficients()).isEqualTo(alone.last().coefficients());
            assertThat(shared.steps()).isEqualTo(alone.steps());
        }
    }

    @Test
    void linearIterationsDoNotGrowWithTheMesh() {
        Integrator oneStep = Integrator.until(0.05)
                .outputTimes(0.05)
                .steps(Steps.FIXED)
                .scheme(Scheme.BACKWARD_EULER)
                .maxStep(0.05)
                .build();
        double[] perSolve = new double[2];
        for (int level = 0; level < 2; level++) {
            Problem problem = Setup.square(0, 1, 24 << 2 * level, 1)
                    .pressure("2*u")
                    .initial("1.5 + cos(3*x + 1)*sin(5*y^2)")
                    .limited();
            Solution.Work work = Promises.closed(oneStep.solve(problem)).work();
            perSolve[level] = (double) work.linearIterations() / work.newtonIterations();
        }
        assertThat(perSolve[1]).isLessThan(1.5 * perSolve[0]);
    }

    @Test
    void aBreakdownWithoutTheLimiterPointsToIt() {
        stopped(Setup.paper(1, 0.1).solve(Examples.doubleWell().unlimited()), "KKT Limiter");
        stopped(Setup.paper(6, 1).solve(Examples.fermions().unlimited()), "KKT Limiter");
    }

    @Test
    void negativeValuesWithoutTheLimiterAreReported() {
        Solution solution =
                Integrator.until(1).build().solve(Examples.barenblatt(30).unlimited());
        assertThat(solution.warnings())
                .anyMatch(text -> text.contains("density fell to -") && text.contains("KKT Limiter"));
    }

    @Test
    void aBlowUpStopsAtItsTime() {
        Setup setup = Setup.line(0, 1, 5, 2).pressure("2*u").initial("1");
        assertThat(stopped(setup.source("u^2").until(2), "blows up").last().time())
                .isCloseTo(1, within(1e-4));
        assertThat(stopped(setup.source("exp(u)").until(2), "blows up").last().time())
                .isCloseTo(Math.exp(-1), within(1e-4));
    }

    @Test
    void aMassThatOutgrowsItsBoundsStops() {
        Setup setup = Setup.line(0, 1, 5, 2).diffusivity("1").initial("0.5");
        Solution full = Integrator.until(2).build().solve(setup.source("1").between(0, 1, Limiter.Mass.ELEMENT));
        assertThat(stopped(full, "bounds").last().time()).isCloseTo(0.5, within(1e-6));
        assertThat(stopped(setup.source("-1").until(2), "empty").last().time()).isBetween(0.49, 0.61);
    }

    @Test
    void aFormulaThatEndsStopsTheRunThere() {
        Solution solution = Setup.line(0, 1, 5, 2)
                .diffusivity("1")
                .initial("1")
                .source("-sqrt(u - 0.5) - 1")
                .until(2);
        assertThat(Setup.end(stopped(solution, "not finite")).min()).isCloseTo(0.5, within(1e-3));
    }

    @Test
    void aSinkThatCannotBeFedIsReportedAndBalanced() {
        Solution solution = Promises.open(Setup.line(0, 1, 50, 2)
                .diffusivity("1")
                .initial("1")
                .source("-8")
                .held("left", "1")
                .until(3));
        assertThat(solution.warnings()).anyMatch(text -> text.contains("places that were empty"));
        assertThat(Setup.end(solution).mass()).isCloseTo(1.0 / 6, withinPercentage(0.1));
    }

    @Test
    void enteringBackwardDiffusionIsReported() {
        Solution solution = Setup.line(0, 1, 1, 0)
                .diffusivity("1 - u")
                .initial("0.5")
                .source("1")
                .until(1);
        assertThat(solution.warnings()).anyMatch(text -> text.contains("backward diffusion"));
    }

    @Test
    void anEmptyDomainStaysEmptyUnderGrowth() {
        Solution solution = Setup.line(0, 1, 5, 2)
                .diffusivity("0.01")
                .source("u*(1 - u)")
                .initial("0")
                .until(100);
        assertThat(Setup.end(solution).max()).isLessThan(2e-10);
    }

    @Test
    void initialDataNarrowerThanACellIsReportedAndKeepsItsMass() {
        Solution solution = Setup.line(-10, 10, 50, 2)
                .diffusivity("1")
                .initial("exp(-((x - 0.13)/0.005)^2)")
                .until(1);
        assertThat(solution.warnings())
                .anyMatch(text -> text.contains("does not resolve the initial data near x = 0.2"));
        assertThat(Setup.end(solution).mass()).isCloseTo(0.005 * Math.sqrt(Math.PI), withinPercentage(1e-7));
    }

    @Test
    void aCurvedJumpKeepsItsMass() {
        Problem problem = Setup.square(-1, 1, 9, 2)
                .pressure("u")
                .initial("if((x - 0.1)^2 + y^2 < 0.5, 1, 0)")
                .limited();
        assertThat(Integrator.until(1e-9).build().solve(problem).steps().get(0).mass())
                .isCloseTo(Math.PI / 2, within(1e-7));
    }
}
