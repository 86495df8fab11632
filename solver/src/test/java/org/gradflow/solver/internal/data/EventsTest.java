package org.gradflow.solver.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.formula.Scope;
import org.gradflow.formula.TableFunction;
import org.gradflow.formula.Variable;
import org.gradflow.solver.internal.data.Events.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Times and integrals are closed forms. */
class EventsTest {
    private static final Map<String, Interval> BOX =
            Map.of("x", new Interval(0, 1), "y", new Interval(0, 1), "u", new Interval(0, 2));

    /** The nodes and the two sets of weights of Cash and Karp's pair of orders 5 and 4. */
    private static final double[][] PAIR = {
        {0, 0.2, 0.3, 0.6, 1, 0.875},
        {37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771},
        {2825.0 / 27648, 0, 18575.0 / 48384, 13525.0 / 55296, 277.0 / 14336, 0.25}
    };

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (t < 6) + 5*(20 < t < 20.001)             | 6 20 20.001 | true
            (abs(x - 0.3) < 1e-9)*(t >= 7)            | 7           | true
            if(t < 7, 1 + exp(-(x - 0.7)^2/1e-8), 1)  | 7           | true
            u^2 + 1e-12*sign(t - 25)                  | 25          | true
            (t < 4)*(t < 9)                           | 4           | true
            t*t - 2*t > 3                             | 3           | true
            if(t < 1, x*t, x)                         | 1           | false
            1000 + abs(t - 50) + min(t, 3)            | 3 50        | false
            (t > 5)*sqrt(t - 5)                       | 5           | false
            """)
    void locatesSwitchesToTheLastDigit(String text, String times, boolean jump) {
        List<Event> events = Events.find(Formula.parse(text), BOX, 0, 100);
        String[] expected = times.split(" ");
        assertThat(events).hasSize(expected.length).allMatch(event -> event.jump() == jump);
        for (int i = 0; i < expected.length; i++) {
            assertThat(events.get(i).time()).isCloseTo(Double.parseDouble(expected[i]), withinPercentage(1e-13));
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyRowOfATableIsAnEvent(TableFunction.Interpolation interpolation) {
        double[] times = IntStream.range(0, 5000).mapToDouble(i -> 0.1 * i).toArray();
        TableFunction rain =
                TableFunction.of("rain", times, new Random(1).doubles(5000).toArray(), interpolation);
        Scope scope = new Scope(Map.of(), EnumSet.allOf(Variable.class), List.of(), List.of(), Map.of("rain", rain));
        boolean jump = interpolation == TableFunction.Interpolation.STEP;
        assertThat(Events.find(Formula.parse("x*rain(t)", scope), BOX, 0, 600))
                .isEqualTo(IntStream.range(1, 5000)
                        .mapToObj(i -> new Event(times[i], jump))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"exp(-t), 0", "sqrt(t), 0", "1/sqrt(t), 0", "u*t^2, 0", "x < t/20, 0", "(x - sin(t))^2, 1"})
    void tameFormulasGetNextToNone(String text, int most) {
        assertThat(Events.find(Formula.parse(text), BOX, 0, 10)).hasSizeLessThanOrEqualTo(most);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-((t - c)/w)^2)                       | w*sqrt(pi)
            1/cosh((t - c)/w)^2                       | 2*w
            w^2/(w^2 + (t - c)^2)                     | w*(atan(c/w) + atan((100 - c)/w))
            tanh((t - c)/w) - tanh((t - c)/w - 3)     | 6*w
            t*exp(-t/w)/w                             | w
            exp(-(t - c)^2/(w^2*(1 + u)))             | w*sqrt(pi)
            exp(-(x - (t - c)/w)^2/0.01)              | w*sqrt(pi)/10
            (t < c + 1)*exp(-((t - c)/w)^2)*(x > t - 99) | w*sqrt(pi)
            """)
    void aPairThatStepsFromEventToEventDeliversEachPulse(String text, String integral) {
        Random random = new Random(2);
        for (int trial = 0; trial < 10; trial++) {
            Map<String, Double> parameters =
                    Map.of("c", 10 + 80 * random.nextDouble(), "w", Math.pow(10, -1 - trial / 2.0));
            Formula f = Formula.parse(text, parameters);
            double exact = Formula.parse(integral, parameters).value(0, 0, 0, 0);
            assertThat(march(t -> f.value(0.5, 0.5, t, 0), Events.find(f, BOX, 0, 100), 1e-7 * exact))
                    .as("%s", parameters)
                    .isCloseTo(exact, withinPercentage(0.01));
        }
    }

    @Test
    void noPulseOfATrainIsOverlooked() {
        Formula train = Formula.parse("exp(-1e6*cos(pi*t)^2)");
        double each = 1e-3 / Math.sqrt(Math.PI) * (1 + 0.25e-6);
        assertThat(march(t -> train.value(0, 0, t, 0), Events.find(train, BOX, 0, 100), 1e-7 * each))
                .isCloseTo(100 * each, withinPercentage(0.001));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            abs(x - 1000*(t - 5)) < 0.01                         | 4.99999 | 5.00101
            (x - 0.5)^2 + (y - 0.5)^2 < 1e-8 - (t - 5)^2         | 4.9999  | 5.0001
            (abs(x - t/100) < 1e-4)*(abs(x - 0.5) < 1e-4)        | 49.98   | 50.02
            """)
    void aStepEndsWhileAPassingPatchIsThere(String text, double from, double to) {
        assertThat(Events.find(Formula.parse(text), BOX, 0, 100))
                .hasSizeLessThan(20)
                .anyMatch(event -> from < event.time() && event.time() < to);
    }

    @Test
    void refusesTooMany() {
        assertThatThrownBy(() -> Events.find(Formula.parse("sin(t)"), BOX, 0, 1e9))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("formula: ")
                .hasMessageContaining("1,000,000");
    }

    /** Tries each span between events as one step, which gives a pulse the best chance to hide. */
    private static double march(DoubleUnaryOperator f, List<Event> events, double tolerance) {
        double sum = 0;
        for (int i = 0; i <= events.size(); i++) {
            sum += step(
                    f,
                    i == 0 ? 0 : events.get(i - 1).time(),
                    i == events.size() ? 100 : events.get(i).time(),
                    tolerance);
        }
        return sum;
    }

    private static double step(DoubleUnaryOperator f, double from, double to, double tolerance) {
        double high = 0;
        double low = 0;
        for (int stage = 0; stage < 6; stage++) {
            double value = (to - from) * f.applyAsDouble(from + PAIR[0][stage] * (to - from));
            high += PAIR[1][stage] * value;
            low += PAIR[2][stage] * value;
        }
        double middle = (from + to) / 2;
        return Math.abs(high - low) <= tolerance
                ? high
                : step(f, from, middle, tolerance) + step(f, middle, to, tolerance);
    }
}
