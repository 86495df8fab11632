package org.gradflow.solver.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The antiderivative of a curve, tabulated to round-off as far as it is needed. It vanishes at zero where the curve can
 * be integrated from there, and at a reference density otherwise.
 *
 * <p>The axis is cut into octaves, so that every magnitude is held equally well, and each octave into {@link
 * ChebyshevPiece pieces}. Safe for all threads.
 */
public final class Antiderivative implements Curve {
    private static final int OCTAVES = Double.MAX_EXPONENT + 2;
    /** From this octave below the reference down to zero, the integrand is taken to follow a power law. */
    private static final int FIRST = -64;

    private final Curve integrand;
    private final double reference;
    private final Side positive;
    private @Nullable Side negative;

    /** @param reference a typical positive density at which the integrand is defined */
    public Antiderivative(Curve integrand, double reference) {
        this.integrand = integrand;
        this.reference = reference;
        positive = new Side(1);
    }

    @Override
    public void evaluate(double[] u, int from, int to, double[] values) {
        for (int i = from; i < to; i++) {
            values[i] = u[i] < 0 ? negative().value(-u[i]) : positive.value(u[i]);
        }
    }

    private synchronized Side negative() {
        if (negative == null) {
            negative = new Side(-1);
        }
        return negative;
    }

    /** The pieces of one octave, with the antiderivative at the start of each and at the end of the last. */
    private record Octave(double[] starts, ChebyshevPiece[] pieces, double[] levels) {
        double value(double magnitude) {
            int found = Arrays.binarySearch(starts, magnitude);
            int index = Math.max(0, found >= 0 ? found : -found - 2);
            return levels[index] + pieces[index].integralTo(magnitude);
        }

        double end() {
            return levels[pieces.length];
        }
    }

    /** The antiderivative on one side of zero, as a function of the magnitude. */
    private final class Side {
        private final int sign;
        private final @Nullable Octave[] octaves = new Octave[2 * OCTAVES];
        private final boolean fromZero;
        private final double tail;
        private final double power;

        Side(int sign) {
            this.sign = sign;
            double first = tabulate(FIRST, 0, true).end();
            double ratio =
                    first == 0 ? 0.5 : first / tabulate(FIRST + 1, 0, true).end();
            fromZero = ratio > 0 && ratio < 0.99;
            tail = first * ratio / (1 - ratio);
            power = -Math.log(ratio) / Math.log(2);
        }

        double value(double magnitude) {
            int exponent = Math.getExponent(magnitude / reference);
            if (fromZero && exponent < FIRST) {
                return tail * Math.pow(magnitude / Math.scalb(reference, FIRST), power);
            }
            if (!(magnitude > 0 && magnitude < Double.MAX_VALUE) || (sign < 0 && !(fromZero && positive.fromZero))) {
                return Double.NaN;
            }
            Octave octave = octaves[OCTAVES + exponent];
            return (octave == null ? extendTo(exponent) : octave).value(magnitude);
        }

        private Octave extendTo(int exponent) {
            synchronized (Antiderivative.this) {
                boolean upwards = fromZero || exponent >= 0;
                int at = fromZero ? FIRST : upwards ? 0 : -1;
                double level = fromZero ? tail : 0;
                for (; ; at += upwards ? 1 : -1) {
                    Octave octave = octaves[OCTAVES + at];
                    if (octave == null) {
                        octave = tabulate(at, level, upwards);
                        octaves[OCTAVES + at] = octave;
                    }
                    if (at == exponent) {
                        return octave;
                    }
                    level = upwards ? octave.end() : octave.levels[0];
                }
            }
        }

        /** One octave, given the antiderivative at its start ({@code upwards}) or at its end. */
        private Octave tabulate(int exponent, double level, boolean upwards) {
            double start = Math.scalb(reference, exponent);
            List<ChebyshevPiece> pieces = new ArrayList<>();
            ChebyshevPiece.cover(integrand, sign, start, 2 * start, level, pieces);
            int count = pieces.size();
            double[] levels = new double[count + 1];
            levels[upwards ? 0 : count] = level;
            for (int i = 0; i < count; i++) {
                if (upwards) {
                    levels[i + 1] = levels[i] + pieces.get(i).integral();
                } else {
                    levels[count - 1 - i] =
                            levels[count - i] - pieces.get(count - 1 - i).integral();
                }
            }
            double[] starts = pieces.stream().mapToDouble(ChebyshevPiece::from).toArray();
            return new Octave(starts, pieces.toArray(ChebyshevPiece[]::new), levels);
        }
    }
}
