package org.gradflow.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * How the weighted values answer to the coordinates, as far as that is known. Each column of the Jacobian is divided by
 * its own error. A singular value below 1 is then a direction in which no change of the values can be shown, and all
 * results leave it out.
 */
final class Sensitivity {
    private final RealMatrix jacobian;
    private final double[] errors;
    private final RealMatrix left;
    private final RealMatrix right;
    private final double[] singular;
    private final int rank;

    /** @param errors the norm of each column's error; 0 only for a column of zeros */
    Sensitivity(RealMatrix jacobian, double[] errors) {
        this.jacobian = jacobian;
        this.errors = Arrays.stream(errors).map(error -> error > 0 ? error : 1).toArray();
        RealMatrix scaled = jacobian.copy();
        for (int j = 0; j < errors.length; j++) {
            scaled.setColumnVector(j, jacobian.getColumnVector(j).mapDivide(this.errors[j]));
        }
        SingularValueDecomposition decomposition = new SingularValueDecomposition(scaled);
        left = decomposition.getU();
        right = decomposition.getV();
        singular = decomposition.getSingularValues();
        rank = (int) Arrays.stream(singular).filter(value -> value > 1).count();
    }

    /** The number of directions that are resolved. */
    int rank() {
        return rank;
    }

    /** The Jacobian within those directions. */
    RealMatrix resolved() {
        RealMatrix sum = MatrixUtils.createRealMatrix(jacobian.getRowDimension(), errors.length);
        for (int k = 0; k < rank; k++) {
            RealVector row = right.getColumnVector(k).ebeMultiply(new ArrayRealVector(errors));
            sum = sum.add(left.getColumnVector(k).outerProduct(row.mapMultiply(singular[k])));
        }
        return sum;
    }

    /** The norm of that part of a change in the values which the parameters can make. */
    double reachable(RealVector change) {
        return left.preMultiply(change).getSubVector(0, rank).getNorm();
    }

    /** The move of the coordinates that comes closest to making a change: Gauss and Newton's step. */
    RealVector step(RealVector change) {
        RealVector step = new ArrayRealVector(errors.length);
        for (int k = 0; k < rank; k++) {
            step = step.add(direction(k).mapMultiply(left.getColumnVector(k).dotProduct(change)));
        }
        return step;
    }

    /** The covariance of the coordinates, for residuals of variance 1. */
    RealMatrix covariance() {
        RealMatrix sum = MatrixUtils.createRealMatrix(errors.length, errors.length);
        for (int k = 0; k < rank; k++) {
            sum = sum.add(direction(k).outerProduct(direction(k)));
        }
        return sum;
    }

    /** The diagonal of the hat matrix. */
    RealVector leverages() {
        RealVector sum = new ArrayRealVector(jacobian.getRowDimension());
        for (int k = 0; k < rank; k++) {
            sum = sum.add(left.getColumnVector(k).map(entry -> entry * entry));
        }
        return sum;
    }

    /** The norm of a column, or 0 if it is lost in its error. */
    double effect(int parameter) {
        double norm = jacobian.getColumnVector(parameter).getNorm();
        return norm > errors[parameter] ? norm : 0;
    }

    /** Whether the hidden directions add less to its variance, even at the edge of showing, than the others. */
    boolean determines(int parameter) {
        double shown = 0;
        double hidden = 0;
        for (int k = 0; k < singular.length; k++) {
            double share = Math.pow(right.getEntry(parameter, k), 2);
            shown += k < rank ? share / (singular[k] * singular[k]) : 0;
            hidden += k < rank ? 0 : share;
        }
        return hidden < shown;
    }

    /** The same without the parameters that lie on a bound and would move across it to lessen the residuals. */
    Sensitivity withinBounds(List<Coordinate> coordinates, double[] point, RealVector residuals) {
        Sensitivity free = this;
        int[] blocked = blocked(coordinates, point, jacobian.preMultiply(residuals));
        do {
            free = free.without(blocked);
            Sensitivity rest = free;
            blocked = Arrays.stream(blocked(coordinates, point, free.step(residuals)))
                    .filter(j -> rest.effect(j) > 0)
                    .toArray();
        } while (blocked.length > 0);
        return free;
    }

    private static int[] blocked(List<Coordinate> coordinates, double[] point, RealVector move) {
        return IntStream.range(0, point.length)
                .filter(j -> move.getEntry(j) < 0
                        ? point[j] <= coordinates.get(j).lower()
                        : point[j] >= coordinates.get(j).upper())
                .toArray();
    }

    private Sensitivity without(int[] parameters) {
        RealMatrix rest = jacobian.copy();
        for (int j : parameters) {
            rest.setColumn(j, new double[rest.getRowDimension()]);
        }
        return parameters.length == 0 ? this : new Sensitivity(rest, errors);
    }

    /** The move of the coordinates that changes the values by the k-th left singular vector. */
    private RealVector direction(int k) {
        return right.getColumnVector(k).ebeDivide(new ArrayRealVector(errors)).mapDivide(singular[k]);
    }
}
