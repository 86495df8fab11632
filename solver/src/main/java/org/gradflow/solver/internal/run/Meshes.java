package org.gradflow.solver.internal.run;

import org.gradflow.solver.internal.adapt.Script;
import org.gradflow.solver.internal.space.Forest;

/** Chooses the mesh of each step. Returning the present mesh itself leaves it as it is. */
interface Meshes {
    /** The problem on its first mesh. */
    Discretization first(Method method, double time);

    /** The mesh for the step from the current state. */
    Forest before(Discretization present, double elapsed);

    /** The mesh on which the attempted step has to be taken again. */
    default Forest after(Discretization present, double elapsed) {
        return present.cells.forest;
    }

    /** One mesh throughout. */
    static Meshes fixed(Forest forest) {
        return new Meshes() {
            @Override
            public Discretization first(Method method, double time) {
                return Discretization.initial(method, forest, time);
            }

            @Override
            public Forest before(Discretization present, double elapsed) {
                return present.cells.forest;
            }
        };
    }

    /** Those of an earlier run. Its roots may lie a little elsewhere, as when a parameter moves an interface. */
    static Meshes of(Script script) {
        return new Meshes() {
            private Forest scripted = script.meshAfter(0);

            @Override
            public Discretization first(Method method, double time) {
                return Discretization.initial(method, scripted.on(method.setup().roots()), time);
            }

            @Override
            public Forest before(Discretization present, double elapsed) {
                Forest previous = scripted;
                scripted = script.meshAfter(elapsed);
                boolean same = scripted == previous || scripted.sameAs(previous);
                return same ? present.cells.forest : scripted.on(present.cells.forest.roots);
            }
        };
    }
}
