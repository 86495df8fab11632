package org.gradflow.solver.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;
import org.gradflow.formula.Interval;
import org.gradflow.formula.Scope;

/** A range for each input of a formula, with x, y and t first. Immutable. */
final class Box {
    static final int X = 0;
    static final int Y = 1;
    static final int T = 2;

    /** A fraction of a range at which formulas are unlikely to do anything special. */
    static final double GENERIC = 0.4142135623730951;

    /** A range wider than this has no scale of its own, and is divided by orders of magnitude. */
    private static final double VAST = 1e100;

    final List<String> names;
    private final double[] low;
    private final double[] high;

    private Box(List<String> names, double[] low, double[] high) {
        this.names = names;
        this.low = low;
        this.high = high;
    }

    /** An input that has no range is unknown if the formula uses it, and otherwise 0. */
    static Box of(Formula formula, Map<String, Interval> ranges) {
        List<String> names = inputsOf(formula);
        Box box = new Box(names, new double[names.size()], new double[names.size()]);
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            Interval range =
                    ranges.getOrDefault(name, formula.dependsOn(name) ? Interval.ofInput(name) : Interval.of(0));
            if (range.isEmpty()) {
                throw new IllegalArgumentException("the range of " + name + " is empty: " + range);
            }
            box.low[k] = Math.max(range.low(), -Double.MAX_VALUE);
            box.high[k] = Math.min(range.high(), Double.MAX_VALUE);
        }
        return box;
    }

    static List<String> inputsOf(Formula formula) {
        List<String> names = new ArrayList<>(List.of("x", "y", "t"));
        formula.inputs().stream().filter(name -> !names.contains(name)).forEachOrdered(names::add);
        return List.copyOf(names);
    }

    int size() {
        return low.length;
    }

    double low(int input) {
        return low[input];
    }

    double high(int input) {
        return high[input];
    }

    double width(int input) {
        return high[input] - low[input];
    }

    boolean isVast(int input) {
        return width(input) > VAST;
    }

    /** Whether the input takes only the values at the ends of its range. */
    boolean isDiscrete(int input) {
        return Scope.isRegionInput(names.get(input)) || Math.nextUp(low[input]) >= high[input];
    }

    Box with(int input, double from, double to) {
        Box box = new Box(names, low.clone(), high.clone());
        box.low[input] = from;
        box.high[input] = to;
        return box;
    }

    /** The value that lies so far along the range of an input. */
    double at(int input, double fraction) {
        if (isDiscrete(input)) {
            return low[input];
        }
        if (isVast(input)) {
            double order = (1 - fraction) * order(low[input]) + fraction * order(high[input]);
            double value = Math.copySign(Math.expm1(Math.abs(order)), order);
            if (low[input] < value && value < high[input]) {
                return value;
            }
        }
        return Math.max(low[input], Math.min(high[input], (1 - fraction) * low[input] + fraction * high[input]));
    }

    private static double order(double value) {
        return Math.copySign(Math.log1p(Math.abs(value)), value);
    }

    /** The point that lies so far along the diagonal. */
    double[] point(double fraction) {
        double[] point = new double[size()];
        Arrays.setAll(point, input -> at(input, fraction));
        return point;
    }

    List<Box> halves(int input) {
        double middle = at(input, 0.5);
        return List.of(
                with(input, low[input], middle), with(input, isDiscrete(input) ? high[input] : middle, high[input]));
    }

    /** The share of the whole's range that is left of an input. It falls by half with each halving. */
    double share(int input, Box whole) {
        if (width(input) == 0) {
            return 0;
        }
        return whole.isVast(input)
                ? Math.max(Double.MIN_NORMAL, order(high[input]) - order(low[input]))
                        / (order(whole.high[input]) - order(whole.low[input]))
                : width(input) / whole.width(input);
    }

    /** The input among these {@link Inspector#bit}s that has been halved least, or -1 if each is a single value. */
    int widest(long inputs, Box whole) {
        int widest = -1;
        double most = 0;
        for (int input = 0; input < size(); input++) {
            if ((inputs & Inspector.bit(input)) != 0 && share(input, whole) > most) {
                most = share(input, whole);
                widest = input;
            }
        }
        return widest;
    }

    /** Makes this the inspector's box, and evaluates it. */
    void inspect(Inspector inspector) {
        for (int input = 0; input < size(); input++) {
            inspector.set(input, low[input], high[input]);
        }
        inspector.evaluate();
    }
}
