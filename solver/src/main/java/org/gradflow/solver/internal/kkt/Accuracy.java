package org.gradflow.solver.internal.kkt;

/**
 * How well a stage is solved.
 *
 * @param aim the error at which Newton's method stops, relative to the solution's magnitude
 * @param enough the error that is accepted when round-off keeps it from the aim
 * @param linear the relative error of each linear solve
 * @param iterations the number of iterations after which the stage counts as failed
 */
public record Accuracy(double aim, double enough, double linear, int iterations) {

    /** A far higher aim, for when the error of the iteration may be what went wrong. */
    public Accuracy sharpened() {
        return new Accuracy(aim / 1000, enough / 100, linear, iterations);
    }
}
