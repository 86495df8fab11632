package org.gradflow.pipeline.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The rate at which mass comes in through each open side: breakthrough curves, and densities of first passage. */
final class SideFluxes {
    /** Over less than this fraction of the run, the difference of two masses is mostly round-off. */
    private static final double SHORTEST = 1e-8;

    /** Within this fraction of the run, a held value that differs from the initial one gives a flux without bound. */
    private static final double START = 0.02;

    /** The axis may cut that start off, unless more than this share of a side's exchange happens there. */
    private static final double MOST_CUT_OFF = 0.4;

    private SideFluxes() {}

    /** @param inflows by side, the mass that has come in by each of the times */
    static LinePanel panel(double[] times, Scale span, Map<String, double[]> inflows, String label) {
        int[] ends = ends(times);
        double[] middles = new double[ends.length - 1];
        Arrays.setAll(middles, i -> (times[ends[i]] + times[ends[i + 1]]) / 2);
        double early = times[0] + START * (times[times.length - 1] - times[0]);
        List<Curve> curves = new ArrayList<>();
        DoubleStream.Builder held = DoubleStream.builder().add(0);
        inflows.forEach((side, mass) -> {
            double[] rates = new double[middles.length];
            double total = 0;
            double atStart = 0;
            for (int i = 0; i < rates.length; i++) {
                double change = mass[ends[i + 1]] - mass[ends[i]];
                rates[i] = change / (times[ends[i + 1]] - times[ends[i]]);
                total += Math.abs(change);
                atStart += middles[i] < early ? Math.abs(change) : 0;
            }
            boolean cut = atStart <= MOST_CUT_OFF * total;
            IntStream.range(0, rates.length)
                    .filter(i -> !cut || middles[i] >= early)
                    .forEach(i -> held.add(rates[i]));
            curves.add(new Curve(side, Style.ofSide(curves.size()), Curve.Mark.LINE, middles, rates));
        });
        return new LinePanel("t", span, label, Scale.over(held.build(), false).padded(), curves);
    }

    /** The steps between which the mean flux is taken. */
    private static int[] ends(double[] times) {
        double shortest = SHORTEST * (times[times.length - 1] - times[0]);
        IntStream.Builder ends = IntStream.builder().add(0);
        for (int i = 1, last = 0; i < times.length; i++) {
            if (times[i] - times[last] >= shortest) {
                ends.add(i);
                last = i;
            }
        }
        return ends.build().toArray();
    }
}
