package org.gradflow.solver.internal.time;

import java.util.function.DoubleFunction;
import org.gradflow.solver.internal.kkt.Accuracy;

/** Steps as large as the embedded error estimate allows. */
public final class ErrorControl implements StepControl {
    /** After this many failures in a row, a step is tried with backward Euler. */
    static final int MOST_FAILURES = 2;

    private static final double SAFETY = 0.85;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKING = 0.1;

    private final Tableau tableau;
    private final double tolerance;
    private final double largest;
    private final DoubleFunction<Accuracy> accuracy;
    private double next;
    /** After a failure of Newton's method, the size is held below this for a while. */
    private double ceiling = Double.POSITIVE_INFINITY;

    private int failures;
    private boolean rejected;

    /**
     * @param timeScale the time in which the initial rate would change the solution by its own magnitude
     * @param accuracy from the size of a step
     */
    public ErrorControl(
            Tableau tableau, double tolerance, double largest, double timeScale, DoubleFunction<Accuracy> accuracy) {
        this.tableau = tableau;
        this.tolerance = tolerance;
        this.largest = largest;
        this.accuracy = accuracy;
        next = Math.min(largest, timeScale * Math.pow(tolerance, exponent(tableau)) / 2);
    }

    @Override
    public double size(double elapsed, double remaining) {
        if (remaining <= Math.min(1.1 * next, largest * (1 + 1e-9))) {
            return remaining;
        }
        return Math.min(next, remaining / 2);
    }

    /** Backward Euler starts afresh after repeated failures: it does not use the old rate, which may be their cause. */
    @Override
    public Tableau tableau() {
        return failures >= MOST_FAILURES ? Tableau.EULER_PAIR : tableau;
    }

    @Override
    public Accuracy accuracy() {
        return accuracy.apply(next);
    }

    @Override
    public void failed(double size) {
        failures++;
        rejected = true;
        next = size / 4;
        ceiling = size / 2;
    }

    @Override
    public boolean tolerates(Tableau used, double size, double error) {
        if (error <= tolerance) {
            return true;
        }
        double factor = SAFETY * Math.pow(tolerance / error, exponent(used));
        rejected = true;
        next = size * (factor > MOST_SHRINKING ? factor : MOST_SHRINKING);
        return false;
    }

    @Override
    public void accepted(Tableau used, double size, double error) {
        double factor = SAFETY * Math.pow(tolerance / error, exponent(used));
        // A step that was cut short to land on a stop says nothing against the size that was planned.
        double limit = Math.max(next, size * (rejected ? 1 : MOST_GROWTH));
        double wanted = size < next / MOST_GROWTH && factor > 1 ? next : size * factor;
        next = Math.min(Math.min(wanted, limit), Math.min(largest, ceiling));
        ceiling *= 1.5;
        failures = 0;
        rejected = false;
    }

    private static double exponent(Tableau scheme) {
        return 1.0 / (Math.min(scheme.order(), scheme.embeddedOrder()) + 1);
    }
}
