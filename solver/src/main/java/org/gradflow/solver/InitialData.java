package org.gradflow.solver;

import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Location;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.internal.space.AdaptiveProjection.Field;

/** Where a run's first state comes from. */
sealed interface InitialData {
    /** The data as a function, for one thread. */
    Field field(double startTime);

    record Typed(Formula formula) implements InitialData {
        @Override
        public Field field(double startTime) {
            return Field.of(formula, startTime);
        }
    }

    record Given(DoubleBinaryOperator function) implements InitialData {
        @Override
        public Field field(double startTime) {
            return Field.of(function);
        }
    }

    /** The last state of an earlier run. */
    record Earlier(Solution solution) implements InitialData {
        @Override
        public Field field(double startTime) {
            return Field.of(this::value);
        }

        /** Whether the state can be taken over as it is. */
        boolean isIn(Space space) {
            return solution.space().degree() == space.degree()
                    && solution.space().mesh().equals(space.mesh());
        }

        private double value(double x, double y) {
            Mesh mesh = solution.space().mesh();
            Location at = mesh.locate(x, y)
                    .orElseThrow(() -> new InvalidInputException(
                            "mesh",
                            Text.of(
                                    "reaches %s, which the earlier solution does not cover. Continue on"
                                            + " the same domain.",
                                    Text.place(mesh, x, y))));
            return solution.space().value(solution.last().coefficients(), at.cell(), at.xi(), at.eta());
        }
    }
}
