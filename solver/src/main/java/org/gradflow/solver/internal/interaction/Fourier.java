package org.gradflow.solver.internal.interaction;

import java.util.Arrays;

/**
 * Stockham's fast Fourier transform, of many interleaved sequences at once. Swapping re and im inverts it, unscaled.
 */
final class Fourier {
    private static final int[] RADICES = {4, 2, 3};
    private static final double SIN_60 = Math.sqrt(3) / 2;

    private final int length;
    private final double[] cos;
    private final double[] sin;

    /** @param length a value of {@link #lengthFor} */
    Fourier(int length) {
        this.length = length;
        cos = new double[length];
        sin = new double[length];
        Arrays.setAll(cos, k -> Math.cos(2 * Math.PI * k / length));
        Arrays.setAll(sin, k -> -Math.sin(2 * Math.PI * k / length));
    }

    /** The first length from {@code least} on that has no prime factor above 3. */
    static int lengthFor(int least) {
        for (int length = least; ; length++) {
            int rest = length;
            for (int radix : RADICES) {
                while (rest % radix == 0) {
                    rest /= radix;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    /**
     * Transforms in place the sequences whose k-th entries start at {@code at + k * batch}.
     *
     * @param data the real and the imaginary parts
     * @param spare two arrays as long, of which the same stretch is overwritten
     */
    void transform(double[][] data, double[][] spare, int at, int batch) {
        double[][] from = data;
        double[][] to = spare;
        int done = 1;
        for (int radix : RADICES) {
            for (; length / done % radix == 0; done *= radix) {
                int part = length / done / radix;
                int run = done * batch;
                for (int p = 0; p < part; p++) {
                    if (radix == 4) {
                        four(from, at + p * run, part * run, to, at + 4 * p * run, run, p * done);
                    } else if (radix == 3) {
                        three(from, at + p * run, part * run, to, at + 3 * p * run, run, p * done);
                    } else {
                        two(from, at + p * run, part * run, to, at + 2 * p * run, run, p * done);
                    }
                }
                double[][] swapped = from;
                from = to;
                to = swapped;
            }
        }
        if (from != data) {
            System.arraycopy(from[0], at, data[0], at, length * batch);
            System.arraycopy(from[1], at, data[1], at, length * batch);
        }
    }

    private void four(double[][] from, int in, int gap, double[][] to, int out, int run, int turn) {
        double[] re = from[0];
        double[] im = from[1];
        double[] newRe = to[0];
        double[] newIm = to[1];
        double cos1 = cos[turn];
        double sin1 = sin[turn];
        double cos2 = cos[2 * turn];
        double sin2 = sin[2 * turn];
        double cos3 = cos[3 * turn];
        double sin3 = sin[3 * turn];
        for (int a = in, o = out; a < in + run; a++, o++) {
            double evenRe = re[a] + re[a + 2 * gap];
            double evenIm = im[a] + im[a + 2 * gap];
            double oddRe = re[a + gap] + re[a + 3 * gap];
            double oddIm = im[a + gap] + im[a + 3 * gap];
            double lessRe = re[a] - re[a + 2 * gap];
            double lessIm = im[a] - im[a + 2 * gap];
            double turnedRe = im[a + gap] - im[a + 3 * gap];
            double turnedIm = re[a + 3 * gap] - re[a + gap];
            newRe[o] = evenRe + oddRe;
            newIm[o] = evenIm + oddIm;
            newRe[o + run] = cos1 * (lessRe + turnedRe) - sin1 * (lessIm + turnedIm);
            newIm[o + run] = cos1 * (lessIm + turnedIm) + sin1 * (lessRe + turnedRe);
            newRe[o + 2 * run] = cos2 * (evenRe - oddRe) - sin2 * (evenIm - oddIm);
            newIm[o + 2 * run] = cos2 * (evenIm - oddIm) + sin2 * (evenRe - oddRe);
            newRe[o + 3 * run] = cos3 * (lessRe - turnedRe) - sin3 * (lessIm - turnedIm);
            newIm[o + 3 * run] = cos3 * (lessIm - turnedIm) + sin3 * (lessRe - turnedRe);
        }
    }

    private void three(double[][] from, int in, int gap, double[][] to, int out, int run, int turn) {
        double[] re = from[0];
        double[] im = from[1];
        double[] newRe = to[0];
        double[] newIm = to[1];
        double cos1 = cos[turn];
        double sin1 = sin[turn];
        double cos2 = cos[2 * turn];
        double sin2 = sin[2 * turn];
        for (int a = in, o = out; a < in + run; a++, o++) {
            double sumRe = re[a + gap] + re[a + 2 * gap];
            double sumIm = im[a + gap] + im[a + 2 * gap];
            double lessRe = re[a] - sumRe / 2;
            double lessIm = im[a] - sumIm / 2;
            double turnedRe = SIN_60 * (im[a + gap] - im[a + 2 * gap]);
            double turnedIm = SIN_60 * (re[a + 2 * gap] - re[a + gap]);
            newRe[o] = re[a] + sumRe;
            newIm[o] = im[a] + sumIm;
            newRe[o + run] = cos1 * (lessRe + turnedRe) - sin1 * (lessIm + turnedIm);
            newIm[o + run] = cos1 * (lessIm + turnedIm) + sin1 * (lessRe + turnedRe);
            newRe[o + 2 * run] = cos2 * (lessRe - turnedRe) - sin2 * (lessIm - turnedIm);
            newIm[o + 2 * run] = cos2 * (lessIm - turnedIm) + sin2 * (lessRe - turnedRe);
        }
    }

    private void two(double[][] from, int in, int gap, double[][] to, int out, int run, int turn) {
        double[] re = from[0];
        double[] im = from[1];
        double[] newRe = to[0];
        double[] newIm = to[1];
        double cos1 = cos[turn];
        double sin1 = sin[turn];
        for (int a = in, o = out; a < in + run; a++, o++) {
            double lessRe = re[a] - re[a + gap];
            double lessIm = im[a] - im[a + gap];
            newRe[o] = re[a] + re[a + gap];
            newIm[o] = im[a] + im[a + gap];
            newRe[o + run] = cos1 * lessRe - sin1 * lessIm;
            newIm[o + run] = cos1 * lessIm + sin1 * lessRe;
        }
    }
}
