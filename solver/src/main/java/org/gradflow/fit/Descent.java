package org.gradflow.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gradflow.fit.Differences.Slopes;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.AbstractOptimizationProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.AbstractEvaluation;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresProblem.Evaluation;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;

/**
 * The search for the least sum of squares, by Hipparchus's Levenberg-Marquardt method.
 *
 * <p>That method scales its trust region by the Jacobian's columns, so it would send a parameter of little effect far
 * away. The Jacobian that it gets has therefore one more row for each parameter, with a residual of 0. These rows damp
 * the step in proportion to the residual that can still be removed, which limits its length and vanishes at the
 * minimum.
 */
final class Descent {
    /** The search ends once the next step is below this many standard errors. */
    private static final double CLOSE = 0.03;

    /** The relative precision of the model's values, which takes the place of the scatter for data without any. */
    private static final double PRECISION = 3e-7;

    /** The longest step in the coordinates: about a factor of 12. */
    private static final double LONGEST = 2.5;

    /** Steps and meshes serve other parameters as long as the values change by less than this fraction. */
    private static final double NEARBY = 0.01;

    /** Nor may a coordinate end further than this from where they were chosen. */
    private static final double NEARBY_COORDINATE = 0.2;

    /** A coordinate is flat if a unit step of it changes the values by under this fraction of the residuals. */
    private static final double FLAT = 0.1;

    /** How many lengths of step are tried from there, each way. */
    private static final int LEAPS = 3;

    /** A leap off such a plateau must gain as much as a step of this many standard errors. */
    private static final double WORTH_A_LEAP = 0.5;

    /** How often the search may start again, with new steps and meshes or new weights. */
    private static final int MOST_ROUNDS = 10;

    private final Solves solves;
    private final Weights weights;
    private final Differences differences;
    private final FitProgress progress;
    private final int mostIterations;
    private Position present;
    private int iterations;
    private double fraction;

    /**
     * An accepted trial, linearized.
     *
     * @param damped the Jacobian within the bounds, with the further rows
     */
    private record Position(Slopes slopes, Sensitivity free, RealMatrix damped, boolean close) {
        Trial trial() {
            return slopes.trial();
        }
    }

    /** Ends a round whose trust region has shrunk to nothing that matters. */
    private static final class Stalled extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    Descent(
            Solves solves,
            Weights weights,
            Differences differences,
            FitProgress progress,
            int mostIterations,
            Trial start) {
        this.solves = solves;
        this.weights = weights;
        this.differences = differences;
        this.progress = progress;
        this.mostIterations = mostIterations;
        present = position(differences.at(start));
    }

    /** The best trial, with its derivatives. Whether it is a minimum is for {@link Doubts} to say. */
    Slopes toMinimum() {
        for (int round = 1; ; round++) {
            descend();
            Trial trial = present.trial();
            if (round == MOST_ROUNDS || iterations >= mostIterations) {
                return present.slopes();
            }
            Optional<Trial> fresh =
                    offPlateau().or(() -> hasDrifted(trial) ? solves.afresh(trial.point(), trial) : Optional.empty());
            if (!weights.balance(trial, differences.rough(present.slopes()).leverages()) && fresh.isEmpty()) {
                return present.slopes();
            }
            present = position(fresh.map(differences::at).orElse(present.slopes()));
        }
    }

    int iterations() {
        return iterations;
    }

    /** A change in the weighted values that is too small to matter, given a fraction of the standard error. */
    static double negligible(Weights weights, Trial trial, double standardErrors) {
        double scatter = weights.residuals(trial).getNorm() / Math.sqrt(trial.values().length);
        return standardErrors * Math.max(scatter, PRECISION / CLOSE * weights.size(trial));
    }

    private void descend() {
        try {
            if (!present.close()) {
                new LevenbergMarquardtOptimizer().optimize(new Round());
            }
        } catch (Stalled | MathIllegalStateException e) {
            // No step helps any more, and the last accepted one stands.
        }
    }

    /**
     * Where a parameter hardly acts, as a diffusivity so high that all is at rest, its slope says nothing of the way.
     * So steps up to the longest are tried in both directions.
     */
    private Optional<Trial> offPlateau() {
        Trial from = present.trial();
        Sensitivity sensitivity = differences.rough(present.slopes());
        double residual = weights.residuals(from).getNorm();
        double least = residual * residual - Math.pow(negligible(weights, from, WORTH_A_LEAP), 2);
        Optional<Trial> best = Optional.empty();
        for (int j = 0; j < from.point().length; j++) {
            for (int leap = -LEAPS; leap <= LEAPS && sensitivity.effect(j) < FLAT * residual; leap++) {
                double[] point = from.point().clone();
                point[j] = solves.coordinates().get(j).clamp(point[j] + leap * LONGEST / LEAPS);
                Optional<Trial> other = point[j] == from.point()[j] ? Optional.empty() : solves.afresh(point, from);
                if (other.isPresent() && Math.pow(weights.residuals(other.get()).getNorm(), 2) < least) {
                    least = Math.pow(weights.residuals(other.get()).getNorm(), 2);
                    best = other;
                }
            }
        }
        return best;
    }

