package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.table.Numbers.brief;
import static org.gradflow.pipeline.table.Numbers.count;
import static org.gradflow.pipeline.table.Numbers.rounded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gradflow.pipeline.settings.MonitorSettings;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** Whether a run's entropy fell where it must, and its mass changed by what came in. Measured, never assumed. */
final class Audit {
    private final Solution solution;
    private final List<Step> steps;
    private final double massTolerance;
    private final double massScale;
    private final List<Step> rises = new ArrayList<>();
    private double largestRise;
    private double largestRiseTime;

    Audit(Settings settings, Solution solution) {
        this.solution = solution;
        this.steps = solution.steps();
        this.massTolerance = settings.get(MonitorSettings.MASS_TOLERANCE);
        this.massScale = massScale(solution);
        double entropyScale = steps.stream()
                .mapToDouble(step -> Math.abs(step.entropy()))
                .max()
                .orElse(0);
        double allowed = settings.get(MonitorSettings.TOLERANCE).stream()
                .map(fraction -> fraction * entropyScale)
                .findAny()
                .orElse(solution.entropyRoundOff());
        for (int i = 1; i < steps.size(); i++) {
            double rise = steps.get(i).entropy() - steps.get(i - 1).entropy();
            if (rise > largestRise) {
                largestRise = rise;
                largestRiseTime = steps.get(i).time();
            }
            if (solution.decayExpected() && !(rise <= allowed)) {
                rises.add(steps.get(i));
            }
        }
    }

    /** The largest mass in play. A signed solution may have no mass at all, so its depth below zero counts too. */
    private static double massScale(Solution solution) {
        double volume = Arrays.stream(solution.space().weights()).sum();
        return solution.steps().stream()
                .flatMapToDouble(step ->
                        DoubleStream.of(step.mass(), step.inflow(), step.source(), Math.min(step.min(), 0) * volume))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** The change of mass that nothing accounts for, over the largest mass in play. */
    double massError(Step step) {
        double unexplained = step.mass() - steps.get(0).mass() - step.inflow() - step.source() - step.added();
        return unexplained == 0 ? 0 : unexplained / massScale;
    }

    double largestMassError() {
        return Math.abs(massError(worstBalance()));
    }

    /** The steps in which the entropy rose by more than is allowed. */
    List<Step> rises() {
        return rises;
    }

    /** The largest rise in one step, allowed or not; 0 if there is none. */
    double largestRise() {
        return largestRise;
    }

    String entropyVerdict() {
        return !solution.decayExpected() ? "not expected" : rises.isEmpty() ? "falls" : "rises";
    }

    /** A sentence for each check that failed. */
    List<String> violations() {
        List<String> violations = new ArrayList<>();
        if (!rises.isEmpty()) {
            violations.add(entropySentence() + " Try a finer mesh, a tighter tolerance or scheme = backward-euler.");
        }
        if (!massHolds()) {
            violations.add(massSentence());
        }
        return violations;
    }

    /** What the limiter made up, if that is more than the balance may be off by. */
    List<String> cautions() {
        double added = steps.get(steps.size() - 1).added();
        return Math.abs(added) > massTolerance * massScale
                ? List.of("With mass = none, the limiter changed the mass by " + rounded(added, 3) + ", which is "
                        + rounded(Math.abs(added) / massScale, 2) + " of it.")
                : List.of();
    }

    String verdict() {
        return entropySentence() + "\n" + massSentence();
    }

    private boolean massHolds() {
        return largestMassError() <= massTolerance;
    }

    private Step worstBalance() {
        return steps.stream()
                .max(Comparator.comparingDouble(step -> Math.abs(massError(step))))
                .orElseThrow();
    }

    private String entropySentence() {
        if (!solution.decayExpected()) {
            return "Entropy decay is not expected with open boundaries, sources or a moving potential.";
        }
        return rises.isEmpty()
                ? "The entropy did not rise in " + count(steps.size() - 1L, "step") + "."
                : "The entropy rose in " + rises.size() + " of " + count(steps.size() - 1L, "step") + ", by up to "
                        + rounded(largestRise, 3) + " at t = " + brief(largestRiseTime) + ".";
    }

    private String massSentence() {
        String error = rounded(largestMassError(), 2);
        if (!massHolds()) {
            return "The mass balance is off by " + error + " of the mass at t = "
                    + brief(worstBalance().time()) + ".";
        }
        boolean exchanges = steps.stream().anyMatch(step -> step.inflow() != 0 || step.source() != 0);
        boolean added = steps.stream().anyMatch(step -> step.added() != 0);
        String held = added
                ? "Apart from what the limiter added, mass is balanced"
                : exchanges ? "The change of mass equals inflow plus sources" : "Mass is conserved";
        return held + (largestMassError() == 0 ? "." : " to " + error + ".");
    }
}
