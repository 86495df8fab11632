package org.gradflow.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** Derivatives of the model's values, from solves that repeat a trial's steps and meshes and so differ smoothly. */
final class Differences {
    /**
     * The step in a coordinate, and the relative change of the values that a shorter step aims at. It is also the
     * relative error to expect of a derivative.
     */
    private static final double STEP = 1e-3;

    /** A step is taken again if it changed the values by this many times more than its aim. */
    private static final double LEEWAY = 10;

    private static final int MOST_TRIES = 16;

    /** A one-sided difference quotient. Its step is 0, and so is its slope, if no solve beside the trial finished. */
    record Quotient(double step, double[] slope) {}

    /** The quotient of each parameter at a trial. */
    record Slopes(Trial trial, List<Quotient> quotients) {}

    /** The derivative of the weighted values by one coordinate, and the norm of its error. */
    private record Derivative(RealVector slope, double error) {
        static Derivative of(RealVector slope, double measuredError) {
            return new Derivative(slope, Math.max(STEP * slope.getNorm(), measuredError));
        }

        boolean isNoisy() {
            return error > LEEWAY * STEP * slope.getNorm();
        }
    }

    private final Solves solves;
    private final Weights weights;
    private final double[] steps;

    Differences(Solves solves, Weights weights) {
        this.solves = solves;
        this.weights = weights;
        steps = new double[solves.coordinates().size()];
        Arrays.fill(steps, STEP);
    }

    /** A parameter that starts at 0 gets as its unit the amount that would change the values by their own size. */
    void findUnits(Trial start) {
        for (int j = 0; j < steps.length; j++) {
            double tooSmall = 0;
            double tooLarge = Double.POSITIVE_INFINITY;
            for (int tries = 0; start.point()[j] == 0 && tries < MOST_TRIES; tries++) {
                Quotient quotient = quotients(start, List.of(j), steps).get(0);
                double excess = quotient.step() == 0 ? Double.POSITIVE_INFINITY : change(start, quotient) / STEP;
                if (excess < LEEWAY && excess > 1 / LEEWAY) {
                    break;
                }
                double unit = solves.coordinates().get(j).unit();
                tooSmall = excess < 1 ? unit : tooSmall;
                tooLarge = excess < 1 ? tooLarge : unit;
                double next = unit / Math.max(STEP, Math.min(1 / STEP, excess));
                solves.rescale(j, (next > tooSmall && next < tooLarge ? next : Math.sqrt(tooSmall * tooLarge)) / unit);
            }
        }
    }

    /** One solve for each parameter, and more for one whose step changed the values too much. */
    Slopes at(Trial trial) {
        List<Integer> open = IntStream.range(0, steps.length).boxed().toList();
        Quotient[] found = new Quotient[steps.length];
        for (int tries = 0; !open.isEmpty() && tries < MOST_TRIES; tries++) {
            List<Quotient> quotients = quotients(trial, open, steps);
            List<Integer> again = new ArrayList<>();
            for (int k = 0; k < open.size(); k++) {
                int j = open.get(k);
                found[j] = quotients.get(k);
                double excess = change(trial, found[j]) / STEP;
                // A little at a time, so that one solve that went astray does not push the step into the noise.
                steps[j] = Math.min(STEP, steps[j] / Math.min(excess, LEEWAY));
                if (excess > LEEWAY) {
                    again.add(j);
                }
            }
            open = again;
        }
        return new Slopes(trial, List.of(found));
    }

    /** From the one-sided quotients alone. */
    Sensitivity rough(Slopes slopes) {
        return sensitivity(slopes.quotients().stream()
                .map(one -> Derivative.of(weights.weighted(one.slope()), 0))
                .toList());
    }

