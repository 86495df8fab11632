package org.gradflow.solver.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gradflow.formula.Formula;

/**
 * A source or an inflow, taken apart so that it can deliver its exact integral however narrow or short it is. Each
 * factor that depends on position alone becomes a <em>shape</em>, which is projected onto the cells and then stands in
 * the formula as one more field.
 *
 * @param law of the problem's fields, followed by the shapes
 * @param shapes formulas in position; those that move depend on time too
 * @param schedules by shape: its factor if that depends on time alone, otherwise zero
 */
public record Supply(Law law, List<Formula> shapes, List<Formula> schedules) {
    /** @param fields the names of the problem's fields, of which the first {@code species} are unknowns */
    public static Supply of(Formula formula, List<String> fields, int species) {
        List<String> unknowns = fields.subList(0, species);
        Set<String> position = new HashSet<>(fields.subList(species, fields.size()));
        position.addAll(List.of("x", "y"));
        List<Formula.Product> products = new ArrayList<>();
        Formula separable = Formula.constant(0);
        Formula moving = Formula.constant(0);
        Formula rest = Formula.constant(0);
        for (Formula term : formula.separate(position).isPresent() ? List.of(formula) : formula.summands()) {
            if (term.separate(position).isPresent()) {
                separable = separable.plus(term);
            } else if (unknowns.stream().noneMatch(term::dependsOn)) {
                moving = moving.plus(term);
            } else {
                rest = rest.plus(term);
            }
        }
        Optional<List<Formula.Product>> parts = separable.separate(position);
        parts.ifPresent(products::addAll);
        rest = parts.isPresent() ? rest : rest.plus(separable);
        products.add(new Formula.Product(moving, Formula.constant(1)));
        List<String> names = new ArrayList<>(fields);
        List<Formula> shapes = new ArrayList<>();
        List<Formula> schedules = new ArrayList<>();
        for (Formula.Product product : products) {
            Formula factor = product.outer();
            boolean scheduled = factor.inputs().equals(Set.of("t"));
            if (product.inner().isConstant() && !scheduled) {
                rest = rest.plus(product.inner().times(factor));
            } else {
                names.add("shape " + shapes.size());
                shapes.add(product.inner());
                schedules.add(scheduled ? factor : Formula.constant(0));
                rest = rest.plus(Formula.input(names.get(names.size() - 1)).times(factor));
            }
        }
        return new Supply(Law.of(rest, names, species), List.copyOf(shapes), List.copyOf(schedules));
    }

    boolean dependsOnTime() {
        return law.dependsOnTime() || shapes.stream().anyMatch(shape -> shape.dependsOn("t"));
    }

    public boolean isZero() {
        return law.isZero();
    }
}
