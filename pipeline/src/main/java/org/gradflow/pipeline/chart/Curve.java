package org.gradflow.pipeline.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Points to plot, with x rising. A curve without a name stays out of the legend. */
final class Curve {
    enum Mark {
        LINE,
        DASHES,
        DOTS
    }

    /** More buckets than any image has columns of pixels to tell apart. */
    private static final int BUCKETS = 3000;

    final String name;
    final Color colour;
    final Mark mark;
    final double[] x;
    final double[] y;

    Curve(String name, Color colour, Mark mark, double[] x, double[] y) {
        int[] kept = thinned(x, y);
        this.name = name;
        this.colour = colour;
        this.mark = mark;
        this.x = Arrays.stream(kept).mapToDouble(i -> x[i]).toArray();
        this.y = Arrays.stream(kept).mapToDouble(i -> y[i]).toArray();
    }

    /** Of a long curve, only the ends and the extremes in each narrow band of x, so that no spike is lost. */
    private static int[] thinned(double[] x, double[] y) {
        if (x.length <= 4 * BUCKETS) {
            return IntStream.range(0, x.length).toArray();
        }
        double band = (x[x.length - 1] - x[0]) / BUCKETS;
        IntStream.Builder kept = IntStream.builder();
        for (int first = 0, last; first < x.length; first = last + 1) {
            int lowest = first;
            int highest = first;
            for (last = first; last + 1 < x.length && x[last + 1] <= x[first] + band; last++) {
                lowest = y[last + 1] < y[lowest] ? last + 1 : lowest;
                highest = y[last + 1] > y[highest] ? last + 1 : highest;
            }
            IntStream.of(first, lowest, highest, last).sorted().distinct().forEach(kept);
        }
        return kept.build().toArray();
    }
}
