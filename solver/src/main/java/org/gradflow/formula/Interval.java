package org.gradflow.formula;

/**
 * The numbers from {@code low} to {@code high}, both included. It is empty if {@code low > high}.
 *
 * @param mayBeUndefined whether the quantity may also be NaN
 */
public record Interval(double low, double high, boolean mayBeUndefined) {
    /** All finite numbers. */
    public static final Interval ALL = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);

    /** The range of a quantity that has no value anywhere. */
    public static final Interval UNDEFINED = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true);

    /** Refuses NaN as an end. */
    public Interval {
        if (Double.isNaN(low) || Double.isNaN(high)) {
            throw new IllegalArgumentException("an interval from " + low + " to " + high);
        }
    }

    /** The range of a quantity that is defined throughout. */
    public Interval(double low, double high) {
        this(low, high, false);
    }

    /** The interval that holds one number. */
    public static Interval of(double value) {
        return Double.isNaN(value) ? UNDEFINED : new Interval(value, value);
    }

    /** What an input can be if nothing is known about it: a region is 0 or 1, and the others are finite. */
    public static Interval ofInput(String input) {
        return Scope.isRegionInput(input) ? new Interval(0, 1) : ALL;
    }

    public boolean isEmpty() {
        return low > high;
    }

    /** Whether the quantity is certain to be a finite number. */
    public boolean isFinite() {
        return !mayBeUndefined && Double.isFinite(low) && Double.isFinite(high);
    }

    /** Whether the quantity can have this value, which may be NaN. */
    public boolean contains(double value) {
        return Double.isNaN(value) ? mayBeUndefined : low <= value && value <= high;
    }

    public double width() {
        return isEmpty() ? 0 : high - low;
    }

    /** The greatest absolute value. */
    public double magnitude() {
        return isEmpty() ? 0 : Math.max(Math.abs(low), Math.abs(high));
    }
}
