package org.gradflow.solver.internal.run;

import java.util.List;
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
        Limiter.Mass mass = setup.model.mass();
        return new Method(
                setup,
                setup.equations(orientation == Orientation.BOTH, steps == Integrator.Steps.PAPER),
                setup.model.degree(),
                orientation,
                mass == null ? Limiter.Mass.ELEMENT : mass,
                workers);
    }

    /**
     * The method that checks this one: a degree higher, and without the paper's choices that can pin a front or move
     * mass. A limiter that does not keep mass is part of the problem, and stays.
     */
    Method finer() {
        return new Method(
                setup,
                setup.equations(true, false),
                degree + 1,
                Orientation.BOTH,
                mass == Limiter.Mass.NONE ? mass : Limiter.Mass.ELEMENT,
                workers);
    }
}
