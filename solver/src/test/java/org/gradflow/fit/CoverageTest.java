package org.gradflow.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gradflow.fit.Experiments.x;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Space;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** How often the 95 % intervals hold the truth, on noisy samples of the closed form for a held wall. */
@EnabledIfSystemProperty(named = "gradflow.coverage", matches = "true")
class CoverageTest {
    private static final int SETS = 200;

    @Test
    void theIntervalsCoverTheTruth() {
        double[] truth = {1e-12, 1e3};
        ToDoubleBiFunction<double[], Observation> form =
                (p, at) -> p[1] * Erf.erfc(x(at) / (2 * Math.sqrt(p[0] * at.time())));
        Fitter fitter = Fitter.of(
                Experiments.soaking(Space.of(Mesh.interval(new Axis(0, 0.1, 16, 30, false)), 3)),
                Integrator.until(4e7).estimate(false).threads(1).build(),
                List.of(Parameter.of("D", 1e-11), Parameter.of("c", 100)));
        List<Observation> plan = Experiments.plan(new double[] {1e7, 4e7}, 8, 0.02);
        int[] covered = new int[truth.length];
        for (int seed = 0; seed < SETS; seed++) {
            Fit fit = fitter.fit(Experiments.measured(plan, form, truth, 30, seed));
            assertThat(fit.warnings()).as("seed %d", seed).isEmpty();
            for (int j = 0; j < truth.length; j++) {
                Estimate estimate = fit.estimates().get(j);
                covered[j] += estimate.lower() <= truth[j] && truth[j] <= estimate.upper() ? 1 : 0;
            }
        }
        System.out.println("Of " + SETS + " intervals, " + covered[0] + " cover D and " + covered[1] + " cover c.");
        for (int count : covered) {
            assertThat(100.0 * count / SETS).isBetween(90.0, 99.0);
        }
    }
}