    private boolean hasDrifted(Trial trial) {
        Trial.Origin origin = trial.origin();
        return weights.weighted(trial.values()).getDistance(weights.weighted(origin.values()))
                        > NEARBY * weights.size(trial)
                || new ArrayRealVector(trial.point()).getLInfDistance(new ArrayRealVector(origin.point()))
                        > NEARBY_COORDINATE;
    }

    private Position position(Slopes slopes) {
        Trial trial = slopes.trial();
        RealVector residuals = weights.residuals(trial);
        Sensitivity free = differences.rough(slopes).withinBounds(solves.coordinates(), trial.point(), residuals);
        int rows = residuals.getDimension();
        int count = trial.point().length;
        double removable = free.reachable(residuals);
        RealMatrix damped = MatrixUtils.createRealMatrix(rows + count, count);
        damped.setSubMatrix(free.resolved().getData(), 0, 0);
        for (int j = 0; j < count; j++) {
            damped.setEntry(rows + j, j, removable / (2 * LONGEST));
        }
        double aim = negligible(weights, trial, CLOSE);
        double next = removable <= aim
                ? removable
                : damped.operate(new QRDecomposition(damped).getSolver().solve(padded(residuals, count)))
                        .getNorm();
        // The step falls geometrically, from about the size of the data to its aim.
        double done = Math.log(weights.size(trial) / Math.max(aim, next)) / Math.log(weights.size(trial) / aim);
        fraction = Math.max(
                fraction, 0.8 * Math.max(done > 0 ? Math.min(1, done) : 0, (double) iterations / mostIterations));
        progress.reached(iterations, weights.rms(trial), fraction);
        return new Position(slopes, free, damped, next <= aim);
    }

    private static RealVector padded(RealVector residuals, int count) {
        return residuals.append(new ArrayRealVector(count));
    }

    private boolean accept(Evaluation evaluation) {
        iterations++;
        present = position(differences.at(((Candidate) evaluation).trial.orElseThrow()));
        return present.close() || iterations >= mostIterations;
    }

    /** A short step repeats the present steps and meshes, so that no noise from choosing them hides its gain. */
    private Optional<Trial> attempt(double[] point) {
        Trial from = present.trial();
        double change = present.damped()
                .operate(new ArrayRealVector(point).subtract(new ArrayRealVector(from.point())))
                .getNorm();
        if (!(change > negligible(weights, from, CLOSE / 10))) {
            throw new Stalled();
        }
        return change > NEARBY * weights.size(from)
                ? solves.afresh(point, from)
                : solves.repeated(List.of(point), from).get(0);
    }

    /** One run of the optimizer, from the present position. */
    private final class Round extends AbstractOptimizationProblem<Evaluation> implements LeastSquaresProblem {
        private boolean started;

        Round() {
            super(Integer.MAX_VALUE, Integer.MAX_VALUE, (iteration, before, after) -> accept(after));
        }

        @Override
        public RealVector getStart() {
            return new ArrayRealVector(present.trial().point());
        }

        @Override
        public int getObservationSize() {
            return present.damped().getRowDimension();
        }

        @Override
        public int getParameterSize() {
            return present.damped().getColumnDimension();
        }

        @Override
        public Evaluation evaluate(RealVector wanted) {
            double[] point = new double[wanted.getDimension()];
            // Round-off in the step must not take a parameter off the bound that holds it.
            Arrays.setAll(
                    point,
                    j -> present.free().effect(j) == 0
                            ? present.trial().point()[j]
                            : solves.coordinates().get(j).clamp(wanted.getEntry(j)));
            Candidate candidate = new Candidate(point, started ? attempt(point) : Optional.of(present.trial()));
            started = true;
            return candidate;
        }
    }

    /** A point that the optimizer tries. One that could not be solved has infinite residuals, so it is rejected. */
    private final class Candidate extends AbstractEvaluation {
        private final double[] point;
        private final Optional<Trial> trial;

        Candidate(double[] point, Optional<Trial> trial) {
            super(present.damped().getRowDimension());
            this.point = point;
            this.trial = trial;
        }

        @Override
        public RealVector getPoint() {
            return new ArrayRealVector(point);
        }

        @Override
        public RealVector getResiduals() {
            return trial.map(solved -> padded(weights.residuals(solved), point.length))
                    .orElse(new ArrayRealVector(present.damped().getRowDimension(), Double.POSITIVE_INFINITY));
        }

        /** The optimizer asks only the candidate that it has accepted, which is then the present one. */
        @Override
        public RealMatrix getJacobian() {
            return present.damped();
        }
    }
}
