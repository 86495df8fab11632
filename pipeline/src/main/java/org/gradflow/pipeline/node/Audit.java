package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.table.Numbers.brief;
import static org.gradflow.pipeline.table.Numbers.count;
import static org.gradflow.pipeline.table.Numbers.rounded;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.MonitorSettings;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** Whether a run's entropy fell where it must, and its mass changed by what came in. Measured, never assumed. */
final class Audit {
    /** How the solver and the monitor both start to tell of a rise. */
    static final String RISE = "The entropy rose";

    private final Solution solution;
    private final List<Step> steps;
    private final Map<String, MassBalance> balances = new LinkedHashMap<>();
    private final List<Step> rises = new ArrayList<>();
    private double largestRise;
    private double largestRiseTime;

    Audit(Settings settings, SolutionValue value) {
        solution = value.solution();
        steps = solution.steps();
        Model model = Model.of(value.problem());
        List<String> names = value.spec().names();
        double massTolerance = settings.get(MonitorSettings.MASS_TOLERANCE);
        names.forEach(name ->
                balances.put(name, new MassBalance(value, model.equation(name), massTolerance, names.size() == 1)));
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

    MassBalance balance(String species) {
        return Objects.requireNonNull(balances.get(species));
    }

    /** That of any species. */
    double largestMassError() {
        return balances.values().stream()
                .mapToDouble(MassBalance::largestError)
                .max()
                .orElseThrow();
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
        if (!solution.details().hasEntropy()) {
            return "no entropy";
        }
        return !solution.decayExpected() ? "not expected" : rises.isEmpty() ? "falls" : "rises";
    }

    /** A sentence for each check that failed. */
    List<String> violations() {
        List<String> violations = new ArrayList<>();
        if (!rises.isEmpty()) {
            violations.add(entropySentence() + " Try a finer mesh, a tighter tolerance or scheme = backward-euler.");
        }
        balances.values().stream()
                .filter(balance -> !balance.holds())
                .forEach(balance -> violations.add(balance.sentence()));
        return violations;
    }

    /** What the limiter made up, if that is more than the balance may be off by. */
    List<String> cautions() {
        return balances.values().stream()
                .flatMap(balance -> balance.caution().stream())
                .toList();
    }

    String verdict() {
        return entropySentence() + "\n" + massSentences();
    }

    private String massSentences() {
        if (balances.size() > 1 && balances.values().stream().allMatch(MassBalance::isPlain)) {
            return "The change of each species' mass equals inflow plus sources"
                    + (largestMassError() == 0 ? "." : " to " + rounded(largestMassError(), 2) + ".");
        }
        return balances.values().stream().map(MassBalance::sentence).collect(Collectors.joining(" "));
    }

    private String entropySentence() {
        if (!solution.details().hasEntropy()) {
            return "This equation has no entropy to monitor.";
        }
        if (!solution.decayExpected()) {
            return "Entropy decay is not expected with open boundaries, sources, a velocity or a moving potential.";
        }
        return rises.isEmpty()
                ? "The entropy did not rise in " + count(steps.size() - 1L, "step") + "."
                : RISE + " in " + rises.size() + " of " + count(steps.size() - 1L, "step") + ", by up to "
                        + rounded(largestRise, 3) + " at t = " + brief(largestRiseTime) + ".";
    }
}
