package org.gradflow.solver.internal.run;

import java.util.List;
import java.util.stream.Stream;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.internal.ldg.Orientation;
import org.gradflow.solver.internal.linalg.Workers;
import org.gradflow.solver.internal.model.Equations;
import org.gradflow.solver.internal.setup.Setup;

/**
 * How a march discretizes its problem, on whatever mesh.
 *
 * @param forms the equations to start with, and then perhaps those to go on with should the entropy rise
 */
record Method(
        Setup setup, List<Equations> forms, int degree, Orientation orientation, Limiter.Mass mass, Workers workers) {
    static Method of(Setup setup, Integrator.Flux flux, Integrator.Steps steps, Workers workers) {
        Orientation orientation =
                switch (flux) {
                    case SYMMETRIC -> Orientation.BOTH;
                    case LEFT -> Orientation.LEFT;
                    case RIGHT -> Orientation.RIGHT;
                };
        Limiter.Mass given = setup.model.mass();
        Limiter.Mass mass = given == null ? Limiter.Mass.ELEMENT : given;
        return new Method(
                setup,
                limited(setup.equations(orientation == Orientation.BOTH, steps == Integrator.Steps.PAPER), mass),
                setup.model.degree(),
                orientation,
                mass,
                workers);
    }

    /**
     * The method that checks this one: a degree higher, and without the paper's choices that can pin a front or move
     * mass. A limiter that does not keep mass is part of the problem, and stays.
     */
    Method finer() {
        Limiter.Mass checked = mass == Limiter.Mass.NONE ? mass : Limiter.Mass.ELEMENT;
        return new Method(
                setup, limited(setup.equations(true, false), checked), degree + 1, Orientation.BOTH, checked, workers);
    }

    /** Puts the form with free stages first, where there is one. */
    private static List<Equations> limited(List<Equations> forms, Limiter.Mass mass) {
        Stream<Equations> free = forms.get(0).withFreeStages().stream().filter(form -> mass == Limiter.Mass.ELEMENT);
        return Stream.concat(free, forms.stream()).toList();
    }
}
