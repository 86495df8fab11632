package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.Step;
import org.gradflow.solver.internal.run.Diagnostics.Extremes;
import org.gradflow.solver.internal.system.Budget;
import org.gradflow.solver.internal.system.Layout;
import org.gradflow.solver.internal.system.Stage;

/** The record of a march: for each species the figures of every accepted step, and its mass budget. */
final class History {
    private final List<List<Step>> steps = new ArrayList<>();

    /** By step: each entry of the budget, since the start. */
    private final List<double[]> totals = new ArrayList<>();

    private final Budget budget;
    private double entropyRoundOff;
    private long iterations;

    History(Budget budget) {
        this.budget = budget;
        for (int s = 0; s < budget.species(); s++) {
            steps.add(new ArrayList<>());
        }
    }

    /** Records the current state of a stepper, which is the initial one the first time. */
    void add(double time, Stepper stepper, EntropyGuard guard) {
        Discretization present = stepper.present();
        Stepper.Taken taken = stepper.taken();
        double[] total = totals.isEmpty()
                ? new double[budget.size()]
                : totals.get(totals.size() - 1).clone();
        for (int entry = 0; entry < taken.gains().length; entry++) {
            total[entry] += taken.gains()[entry];
        }
        totals.add(total);
        entropyRoundOff = Math.max(entropyRoundOff, guard.entropy().roundOff());
        double dissipation = present.isDefined() && guard.measuresEntropy() ? present.system.dissipation() : 0;
        long spent = stepper.work().newtonIterations() - iterations;
        iterations += spent;
        for (int s = 0; s < budget.species(); s++) {
            Extremes extremes = guard.diagnostics(present).extremes(present.reported(), s);
            Step before = totals.size() == 1 ? null : last(s);
            boolean free = present.equations.freeStages();
            double mass = present.layout.mass(free ? present.reported() : present.dirk.current().amount, s);
            boolean keepsMass = present.method.mass() != Limiter.Mass.NONE;
            steps.get(s)
                    .add(new Step(
                            totals.size() - 1,
                            time,
                            taken.size(),
                            guard.entropy().value(),
                            Double.isFinite(dissipation) ? dissipation : 0,
                            Double.isFinite(mass) ? mass : 0,
                            extremes.min(),
                            extremes.max(),
                            extremes.onBounds(),
                            (int) spent,
                            taken.rejected(),
                            budget.net(total, s) - total[budget.source(s)],
                            total[budget.source(s)],
                            before == null || keepsMass
                                    ? 0
                                    : before.added() + present.layout.mass(present.dirk.current().multiplier, s),
                            before == null || !keepsMass ? 0 : moved(before.moved(), present, s, taken.size())));
        }
    }

    /**
     * The mass that the limiter has moved between cells, with that of the last step as its last stage tells. With free
     * stages nothing adds up, and it is the most that any reported state has had moved.
     */
    private static double moved(double before, Discretization present, int species, double size) {
        boolean free = present.equations.freeStages();
        if (present.solver.asFlux() && !free) {
            return before + size * present.system.limiterTraffic(species);
        }
        Layout layout = present.layout;
        Stage stage = present.dirk.current();
        double sum = 0;
        for (int cell = 0; cell < layout.cells(); cell++) {
            int at = layout.at(cell, species);
            double change = free
                    ? present.reported()[at] - stage.state[at]
                    : stage.multiplier[at] + present.solver.shift(species);
            sum += layout.volumes()[cell] * Math.abs(change) / 2;
        }
        return free ? Math.max(before, sum) : before + sum;
    }

    List<Step> steps(int species) {
        return steps.get(species);
    }

    Step last(int species) {
        return steps.get(species).get(steps.get(species).size() - 1);
    }

    double greatest(int species, ToDoubleFunction<Step> figure) {
        return steps.get(species).stream().mapToDouble(figure).max().orElseThrow();
    }

    /** What sinks have asked of empty cells since the start, and did not get. */
    double unmet(int species) {
        return totals.get(totals.size() - 1)[budget.unmet(species)];
    }

    /** The middle of the step in which that first passed an amount. */
    double firstUnmet(int species, double amount) {
        int index = 1;
        while (index < totals.size() - 1 && totals.get(index)[budget.unmet(species)] <= amount) {
            index++;
        }
        Step step = steps.get(species).get(index);
        return step.time() - step.size() / 2;
    }

    /** @param sides their places in the budget, by name */
    Map<String, double[]> inflows(int species, Map<String, Integer> sides) {
        Map<String, double[]> inflows = new LinkedHashMap<>();
        sides.forEach((name, side) -> inflows.put(
                name,
                totals.stream()
                        .mapToDouble(total -> total[budget.inflow(species, side)])
                        .toArray()));
        return inflows;
    }

    double entropyRoundOff() {
        return entropyRoundOff;
    }
}
