package org.gradflow.fit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gradflow.fit.Experiments.UNTIL_1;
import static org.gradflow.fit.Experiments.ripple;

import java.util.List;
import java.util.OptionalDouble;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gradflow.InvalidInputException;
import org.junit.jupiter.api.Test;

class DataCheckTest {
    private static final Quantity MIDDLE = new Quantity.Value("u", 0.5, 0);
    private static final Parameter D = Parameter.of("D", 1);
    private static final Fitter FITTER = Fitter.of(ripple("D", "0"), UNTIL_1, List.of(D));

    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatThrownBy(call).isInstanceOf(InvalidInputException.class).hasMessageContainingAll(words);
    }

    private static void assertRefused(Observation observation, String... words) {
        assertRefused(() -> FITTER.check(List.of(observation)), words);
    }

    @Test
    void namesABadObservation() {
        assertRefused(new Observation(2, MIDDLE, 1), "data:", "t = 2", "end_time");
        assertRefused(new Observation(-1, MIDDLE, 1), "t = -1", "start_time");
        assertRefused(new Observation(1, new Quantity.Value("u", 1.5, 0), 1), "x = 1.5", "outside the mesh");
        assertRefused(new Observation(1, new Quantity.Value("v", 0.5, 0), 1), "'v'", "no species");
        assertRefused(new Observation(1, new Quantity.Inflow("u", "left"), 1), "'left'", "no open side");
        assertRefused(new Observation(0, new Quantity.Flux("u", "left"), 1), "flux at the start");
        assertRefused(new Observation(1, MIDDLE, Double.POSITIVE_INFINITY), "infinity");
        assertRefused(new Observation(1, MIDDLE, 1, OptionalDouble.of(0)), "standard deviation 0");
        assertRefused(() -> FITTER.fit(List.of()), "fewer rows");
    }

    @Test
    void namesABadParameterOrSetting() {
        assertRefused(() -> Fitter.of(ripple("1", "0"), UNTIL_1, List.of()), "parameters:", "nothing");
        assertRefused(() -> Fitter.of(ripple("D", "0"), UNTIL_1, List.of(D, D)), "D twice");
        assertRefused(() -> D.within(2, 3), "bounds:", "starts at 1");
        assertRefused(() -> D.within(1, 1), "bounds:", "no room");
        assertRefused(() -> FITTER.withConfidence(95), "confidence:");
        assertRefused(() -> FITTER.withMaxIterations(0), "max_iterations:");
    }

    @Test
    void saysWhyTheStartCannotBeSolved() {
        Fitter fitter = Fitter.of(ripple("D", "u^2"), UNTIL_1, List.of(D));

        assertRefused(() -> fitter.fit(List.of(new Observation(1, MIDDLE, 1))), "start values", "Stopped at t =");
    }
}
