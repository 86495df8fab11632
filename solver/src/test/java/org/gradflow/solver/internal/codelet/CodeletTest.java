package org.gradflow.solver.internal.codelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A compiled kernel against the same operations done by Java, to the last bit. */
class CodeletTest {
    private static final int LENGTH = 200;
    private static final int OFFSET = 7;

    public interface Kernel {
        double run(double number, double[] read, double[] changed, int at);
    }

    /** The longest need many methods, and more local variables than fit into a byte. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 30, 1000, 20_000})
    void aRandomProgramGivesWhatJavaGives(int operations) {
        Random random = new Random(operations);
        double[] read = random.doubles(LENGTH, -1, 1).toArray();
        double[] changed = random.doubles(OFFSET + LENGTH, -1, 1).toArray();
        double[] expected = changed.clone();
        Codelet<Kernel> code = new Codelet<>(Kernel.class);
        List<Value> values = new ArrayList<>(List.of(code.number()));
        List<Double> numbers = new ArrayList<>(List.of(0.3));
        Slice source = code.slice();
        Slice target = code.slice();
        for (int i = 0; i < operations; i++) {
            int first = values.size() - 1 - random.nextInt(Math.min(3, values.size()));
            int second = random.nextInt(values.size());
            int index = random.nextInt(LENGTH);
            Value a = values.get(first);
            Value b = values.get(second);
            double x = numbers.get(first);
            double y = numbers.get(second);
            int choice = random.nextInt(9);
            if (choice == 8) {
                target.set(index, a);
                expected[OFFSET + index] = x;
                continue;
            }
            values.add(List.of(
                            a.plus(source.get(index)),
                            target.get(index).minus(b),
                            a.times(source.get(index)),
                            a.over(b.times(b).plus(Value.of(1))),
                            a.negative().now(),
                            a.min(b),
                            a.max(b),
                            a.ifPositive(b, a.times(0.5)))
                    .get(choice));
            numbers.add(List.of(
                            x + read[index],
                            expected[OFFSET + index] - y,
                            x * read[index],
                            x / (y * y + 1),
                            -x,
                            y < x ? y : x,
                            y > x ? y : x,
                            x > 0 ? y : x * 0.5)
                    .get(choice));
        }
        Kernel kernel = code.returning(values.get(values.size() - 1));
        assertThat(kernel.run(0.3, read, changed, OFFSET)).isEqualTo(numbers.get(numbers.size() - 1));
        assertThat(changed).containsExactly(expected);
    }

    @Test
    void aFactorOfZeroRemovesItsTermAndTheReadingOfIt() {
        Codelet<Kernel> code = new Codelet<>(Kernel.class);
        Value number = code.number();
        Kernel kernel = code.returning(number.plus(code.slice().get(5).times(Value.ZERO)));
        assertThat(kernel.run(2, new double[0], new double[0], 0)).isEqualTo(2);
    }

    @Test
    void aKernelCannotReachBeyondItsArrays() {
        Codelet<Kernel> code = new Codelet<>(Kernel.class);
        code.number();
        Kernel kernel = code.returning(code.slice().get(5));
        assertThatThrownBy(() -> kernel.run(0, new double[5], new double[0], 0))
                .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }
}
