package org.gradflow.data;

import java.util.Arrays;
import org.gradflow.mesh.Axis;

/** The rising coordinates of a grid's lines along one axis, with a search in near-constant time. */
final class Knots {
    private final double[] positions;

    /** The line of the data that each knot carries. */
    private final int[] lines;

    /** For each of as many equal buckets as there are knots, the last interval that starts in an earlier bucket. */
    private final int[] buckets;

    private final double bucketsPerLength;

    private Knots(double[] positions, int[] lines) {
        this.positions = positions;
        this.lines = lines;
        int count = positions.length;
        bucketsPerLength = count / (positions[count - 1] - positions[0]);
        buckets = new int[count + 1];
        int interval = 0;
        for (int bucket = 0; bucket <= count; bucket++) {
            while (interval < count - 2 && bucket(positions[interval + 1]) < bucket) {
                interval++;
            }
            buckets[bucket] = interval;
        }
    }

    /** @param positions at least two */
    static Knots of(double[] positions) {
        int[] lines = new int[positions.length];
        Arrays.setAll(lines, line -> line);
        return new Knots(positions, lines);
    }

    /** On a periodic axis, data that spans less than a period continues with its own other end. */
    static Knots along(Axis axis, double[] positions) {
        int count = positions.length;
        double period = axis.max() - axis.min();
        double before = positions[count - 1] - period;
        double after = positions[0] + period;
        boolean inside = positions[0] >= axis.min() && positions[count - 1] <= axis.max();
        if (!axis.periodic() || !inside || before >= positions[0] || after <= positions[count - 1]) {
            return of(positions);
        }
        double[] wrapped = new double[count + 2];
        Arrays.setAll(wrapped, i -> i == 0 ? before : i > count ? after : positions[i - 1]);
        int[] lines = new int[count + 2];
        Arrays.setAll(lines, i -> Math.floorMod(i - 1, count));
        return new Knots(wrapped, lines);
    }

    Range range() {
        return new Range(positions[0], positions[positions.length - 1]);
    }

    /** The interval from knot i to knot i + 1 that holds a coordinate; beyond the ends, the outermost. */
    int interval(double coordinate) {
        int bucket = bucket(coordinate);
        int low = buckets[bucket];
        int high = buckets[bucket + 1];
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (positions[middle] <= coordinate) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** How far along an interval a coordinate lies, from 0 to 1. */
    double fraction(int interval, double coordinate) {
        double fraction = (coordinate - positions[interval]) / (positions[interval + 1] - positions[interval]);
        return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
    }

    int line(int knot) {
        return lines[knot];
    }

    /** The longest stretch of the domain between two neighbouring knots, if it is many times the usual spacing. */
    Range widestGap(Range domain, double timesUsual) {
        double[] widths = new double[positions.length - 1];
        Range widest = new Range(0, 0);
        for (int i = 0; i < widths.length; i++) {
            widths[i] = positions[i + 1] - positions[i];
            Range inside = new Range(Math.max(positions[i], domain.min()), Math.min(positions[i + 1], domain.max()));
            widest = inside.length() > widest.length() ? inside : widest;
        }
        Arrays.sort(widths);
        return widest.length() > timesUsual * widths[(widths.length - 1) / 2] ? widest : new Range(0, 0);
    }

    private int bucket(double coordinate) {
        return Math.max(0, Math.min(positions.length - 1, (int) ((coordinate - positions[0]) * bucketsPerLength)));
    }
}
