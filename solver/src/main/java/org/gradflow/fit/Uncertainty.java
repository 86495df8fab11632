package org.gradflow.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.linear.RealMatrix;

/** The standard errors, intervals and correlations of the model linearized at a trial. */
final class Uncertainty {
    private final List<Coordinate> coordinates;
    private final double[] point;
    private final Sensitivity sensitivity;
    private final RealMatrix covariance;
    private final int freedom;
    private final double scatter;

    Uncertainty(List<Coordinate> coordinates, Trial trial, Weights weights, Sensitivity sensitivity) {
        this.coordinates = coordinates;
        this.sensitivity = sensitivity;
        point = trial.point();
        covariance = sensitivity.covariance();
        freedom = trial.values().length - sensitivity.rank();
        scatter = freedom == 0
                ? Double.POSITIVE_INFINITY
                : weights.residuals(trial).getNorm() / Math.sqrt(freedom);
    }

    int degreesOfFreedom() {
        return freedom;
    }

    /** The standard deviation of a weighted residual. */
    double scatter() {
        return scatter;
    }

    double value(int parameter) {
        return coordinates.get(parameter).value(point[parameter]);
    }

    double standardError(int parameter) {
        return sensitivity.determines(parameter)
                ? scatter * spread(parameter) * coordinates.get(parameter).slope(point[parameter])
                : Double.POSITIVE_INFINITY;
    }

    /** How many times smaller the standard error would be if the other parameters were known. */
    double inflation(int parameter) {
        return spread(parameter) * sensitivity.effect(parameter);
    }

    List<Estimate> estimates(double confidence) {
        double reach = new TDistribution(Math.max(1, freedom)).inverseCumulativeProbability((1 + confidence) / 2);
        return IntStream.range(0, point.length)
                .mapToObj(j -> {
                    Parameter parameter = coordinates.get(j).parameter();
                    return new Estimate(
                            parameter.name(),
                            value(j),
                            standardError(j),
                            Math.max(parameter.lower(), value(j) - reach * standardError(j)),
                            Math.min(parameter.upper(), value(j) + reach * standardError(j)));
                })
                .toList();
    }

    double[][] correlations() {
        double[][] correlations = new double[point.length][point.length];
        for (int j = 0; j < point.length; j++) {
            for (int k = 0; k < point.length; k++) {
                boolean known = sensitivity.determines(j) && sensitivity.determines(k);
                correlations[j][k] =
                        j == k ? 1 : known ? covariance.getEntry(j, k) / (spread(j) * spread(k)) : Double.NaN;
            }
        }
        return correlations;
    }

    private double spread(int parameter) {
        return Math.sqrt(covariance.getEntry(parameter, parameter));
    }
}
