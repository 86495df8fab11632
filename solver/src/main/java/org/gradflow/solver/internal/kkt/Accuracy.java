package org.gradflow.solver.internal.kkt;

/**
 * How well a stage is solved.
 *
 * @param aim the error at which Newton's method stops, relative to the solution's magnitude
 * @param linear the relative error of each linear solve
 * @param iterations the number of iterations after which the stage counts as failed
 * @param patience the number after which a stalled iteration is put down to round-off
 */
public record Accuracy(double aim, double linear, int iterations, int patience) {
    /** A relative error of the linear solver that hardly slows Newton's method at a front. */
    public static final double ROUGH_LINEAR = 1e-2;

    /** An error of the linear solver, relative to the solution, that does not show in the symmetry of a result. */
    private static final double UNSEEN = 1e-12;

    /** The most error of a stage, as a fraction of what it changes. */
    private static final double OF_ADVANCE = 0.1;

    public Accuracy(double aim, double linear, int iterations) {
        this(aim, linear, iterations, 0);
    }

    /** For when the error of the iteration itself may be what went wrong. */
    public Accuracy sharpened() {
        return new Accuracy(Math.min(aim, 1e-12), linear, 2 * iterations, iterations);
    }

    /**
     * The relative error for one linear solve.
     *
     * @param closeness the solution's magnitude over that of the residual
     * @param whole whether the stage is this one linear system, which is then solved at once
     */
    double linearFor(double closeness, boolean whole) {
        double relaxed = Math.max(linear, Math.min(ROUGH_LINEAR, UNSEEN * closeness));
        return whole ? Math.min(relaxed, Math.max(UNSEEN, aim * closeness)) : relaxed;
    }

    /**
     * The error that a state may have, in the layout's norm. Near a steady state it must not drown the little
     * that a step still changes.
     *
     * @param advance the state's distance from the one that the step started at
     */
    double allowed(double magnitude, double advance) {
        return Math.min(aim * magnitude, OF_ADVANCE * advance);
    }
}
