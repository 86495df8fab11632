package org.gradflow.solver.internal.codelet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Puts a kernel's operations into statements, and those into parts. Java leaves a long method to its
 * interpreter, so each part becomes a method of its own, and hands values on to later ones through an array.
 */
final class Schedule {
    private static final int MOST_PER_STATEMENT = 100;

    /** Each statement is a store, or a value to be kept. The operands that it alone needs are computed within it. */
    final List<List<Value>> parts = new ArrayList<>();

    final Value result;

    /** The places of the values that a later part needs. */
    final Map<Value, Integer> handedOn = new HashMap<>();

    private final Map<Value, Integer> uses = new HashMap<>();
    private final Map<Value, Integer> partOf = new HashMap<>();

    /** @param mostPerPart in operands and operations, with an entry of an array as two */
    Schedule(Map<Integer, Slice> slices, Value result, int mostPerPart) {
        this.result = result;
        List<Value> needed = needed(slices.values());
        Map<Value, Integer> sizes = new HashMap<>();
        int filled = mostPerPart;
        for (Value value : needed) {
            int size = value.kind == Value.Kind.LOAD || value.kind == Value.Kind.STORE ? 2 : 1;
            for (Value operand : value.operands) {
                size += sizes.getOrDefault(operand, 1);
            }
            Slice slice = value.kind == Value.Kind.LOAD ? slices.get(value.parameter) : null;
            boolean shared = value.operands.length > 0 && uses.getOrDefault(value, 0) > 1;
            boolean overwritten = slice != null && slice.writes(value.index);
            boolean placed = value.kind == Value.Kind.STORE || value.kind == Value.Kind.NOW;
            if (placed || shared || overwritten || size > MOST_PER_STATEMENT) {
                if (filled + size + 2 > mostPerPart) {
                    parts.add(new ArrayList<>());
                    filled = 0;
                }
                filled += size + 2;
                parts.get(parts.size() - 1).add(value);
                partOf.put(value, parts.size() - 1);
            } else {
                sizes.put(value, size);
            }
        }
        if (parts.isEmpty()) {
            parts.add(List.of());
        }
        for (int part = 1; part < parts.size(); part++) {
            for (Value read : reads(part)) {
                if (partOf.getOrDefault(read, part) < part) {
                    handedOn.putIfAbsent(read, handedOn.size());
                }
            }
        }
    }

    /** Whether a value is not computed where it is used, but has a statement of its own or is read from an array. */
    boolean isRead(Value value) {
        return value.kind == Value.Kind.LOAD || partOf.containsKey(value);
    }

    /** What a part reads, once for each time. */
    List<Value> reads(int part) {
        List<Value> reads = new ArrayList<>();
        for (Value statement : parts.get(part)) {
            for (Value operand : statement.operands) {
                collect(operand, reads);
            }
        }
        if (part == parts.size() - 1) {
            collect(result, reads);
        }
        return reads;
    }

    private void collect(Value value, List<Value> reads) {
        if (isRead(value)) {
            reads.add(value);
            return;
        }
        for (Value operand : value.operands) {
            collect(operand, reads);
        }
    }

    /** All that the stores and the result depend on, in the order in which it was written. */
    private List<Value> needed(Collection<Slice> slices) {
        List<Value> needed = new ArrayList<>(List.of(result));
        uses.put(result, 1);
        for (Slice slice : slices) {
            needed.addAll(slice.stores());
        }
        for (int i = 0; i < needed.size(); i++) {
            for (Value operand : needed.get(i).operands) {
                Integer before = uses.get(operand);
                uses.put(operand, before == null ? 1 : before + 1);
                if (before == null) {
                    needed.add(operand);
                }
            }
        }
        needed.sort(Comparator.comparingLong(value -> value.time));
        return needed;
    }
}
