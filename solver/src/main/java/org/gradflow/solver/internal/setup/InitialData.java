package org.gradflow.solver.internal.setup;

import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Location;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.space.ReferenceCell;

/** Where a species' first state comes from. */
public sealed interface InitialData {
    /** A formula in position, in which t stands for the start time. */
    record Typed(Formula formula) implements InitialData {}

    /** A function that may be called from several threads. */
    record Given(DoubleBinaryOperator function) implements InitialData {}

    /**
     * The last state of an earlier run.
     *
     * @param coefficients Legendre's
     * @param bounds those that it obeyed
     */
    record Earlier(Forest forest, ReferenceCell reference, double[] coefficients, Bounds bounds)
            implements InitialData, DoubleBinaryOperator {
        @Override
        public double applyAsDouble(double x, double y) {
            Location at = forest.locate(x, y)
                    .orElseThrow(() -> new InvalidInputException(
                            "mesh",
                            Text.of(
                                    "reaches %s, which the earlier solution does not cover. Continue on the same"
                                            + " domain.",
                                    Text.place(forest.mesh(), x, y))));
            return reference.value(coefficients, at.cell() * reference.modes, at.xi(), at.eta());
        }
    }
}
