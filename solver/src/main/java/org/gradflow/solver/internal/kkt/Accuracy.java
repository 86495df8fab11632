package org.gradflow.solver.internal.kkt;

/**
 * How well a stage is solved.
 *
 * @param aim the error at which Newton's method stops, relative to the solution's magnitude
 * @param linear the relative error of each linear solve
 * @param mass the error of the total mass, relative to it
 * @param iterations the number of iterations after which the stage counts as failed
 */
public record Accuracy(double aim, double linear, double mass, int iterations) {
    /** A relative error of the linear solver that hardly slows Newton's method at a front. */
    public static final double ROUGH_LINEAR = 1e-2;

    /** An error of the mass that stays round-off over thousands of steps. */
    public static final double EXACT_MASS = 5e-16;

    /** The error of the mass that the steps of a run may add up to. */
    public static final double RUN_MASS = 5e-13;

    /** For when the error of the iteration itself may be what went wrong. */
    public Accuracy sharpened() {
        return new Accuracy(Math.min(aim, 1e-12), linear, Math.min(mass, EXACT_MASS), 2 * iterations);
    }

    /**
     * For a step that is a fraction of the run. Rough linear solves reach the last digits of the mass only slowly, so
     * such a step may use its part of the round-off that the whole run is allowed.
     */
    public Accuracy forFraction(double fraction) {
        return linear < ROUGH_LINEAR
                ? this
                : new Accuracy(aim, linear, Math.max(mass, fraction * RUN_MASS), iterations);
    }
}
