package org.gradflow.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.gradflow.formula.Formula;
import org.gradflow.mesh.Axis;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.BoundaryCondition;
import org.gradflow.solver.Integrator;
import org.gradflow.solver.Problem;
import org.gradflow.solver.Space;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** Made-up experiments with closed forms, and least squares on those as a second method. */
final class Experiments {
    static final Space SLAB = Space.of(Mesh.interval(Axis.uniform(0, 1, 8)), 3);
    static final Integrator UNTIL_1 = Integrator.until(1).estimate(false).build();

    /** The estimates and their covariance. */
    record Reference(double[] values, RealMatrix covariance, double squares) {
        double error(int parameter) {
            return Math.sqrt(covariance.getEntry(parameter, parameter));
        }
    }

    private Experiments() {}

    /** A cosine that fades between closed walls. */
    static Function<Map<String, Double>, Problem> ripple(
            Space space, String diffusivity, String initial, String source) {
        return values -> Problem.on(space)
                .diffusivity(Formula.parse(diffusivity, values))
                .initial(Formula.parse(initial, values))
                .source(Formula.parse(source, values))
                .build();
    }

    static Function<Map<String, Double>, Problem> ripple(String diffusivity, String source) {
        return ripple(SLAB, diffusivity, "2 + cos(pi*x)", source);
    }

    /** Its closed form for the source k u, with p = (D, k). */
    static double ripple(double[] p, Observation at) {
        return Math.exp(p[1] * at.time())
                * (2 + Math.exp(-p[0] * Math.PI * Math.PI * at.time()) * Math.cos(Math.PI * x(at)));
    }

    /** Thirty values of it. */
    static List<Observation> rippleData(double diffusivity, double rate, double noise, long seed) {
        List<Observation> plan = plan(new double[] {0.2, 0.5, 1}, 10, 1);
        return measured(plan, Experiments::ripple, new double[] {diffusivity, rate}, noise, seed);
    }

    /** An empty slab whose left side is held at c. */
    static Function<Map<String, Double>, Problem> soaking(Space space) {
        return values -> Problem.on(space)
                .diffusivity(Formula.parse("D", values))
                .initial(Formula.parse("0"))
                .boundary("left", new BoundaryCondition.Value(Formula.parse("c", values)))
                .build();
    }

    static double x(Observation at) {
        return ((Quantity.Value) at.quantity()).x();
    }

    /** Evenly spaced values of u at each time, all 0. */
    static List<Observation> plan(double[] times, int points, double length) {
        List<Observation> plan = new ArrayList<>();
        for (double time : times) {
            for (int i = 0; i < points; i++) {
                plan.add(new Observation(time, new Quantity.Value("u", length * (i + 0.5) / points, 0), 0));
            }
        }
        return plan;
    }

    /** The noise is multiplied by each observation's standard deviation, if it has one. */
    static List<Observation> measured(
            List<Observation> plan,
            ToDoubleBiFunction<double[], Observation> form,
            double[] truth,
            double noise,
            long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        return plan.stream()
                .map(at -> new Observation(
                        at.time(),
                        at.quantity(),
                        form.applyAsDouble(truth, at) + noise * at.deviation().orElse(1) * random.nextGaussian(),
                        at.deviation()))
                .toList();
    }

    /** Plain Gauss-Newton steps from a good guess without zeros, by the normal equations. */
    static Reference leastSquares(
            List<Observation> data, ToDoubleBiFunction<double[], Observation> form, double... guess) {
        double[] p = guess.clone();
        RealMatrix jacobian = MatrixUtils.createRealMatrix(data.size(), p.length);
        RealVector residuals = new ArrayRealVector(data.size());
        RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(p.length);
        for (int iteration = 0; iteration < 30; iteration++) {
            for (int i = 0; i < data.size(); i++) {
                Observation at = data.get(i);
                double deviation = at.deviation().orElse(1);
                residuals.setEntry(i, (at.value() - form.applyAsDouble(p, at)) / deviation);
                for (int j = 0; j < p.length; j++) {
                    double[] up = p.clone();
                    double[] down = p.clone();
                    up[j] += 1e-7 * guess[j];
                    down[j] -= 1e-7 * guess[j];
                    jacobian.setEntry(
                            i, j, (form.applyAsDouble(up, at) - form.applyAsDouble(down, at)) / 2e-7 / deviation);
                }
            }
            inverse = MatrixUtils.inverse(jacobian.transposeMultiply(jacobian));
            RealVector step = inverse.operate(jacobian.preMultiply(residuals));
            Arrays.setAll(p, j -> p[j] + guess[j] * step.getEntry(j));
        }
        double squares = residuals.dotProduct(residuals);
        RealMatrix units = MatrixUtils.createRealDiagonalMatrix(guess);
        return new Reference(
                p, units.multiply(inverse).multiply(units).scalarMultiply(squares / (data.size() - p.length)), squares);
    }
}
