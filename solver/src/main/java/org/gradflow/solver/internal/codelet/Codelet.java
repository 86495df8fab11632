package org.gradflow.solver.internal.codelet;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Records one kernel, and compiles it to an instance of a public interface with one method. The parameters of that are
 * numbers and arrays of numbers, each array perhaps followed by an offset. It returns a number or nothing.
 *
 * @param <T> the interface
 */
public final class Codelet<T> {
    /** Operands and operations take about three bytes each. */
    private static final int MOST_PER_PART = 1500;

    private final Class<T> type;
    private final Method method;
    private final Class<?>[] parameters;
    private final Map<Integer, Slice> slices = new HashMap<>();
    private int next;

    public Codelet(Class<T> type) {
        this.type = type;
        method = type.getMethods()[0];
        parameters = method.getParameterTypes();
    }

    /** The next parameter, which is an array, with its offset. */
    public Slice slice() {
        Slice slice = new Slice(take(double[].class));
        slices.put(next - 1, slice);
        next += next < parameters.length && parameters[next] == int.class ? 1 : 0;
        return slice;
    }

    /** The next parameter, which is a number. */
    public Value number() {
        return new Value(Value.Kind.NUMBER, take(double.class), 0);
    }

    public T compile() {
        return returning(Value.ZERO);
    }

    /** Compiles a kernel that has a result. */
    public T returning(Value result) {
        Optional<byte[]> bytes = Optional.empty();
        for (int most = MOST_PER_PART; bytes.isEmpty(); most /= 2) {
            bytes = new Emitter(method, new Schedule(slices, result, most)).classFile();
        }
        try {
            return type.cast(MethodHandles.lookup()
                    .defineHiddenClass(bytes.get(), true)
                    .lookupClass()
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The kernel " + type.getName() + " could not be made", e);
        }
    }

    private int take(Class<?> expected) {
        if (next == parameters.length || parameters[next] != expected) {
            throw new IllegalStateException("Parameter " + next + " of " + method + " is no " + expected);
        }
        return next++;
    }
}
