package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.table.Numbers.brief;
import static org.gradflow.pipeline.table.Numbers.rounded;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** Whether the mass of one species changed by just what came in and was made. Measured, never assumed. */
final class MassBalance {
    /** How the solver and the monitor both tell of mass that the limiter made or took. */
    static final String CHANGE = "the limiter changed the mass";

    private final String species;
    private final List<Step> steps;
    private final double tolerance;
    private final boolean stores;
    private final boolean seeps;
    private final double scale;

    /** @param alone whether the problem has no other species, so that sentences need not name this one */
    MassBalance(SolutionValue value, Equation equation, double tolerance, boolean alone) {
        Solution solution = value.species(equation.name());
        species = alone ? "" : " of " + equation.name();
        steps = solution.steps();
        this.tolerance = tolerance;
        stores = equation.stores();
        seeps = added() < 0 && hasGivenUpperBound(value.problem(), equation.name());
        // A signed solution may have no mass at all, so its depth below zero counts too.
        double volume = equation.storesItself()
                ? Arrays.stream(solution.space().weights()).sum()
                : 0;
        scale = DoubleStream.concat(
                        steps.stream()
                                .flatMapToDouble(step -> DoubleStream.of(
                                        step.mass(), step.inflow(), step.source(), Math.min(step.min(), 0) * volume)),
                        solution.details().inflows().values().stream().flatMapToDouble(Arrays::stream))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    private static boolean hasGivenUpperBound(ProblemSpec problem, String name) {
        return name.equals("u")
                ? problem.limiter()
                        .filter(limiter -> limiter.get(LimiterSettings.UPPER).isPresent())
                        .isPresent()
                : problem.species().stream()
                        .anyMatch(one -> one.name().equals(name)
                                && one.settings().get(SpeciesSettings.UPPER).isPresent());
    }

    /** The change of mass that nothing accounts for, over the largest mass in play; NaN without storage. */
    double error(Step step) {
        double unexplained = step.mass() - steps.get(0).mass() - step.inflow() - step.source() - step.added();
        return !stores ? Double.NaN : unexplained == 0 ? 0 : unexplained / scale;
    }

    /** 0 for a species that has no mass to lose. */
    double largestError() {
        return stores ? Math.abs(error(worst())) : 0;
    }

    boolean holds() {
        return largestError() <= tolerance;
    }

    /** Whether it holds without any help from the limiter. */
    boolean isPlain() {
        return holds() && steps.stream().allMatch(step -> step.added() == 0);
    }

    /** What the limiter made up, if that is more than the balance may be off by. What seeps out is meant to go. */
    Optional<String> caution() {
        return stores && !seeps && Math.abs(added()) > tolerance * scale
                ? Optional.of("With mass = none, " + CHANGE + species + " by " + rounded(added(), 3) + ", which is "
                        + rounded(Math.abs(added()) / scale, 2) + " of it.")
                : Optional.empty();
    }

    String sentence() {
        if (!stores) {
            return "The equation" + species + " is steady, and has no mass to balance.";
        }
        String error = rounded(largestError(), 2);
        if (!holds()) {
            return "The mass balance" + species + " is off by " + error + " of the mass at t = " + brief(worst().time())
                    + ".";
        }
        return whatHeld() + (largestError() == 0 ? "." : " to " + error + ".");
    }

    private String whatHeld() {
        if (seeps) {
            return "With the " + rounded(-added(), 3) + " that left at the upper bound, the mass" + species
                    + " is balanced";
        }
        if (steps.stream().anyMatch(step -> step.added() != 0)) {
            return "Apart from what the limiter added, mass" + species + " is balanced";
        }
        return steps.stream().anyMatch(step -> step.inflow() != 0 || step.source() != 0)
                ? "The change of mass" + species + " equals inflow plus sources"
                : "Mass" + species + " is conserved";
    }

    private double added() {
        return steps.get(steps.size() - 1).added();
    }

    private Step worst() {
        return steps.stream()
                .max(Comparator.comparingDouble(step -> Math.abs(error(step))))
                .orElseThrow();
    }
}
