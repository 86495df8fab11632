package org.gradflow.fit;

import java.util.function.ToDoubleFunction;
import org.gradflow.solver.Step;

/** What was measured. */
public sealed interface Quantity {
    /** The name of the unknown; the first is {@code u}. */
    String species();

    /** Equal for the quantities that one instrument measures: the same but for the place. */
    default Quantity series() {
        return this;
    }

    /** The value of a species at a point. On an interval, y is 0. */
    record Value(String species, double x, double y) implements Quantity {
        @Override
        public Quantity series() {
            return new Value(species, 0, 0);
        }
    }

    /** A figure of the whole domain, such as the mass. */
    record Overall(String species, Figure figure) implements Quantity {}

    /** The mass that has come in through a side since the start. */
    record Inflow(String species, String side) implements Quantity {}

    /** The mass that comes in through a side in unit time, just before the time of the observation. */
    record Flux(String species, String side) implements Quantity {}

    /** The figures of a {@link Step} that belong to the equation and not to the method. */
    enum Figure {
        MASS(Step::mass),
        MIN(Step::min),
        MAX(Step::max),
        INFLOW(Step::inflow),
        SOURCE(Step::source),
        ENTROPY(Step::entropy),
        DISSIPATION(Step::dissipation);

        private final ToDoubleFunction<Step> reader;

        Figure(ToDoubleFunction<Step> reader) {
            this.reader = reader;
        }

        /** Its value after a step. */
        public double of(Step step) {
            return reader.applyAsDouble(step);
        }
    }
}
