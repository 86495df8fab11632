package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.port.SolutionValue;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;
import org.gradflow.solver.Solution;
import org.gradflow.solver.Step;

/** A run, one row a step: the figures of u, what came in through each side, and the same of each species. */
final class StepTable {
    /** What a cell is read from: one species' record. */
    private record Source(Solution solution, MassBalance balance) {}

    private record Quantity(String species, Column column, Function<Source, IntToDoubleFunction> byStep) {}

    private final List<Quantity> quantities = new ArrayList<>();

    StepTable(SolutionSpec spec) {
        add("u", Column.count("step"), Step::index);
        add("u", Column.number("t"), Step::time);
        add("u", Column.number("dt"), Step::size);
        addIfEntropy("entropy", Step::entropy);
        addIfEntropy("dissipation", Step::dissipation);
        addState("u", "");
        add("u", Column.count("active_constraints"), Step::activeConstraints);
        add("u", Column.count("newton_iterations"), Step::newtonIterations);
        add("u", Column.count("rejected_steps"), Step::rejected);
        addBudget("u", "", spec.openSides());
        for (SolutionSpec.Species species : spec.species()) {
            addState(species.name(), "_" + species.name());
            addBudget(species.name(), "_" + species.name(), species.openSides());
        }
    }

    List<Column> columns() {
        return quantities.stream().map(Quantity::column).toList();
    }

    Table of(SolutionValue value, Audit audit) {
        List<IntToDoubleFunction> cells = quantities.stream()
                .map(one -> one.byStep().apply(new Source(value.species(one.species()), audit.balance(one.species()))))
                .toList();
        return new Table(
                columns(),
                value.solution().steps().size(),
                () -> (row, values) -> Arrays.setAll(values, i -> cells.get(i).applyAsDouble((int) row)));
    }

    private void addState(String species, String suffix) {
        add(species, Column.number("mass" + suffix), Step::mass);
        add(species, Column.number("min" + suffix), Step::min);
        add(species, Column.number("max" + suffix), Step::max);
    }

    private void addBudget(String species, String suffix, List<String> sides) {
        add(species, Column.number("inflow" + suffix), Step::inflow);
        add(species, Column.number("source" + suffix), Step::source);
        add(species, Column.number("limiter_added" + suffix), Step::added);
        add(species, Column.number("limiter_moved" + suffix), Step::moved);
        quantities.add(
                new Quantity(species, Column.number("mass_error" + suffix), from -> each(from, from.balance()::error)));
        for (String side : sides) {
            quantities.add(new Quantity(species, Column.number("inflow_" + side + suffix), from -> {
                double[] mass = Objects.requireNonNull(
                        from.solution().details().inflows().get(side));
                return step -> mass[step];
            }));
        }
    }

    private void addIfEntropy(String name, ToDoubleFunction<Step> figure) {
        quantities.add(new Quantity(
                "u",
                Column.number(name),
                from -> from.solution().details().hasEntropy() ? each(from, figure) : step -> Double.NaN));
    }

    private void add(String species, Column column, ToDoubleFunction<Step> figure) {
        quantities.add(new Quantity(species, column, from -> each(from, figure)));
    }

    private static IntToDoubleFunction each(Source from, ToDoubleFunction<Step> figure) {
        return step -> figure.applyAsDouble(from.solution().steps().get(step));
    }
}
