package org.gradflow.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;

/**
 * Finite values at distinct points, sorted by y and then by x. In 1D every y is 0.
 *
 * @param columns the distinct values of x, rising
 * @param rows the distinct values of y, rising
 */
record Samples(double[] x, double[] y, double[] u, double[] columns, double[] rows) {
    static final String SETTING = "initial_file";

    /** Negative values count as noise while the lowest is no deeper than this fraction of the highest value. */
    private static final double NOISE_FRACTION = 0.2;

    /** Coordinates that agree to this relative precision are one: 0.1 + 0.2 and 0.3, say. */
    private static final double SAME_COORDINATE = 1e-13;

    /** Differences and products of larger numbers could overflow. */
    private static final double MAX_MAGNITUDE = 1e100;

    /** Drops incomplete rows, averages duplicates and lifts negative noise to zero, adding a note for each. */
    static Samples clean(int dimension, double[] x, double[] y, double[] u, List<String> notes) {
        if (x.length != u.length || y.length != 0 && y.length != u.length) {
            throw new IllegalArgumentException("the columns differ in length");
        }
        if (dimension == 2 && y.length == 0 && u.length > 0) {
            throw error("the mesh is 2D, but the data has no y. Add a column y.");
        }
        if (dimension == 1
                && Range.of(Arrays.stream(y).filter(Double::isFinite).toArray()).length() > 0) {
            throw error("the mesh is 1D, but the data varies in y. Remove the column y, or set cells_y for a 2D mesh.");
        }
        double[] ys = dimension == 1 ? new double[u.length] : y;
        int[] kept = completeRows(x, ys, u, notes);
        Samples samples = merge(pick(x, kept), pick(ys, kept), pick(u, kept), notes);
        if (samples.u.length <= dimension) {
            throw error("the data has " + count(samples.u.length, "distinct point") + " with a value, but " + dimension
                    + "D needs at least " + (dimension + 1) + ". Check the columns, or type a formula.");
        }
        if (dimension == 2 && (samples.columns.length == 1 || samples.rows.length == 1)) {
            throw onOneLine();
        }
        liftNoise(samples.u, notes);
        return samples;
    }

    /** Whether there is a value for each pair of a column and a row. Always so in 1D. */
    boolean isFullGrid() {
        return (long) columns.length * rows.length == u.length;
    }

    static InvalidInputException error(String problem) {
        return new InvalidInputException(SETTING, problem);
    }

    static InvalidInputException onOneLine() {
        return error("all points lie on one line, which cannot fill a 2D domain. Add points off it, or use a 1D mesh.");
    }

    private static int[] completeRows(double[] x, double[] y, double[] u, List<String> notes) {
        int[] kept = IntStream.range(0, u.length)
                .filter(row -> !Double.isNaN(x[row]) && !Double.isNaN(y[row]) && !Double.isNaN(u[row]))
                .toArray();
        for (int row : kept) {
            if (Math.max(Math.abs(u[row]), Math.max(Math.abs(x[row]), Math.abs(y[row]))) > MAX_MAGNITUDE) {
                throw error("row " + (row + 1) + " of the data holds a number that is infinite or beyond 1e100."
                        + " Correct it, or leave it empty.");
            }
        }
        if (kept.length < u.length) {
            notes.add("Skipped " + (u.length - kept.length) + " of " + count(u.length, "row")
                    + " of the initial data for a missing value.");
        }
        return kept;
    }

    private static Samples merge(double[] x, double[] y, double[] u, List<String> notes) {
        double[] columns = distinct(x);
        double[] rows = distinct(y);
        long[] keys = new long[u.length];
        Arrays.setAll(keys, i -> (long) rank(rows, y[i]) * columns.length + rank(columns, x[i]));
        long[] points = Arrays.stream(keys).sorted().distinct().toArray();
        double[] means = new double[points.length];
        int[] counts = new int[points.length];
        int[] pointOfRow = new int[u.length];
        for (int i = 0; i < u.length; i++) {
            int point = Arrays.binarySearch(points, keys[i]);
            pointOfRow[i] = point;
            means[point] += (u[i] - means[point]) / ++counts[point];
        }
        if (points.length < u.length) {
            double deviation = IntStream.range(0, u.length)
                    .mapToDouble(i -> Math.abs(u[i] - means[pointOfRow[i]]))
                    .max()
                    .orElse(0);
            notes.add("Averaged the duplicate rows of the initial data at "
                    + count(Arrays.stream(counts).filter(each -> each > 1).count(), "point")
                    + "; they differ from their mean by up to " + Range.show(deviation) + ".");
        }
        double[] xs = new double[points.length];
        double[] ys = new double[points.length];
        Arrays.setAll(xs, i -> columns[(int) (points[i] % columns.length)]);
        Arrays.setAll(ys, i -> rows[(int) (points[i] / columns.length)]);
        return new Samples(xs, ys, means, columns, rows);
    }

    /** The lowest of each group of coordinates that differ only by round-off. */
    private static double[] distinct(double[] coordinates) {
        double[] sorted = Arrays.stream(coordinates).map(c -> c + 0.0).sorted().toArray();
        double floor = 16 * Math.ulp(Range.of(sorted).length());
        int count = 0;
        for (double next : sorted) {
            if (count == 0 || next - sorted[count - 1] > SAME_COORDINATE * Math.abs(next) + floor) {
                sorted[count++] = next;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    private static int rank(double[] distinct, double coordinate) {
        int found = Arrays.binarySearch(distinct, coordinate + 0.0); // adding zero turns -0 into 0
        return found >= 0 ? found : -found - 2;
    }

    private static void liftNoise(double[] u, List<String> notes) {
        Range range = Range.of(u);
        if (range.min() >= 0) {
            return;
        }
        String negatives = count(Arrays.stream(u).filter(value -> value < 0).count(), "negative value")
                + " of the initial data (down to " + Range.show(range.min()) + ")";
        if (-range.min() <= NOISE_FRACTION * range.max()) {
            Arrays.setAll(u, i -> Math.max(u[i], 0));
            notes.add("Set " + negatives + " to 0, as noise beside the peak of " + Range.show(range.max()) + ".");
        } else {
            notes.add("Kept " + negatives + ", as too large to be noise. A density must not be negative.");
        }
    }

    private static double[] pick(double[] column, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    private static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
