package org.gradflow.formula;

import java.util.Arrays;
import java.util.Objects;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A function given by rows of argument and value, which formulas call by name: {@code rain(t)}. Outside its rows it
 * holds the end values. Immutable and thread-safe; a value or a range takes logarithmic time.
 */
public final class TableFunction {
    /** What happens between two rows. */
    public enum Interpolation {
        /** A straight line joins them. */
        LINEAR,
        /** A row's value holds until the next row. */
        STEP
    }

    private final String name;
    private final double[] arguments;
    private final Interpolation interpolation;
    private final int hash;

    /** Binary trees of extremes: entry i covers entries 2i and 2i + 1, and entry size() + row is that row's value. */
    private final double[] least;

    private final double[] greatest;

    /** The table of which this one is the slope. A slope is 0 before its first row. */
    private final @Nullable TableFunction antiderivative;

    /** Built on first use. Threads may race to build it, and any copy will do. */
    private @Nullable TableFunction slope;

    private TableFunction(
            String name,
            double[] arguments,
            double[] values,
            Interpolation interpolation,
            @Nullable TableFunction antiderivative) {
        this.name = name;
        this.arguments = arguments;
        this.interpolation = interpolation;
        this.antiderivative = antiderivative;
        int n = arguments.length;
        least = new double[2 * n];
        System.arraycopy(values, 0, least, n, n);
        greatest = least.clone();
        for (int i = n - 1; i > 0; i--) {
            least[i] = Math.min(least[2 * i], least[2 * i + 1]);
            greatest[i] = Math.max(greatest[2 * i], greatest[2 * i + 1]);
        }
        hash = Objects.hash(name, interpolation.name(), Arrays.hashCode(arguments), Arrays.hashCode(values));
    }

    /**
     * A table from rows in any order.
     *
     * @throws InvalidInputException with the setting {@code function}, if there is no row, an entry is not finite or an
     *     argument comes twice
     */
    public static TableFunction of(String name, double[] arguments, double[] values, Interpolation interpolation) {
        int n = arguments.length;
        if (n != values.length) {
            throw refusal(name, "has " + n + " arguments but " + values.length + " values. Give both in each row.");
        }
        if (n == 0) {
            throw refusal(name, "is empty. Give it at least one row of an argument and a value.");
        }
        double[] sorted = new double[n];
        for (int row = 0; row < n; row++) {
            if (!Double.isFinite(arguments[row]) || !Double.isFinite(values[row])) {
                throw refusal(
                        name,
                        "holds " + arguments[row] + " and " + values[row] + " in row " + (row + 1)
                                + ". Both must be finite numbers: mend or remove the row.");
            }
            sorted[row] = arguments[row] + 0.0; // adding zero turns -0 into 0
        }
        Arrays.sort(sorted);
        double[] ordered = new double[n];
        int[] origins = new int[n];
        for (int row = 0; row < n; row++) {
            int place = Arrays.binarySearch(sorted, arguments[row] + 0.0);
            if (origins[place] != 0) {
                throw refusal(
                        name,
                        "repeats the argument " + sorted[place] + ", in rows " + origins[place] + " and " + (row + 1)
                                + ". Keep one of them; for a jump, use step interpolation.");
            }
            origins[place] = row + 1;
            ordered[place] = values[row] + 0.0;
        }
        return new TableFunction(name, sorted, ordered, interpolation, null);
    }

    private static InvalidInputException refusal(String name, String problem) {
        return new InvalidInputException("function", "the table '" + Source.brief(name) + "' " + problem);
    }

    /** The name that messages use. */
    public String name() {
        return name;
    }

    public Interpolation interpolation() {
        return interpolation;
    }

    /** The number of rows. */
    public int size() {
        return arguments.length;
    }

    /** A copy of the arguments, ascending. */
    public double[] arguments() {
        return arguments.clone();
    }

    /** A copy of the values, in the order of {@link #arguments}. */
    public double[] values() {
        return Arrays.copyOfRange(least, size(), 2 * size());
    }

    /** The argument of a row, counted from 0 in ascending order. */
    public double argument(int row) {
        return arguments[row];
    }

    /** The interval from the first argument to the last. */
    public Interval domain() {
        return new Interval(arguments[0], arguments[size() - 1]);
    }

    /** The last row whose argument is at most the given one, or -1. */
    public int rowAt(double argument) {
        int found = Arrays.binarySearch(arguments, argument + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    /** The interpolated value; NaN for NaN. */
    public double value(double argument) {
        if (Double.isNaN(argument)) {
            return argument;
        }
        int row = rowAt(argument);
        if (row < 0) {
            return antiderivative == null ? rowValue(0) : 0;
        }
        double left = rowValue(row);
        if (interpolation == Interpolation.STEP || row == size() - 1) {
            return left;
        }
        double right = rowValue(row + 1);
        double share = (argument - arguments[row]) / (arguments[row + 1] - arguments[row]);
        double value = left + share * (right - left);
        return left < right ? Math.min(value, right) : Math.max(value, right);
    }

    /** The least value for arguments from {@code low} to {@code high}. */
    public double min(double low, double high) {
        double min = Math.min(value(low), value(high));
        for (int i = size() + rowAt(low) + 1, j = size() + rowAt(high) + 1; i < j; i = (i + 1) / 2, j /= 2) {
            min = Math.min(min, Math.min(i % 2 == 1 ? least[i] : min, j % 2 == 1 ? least[j - 1] : min));
        }
        return min;
    }

    /** The greatest value for arguments from {@code low} to {@code high}. */
    public double max(double low, double high) {
        double max = Math.max(value(low), value(high));
        for (int i = size() + rowAt(low) + 1, j = size() + rowAt(high) + 1; i < j; i = (i + 1) / 2, j /= 2) {
            max = Math.max(max, Math.max(i % 2 == 1 ? greatest[i] : max, j % 2 == 1 ? greatest[j - 1] : max));
        }
        return max;
    }

    /** The derivative of a linear table, as a step table. */
    TableFunction slope() {
        TableFunction ready = slope;
        if (ready == null) {
            double[] slopes = new double[size()];
            for (int row = 0; row + 1 < size(); row++) {
                slopes[row] = (rowValue(row + 1) - rowValue(row)) / (arguments[row + 1] - arguments[row]);
            }
            ready = new TableFunction(name + "'", arguments, slopes, Interpolation.STEP, this);
            slope = ready;
        }
        return ready;
    }

    /** The table that the user gave: this one, unless it is a {@link #slope}. */
    TableFunction given() {
        return antiderivative == null ? this : antiderivative;
    }

    double rowValue(int row) {
        return least[size() + row];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || other instanceof TableFunction table
                        && hash == table.hash
                        && name.equals(table.name)
                        && interpolation == table.interpolation
                        && Objects.equals(antiderivative, table.antiderivative)
                        && Arrays.equals(arguments, table.arguments)
                        && Arrays.equals(least, table.least);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return name + " (" + size() + " rows, " + interpolation + ")";
    }
}
