package org.gradflow.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * What each residual is divided by. The observations with standard deviations form one group, and each series without
 * them forms another. A group's scatter is estimated from its own residuals, so that no choice of units favours a
 * series.
 */
final class Weights {
    /** The groups' scatters have settled once none changes by more than this fraction. */
    private static final double SETTLED = 0.05;

    private final double[] measured;
    private final int[] group;
    private final int groups;
    private final double[] deviations;

    /** To begin with, every group has the same relative scatter. */
    Weights(List<Observation> observations, double[] model) {
        Map<Optional<Quantity>, Integer> known = new HashMap<>();
        measured = observations.stream().mapToDouble(Observation::value).toArray();
        deviations = observations.stream()
                .mapToDouble(one -> one.deviation().orElse(1))
                .toArray();
        group = observations.stream()
                .map(one -> Optional.of(one.quantity().series())
                        .filter(series -> one.deviation().isEmpty()))
                .mapToInt(key -> known.computeIfAbsent(key, absent -> known.size()))
                .toArray();
        groups = known.size();
        double[] counts = sums(new ArrayRealVector(measured.length, 1));
        double[] data = sums(squares(weighted(measured)));
        double[] guess = sums(squares(weighted(model)));
        for (int i = 0; i < deviations.length; i++) {
            double squares = data[group[i]] > 0 ? data[group[i]] : guess[group[i]];
            deviations[i] *= squares > 0 ? Math.sqrt(squares / counts[group[i]]) : 1;
        }
    }

    int groups() {
        return groups;
    }

    RealVector weighted(double[] values) {
        return new ArrayRealVector(values).ebeDivide(new ArrayRealVector(deviations, false));
    }

    /** The data less the model. */
    RealVector residuals(Trial trial) {
        return weighted(measured).subtract(weighted(trial.values()));
    }

    /** The size that changes of the model's values are compared with: that of the data, or of the model if greater. */
    double size(Trial trial) {
        return Math.max(Math.sqrt(measured.length), weighted(trial.values()).getNorm());
    }

    /** The root mean square of the plain differences from the data. */
    double rms(Trial trial) {
        return new ArrayRealVector(measured).getDistance(new ArrayRealVector(trial.values()))
                / Math.sqrt(measured.length);
    }

    /** Minus twice the logarithm of the likelihood, for normal errors with the best common factor on the deviations. */
    double deviance(Trial trial) {
        int n = measured.length;
        double variance = Math.pow(residuals(trial).getNorm(), 2) / n;
        return n * (Math.log(2 * Math.PI * variance) + 1)
                + 2 * Arrays.stream(deviations).map(Math::log).sum();
    }

    /**
     * Sets each group's scatter to that of its residuals, unless they agree already. Each group counts one more
     * residual of the common size, so that one which the model can meet exactly does not get an infinite weight.
     *
     * @param leverages how much of each observation's freedom the fit has used up
     * @return whether anything changed
     */
    boolean balance(Trial trial, RealVector leverages) {
        double[] squares = sums(squares(residuals(trial)));
        double[] freedom = sums(leverages.map(leverage -> 1 - leverage));
        double common = Arrays.stream(squares).sum()
                / Math.max(1, Arrays.stream(freedom).sum());
        double[] factors = new double[groups];
        Arrays.setAll(factors, g -> Math.sqrt((squares[g] / common + 1) / (freedom[g] + 1)));
        if (groups == 1 || !Arrays.stream(factors).anyMatch(factor -> Math.abs(factor - 1) > SETTLED)) {
            return false;
        }
        double before = weighted(measured).getNorm();
        Arrays.setAll(deviations, i -> deviations[i] * factors[group[i]]);
        double growth = before > 0 ? weighted(measured).getNorm() / before : 1;
        Arrays.setAll(deviations, i -> deviations[i] * growth);
        return true;
    }

    private double[] sums(RealVector terms) {
        double[] sums = new double[groups];
        for (int i = 0; i < group.length; i++) {
            sums[group[i]] += terms.getEntry(i);
        }
        return sums;
    }

    private static RealVector squares(RealVector vector) {
        return vector.ebeMultiply(vector);
    }
}