    /**
     * With a second quotient for each parameter, which raises the order and shows how far each can be trusted. Where
     * the two disagree, longer steps are tried too, since the solver's noise counts for less in those.
     */
    Sensitivity sharp(Slopes slopes) {
        Trial trial = slopes.trial();
        List<Integer> all = IntStream.range(0, steps.length).boxed().toList();
        List<Derivative> derivatives = new ArrayList<>(derivatives(trial, all, slopes.quotients()));
        List<Integer> noisy =
                all.stream().filter(j -> derivatives.get(j).isNoisy()).toList();
        double[] longer = Arrays.stream(steps).map(step -> LEEWAY * step).toArray();
        List<Derivative> others = derivatives(trial, noisy, quotients(trial, noisy, longer));
        for (int k = 0; k < noisy.size(); k++) {
            if (others.get(k).error() > 0
                    && others.get(k).error() < derivatives.get(noisy.get(k)).error()) {
                derivatives.set(noisy.get(k), others.get(k));
            }
        }
        return sensitivity(derivatives);
    }

    /** @param firsts a quotient for each of the parameters, to which one on the other side is added */
    private List<Derivative> derivatives(Trial trial, List<Integer> parameters, List<Quotient> firsts) {
        double[] back = new double[steps.length];
        for (int k = 0; k < parameters.size(); k++) {
            back[parameters.get(k)] = -firsts.get(k).step();
        }
        List<Quotient> seconds = quotients(trial, parameters, back, -2);
        List<Derivative> derivatives = new ArrayList<>();
        for (int k = 0; k < parameters.size(); k++) {
            Quotient first = firsts.get(k);
            Quotient second = seconds.get(k);
            RealVector slope = weights.weighted(first.slope());
            boolean alone = second.step() == 0 || second.step() == first.step();
            RealVector error = slope.subtract(weights.weighted(second.slope()))
                    .mapMultiply(alone ? 0 : first.step() / (first.step() - second.step()));
            derivatives.add(Derivative.of(slope.subtract(error), 2 * error.getNorm()));
        }
        return derivatives;
    }

    private static Sensitivity sensitivity(List<Derivative> derivatives) {
        double[][] columns =
                derivatives.stream().map(one -> one.slope().toArray()).toArray(double[][]::new);
        return new Sensitivity(
                MatrixUtils.createRealMatrix(columns).transpose(),
                derivatives.stream().mapToDouble(Derivative::error).toArray());
    }

    private double change(Trial trial, Quotient quotient) {
        return Math.abs(quotient.step()) * weights.weighted(quotient.slope()).getNorm() / weights.size(trial);
    }

    private List<Quotient> quotients(Trial trial, List<Integer> parameters, double[] sizes) {
        return quotients(trial, parameters, sizes, -1);
    }

    /** @param otherwise the factor on a step that a bound cuts short, or whose solve fails */
    private List<Quotient> quotients(Trial trial, List<Integer> parameters, double[] sizes, double otherwise) {
        List<double[]> points = new ArrayList<>();
        for (int j : parameters) {
            double[] first = beside(trial, j, sizes[j]);
            double[] second = beside(trial, j, otherwise * sizes[j]);
            double z = trial.point()[j];
            points.add(first[j] == z + sizes[j] || Math.abs(first[j] - z) >= Math.abs(second[j] - z) ? first : second);
        }
        List<Optional<Trial>> solved = solves.repeated(points, trial);
        List<Quotient> quotients = new ArrayList<>();
        for (int k = 0; k < points.size(); k++) {
            int j = parameters.get(k);
            quotients.add(solved.get(k)
                    .or(() -> solves.repeated(List.of(beside(trial, j, otherwise * sizes[j])), trial)
                            .get(0))
                    .filter(other -> other.point()[j] != trial.point()[j])
                    .map(other -> quotient(trial, other, j))
                    .orElse(new Quotient(0, new double[trial.values().length])));
        }
        return quotients;
    }

    private double[] beside(Trial trial, int index, double step) {
        double[] point = trial.point().clone();
        point[index] = solves.coordinates().get(index).clamp(point[index] + step);
        return point;
    }

    private static Quotient quotient(Trial trial, Trial other, int index) {
        double step = other.point()[index] - trial.point()[index];
        double[] slope = new double[trial.values().length];
        Arrays.setAll(slope, i -> (other.values()[i] - trial.values()[i]) / step);
        return new Quotient(step, slope);
    }
}
