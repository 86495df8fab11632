package org.gradflow.solver.internal.codelet;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * An array that a {@link Codelet} is handed, counted from the offset that follows it among the parameters, if one does.
 * An entry that is written must not be reached through another slice of the same call.
 */
public final class Slice {
    private final int parameter;
    private final Map<Integer, Value> entries = new HashMap<>();
    private final Map<Integer, Value> stores = new HashMap<>();

    Slice(int parameter) {
        this.parameter = parameter;
    }

    /** An entry as it is by now. */
    public Value get(int index) {
        Value entry = entries.get(index);
        if (entry == null) {
            entry = new Value(Value.Kind.LOAD, parameter, index);
            entries.put(index, entry);
        }
        return entry;
    }

    public Value[] get(int first, int count) {
        return get(first, count, 1);
    }

    public Value[] get(int first, int count, int stride) {
        Value[] run = new Value[count];
        for (int i = 0; i < count; i++) {
            run[i] = get(first + i * stride);
        }
        return run;
    }

    public void set(int index, Value value) {
        entries.put(index, value);
        stores.put(index, new Value(Value.Kind.STORE, parameter, index, value));
    }

    public void set(int first, Value[] values) {
        for (int i = 0; i < values.length; i++) {
            set(first + i, values[i]);
        }
    }

    public void add(int index, Value value) {
        set(index, get(index).plus(value));
    }

    public void add(int first, Value[] values) {
        for (int i = 0; i < values.length; i++) {
            add(first + i, values[i]);
        }
    }

    /** The last writing of each entry. */
    Collection<Value> stores() {
        return stores.values();
    }

    boolean writes(int index) {
        return stores.containsKey(index);
    }
}
