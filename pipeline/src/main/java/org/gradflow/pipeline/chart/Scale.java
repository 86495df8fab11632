package org.gradflow.pipeline.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.gradflow.pipeline.table.Numbers;

/**
 * The span of an axis or a colour bar, and its ticks. It has no preferred magnitude: 1e-12 works like 1.
 *
 * @param from the lower end, as a {@link #position}
 * @param to the upper end, likewise
 */
record Scale(double from, double to, boolean logarithmic) {
    record Tick(double position, String label) {}

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    /** A span below this fraction of the values is round-off, and is drawn as a constant. */
    private static final double FLAT = 1e-9;

    private static final int MOST_DECADES = 18;
    private static final double LARGEST = 1e300;

    static Scale linear(double from, double to) {
        double size = Math.max(Math.abs(from), Math.abs(to));
        if (to - from > FLAT * size && size > 1 / LARGEST) {
            return new Scale(from, to, false);
        }
        double room = size > 1 / LARGEST ? size / 10 : 1;
        return new Scale(from - room, to + room, false);
    }

    /** The scale that just holds those of the values that it can show. */
    static Scale over(DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.filter(v -> Math.abs(v) < LARGEST && (!logarithmic || v > 0))
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Scale(0, 1, logarithmic);
        }
        if (!logarithmic) {
            // A lower bound such as 1e-10 is drawn as the zero that it stands for.
            boolean nearZero = range.getMin() > 0 && range.getMin() < 1e-3 * range.getMax();
            return linear(nearZero ? 0 : range.getMin(), range.getMax());
        }
        double top = Math.log10(range.getMax());
        double bottom = Math.max(Math.log10(range.getMin()), top - MOST_DECADES);
        double missing = Math.max(0, 1 - (top - bottom)) / 2;
        return new Scale(bottom - missing, top + missing, true);
    }

    Scale padded() {
        double room = 0.04 * (to - from);
        return new Scale(from - room, to + room, logarithmic);
    }

    /** Where a value lies on the axis: itself, or its decimal logarithm. NaN if it has no place there. */
    double position(double value) {
        double position = logarithmic ? Math.log10(value) : value;
        return Math.abs(position) < LARGEST ? position : Double.NaN;
    }

    /** From 0 at the lower end to 1 at the upper; 0 for a value that has no place. */
    double fraction(double value) {
        double position = position(value);
        return Double.isNaN(position) ? 0 : (position - from) / (to - from);
    }

    /** Round values, in at most this many intervals. */
    List<Tick> ticks(int most) {
        return logarithmic ? logarithmicTicks(most) : linearTicks(most);
    }

    private List<Tick> linearTicks(int most) {
        BigDecimal step = roundStep((to - from) / most);
        double size = Math.max(Math.abs(from), Math.abs(to));
        int exponent = (int) Math.floor(Math.log10(size) - 0.05);
        boolean plain = exponent >= -3 && exponent < 5;
        List<Tick> ticks = new ArrayList<>();
        long last = (long) Math.floor(to / step.doubleValue() + 1e-6);
        for (long i = (long) Math.ceil(from / step.doubleValue() - 1e-6); i <= last; i++) {
            BigDecimal value = step.multiply(BigDecimal.valueOf(i));
            String label;
            if (i == 0) {
                label = "0";
            } else if (plain) {
                label = value.toPlainString();
            } else {
                label = value.scaleByPowerOfTen(-exponent).toPlainString() + "×" + powerOfTen(exponent);
            }
            ticks.add(new Tick(value.doubleValue(), label.replace('-', '−')));
        }
        return ticks;
    }

    private List<Tick> logarithmicTicks(int most) {
        int stride = (int) Math.max(1, Math.ceil((to - from) / most));
        int[] mantissas = (to - from) * 3 <= most + 1 ? new int[] {1, 2, 5} : new int[] {1};
        List<Tick> ticks = new ArrayList<>();
        for (int exponent = Math.floorDiv((int) Math.floor(from), stride) * stride;
                exponent <= to;
                exponent += stride) {
            for (int mantissa : mantissas) {
                double position = exponent + Math.log10(mantissa);
                if (position >= from && position <= to) {
                    String label = from > -3.5 && to < 4 && mantissas.length > 1
                            ? Numbers.rounded(mantissa * Math.pow(10, exponent), 1)
                            : (mantissa == 1 ? "" : mantissa + "×") + powerOfTen(exponent);
                    ticks.add(new Tick(position, label));
                }
            }
        }
        return ticks;
    }

    /** The smallest of 1, 2 and 5 times a power of ten that is no less than the given step. */
    private static BigDecimal roundStep(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        double mantissa = least / Math.pow(10, exponent);
        int round = mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10;
        return BigDecimal.valueOf(round).scaleByPowerOfTen(exponent).stripTrailingZeros();
    }

    private static String powerOfTen(int exponent) {
        StringBuilder text = new StringBuilder("10");
        Integer.toString(exponent).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }
}
