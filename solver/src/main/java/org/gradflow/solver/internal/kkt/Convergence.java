package org.gradflow.solver.internal.kkt;

/** Judges the steps of Newton's method in one stage. All lengths are integral norms. */
final class Convergence {
    /** The Jacobian is kept while each iteration shrinks the step by this factor. */
    private static final double FAST = 0.1;
    /** An aim below this takes too many iterations with a Jacobian from an earlier stage. */
    private static final double QUADRATIC = 1e-6;

    private final Accuracy accuracy;
    private double magnitude;
    private double noise;
    private int iterations;
    private int sinceBest;
    private int slowInARow;
    private double last = Double.POSITIVE_INFINITY;
    private double best = Double.POSITIVE_INFINITY;
    private double contraction;
    private double aim;
    private double opening;
    private boolean exploded;

    /**
     * @param magnitude that of the solution
     * @param noise the round-off in it
     */
    Convergence(Accuracy accuracy, double magnitude, double noise) {
        this.accuracy = accuracy;
        this.magnitude = magnitude;
        this.noise = noise;
    }

    /** Takes a better estimate of both, since the guess may have been an empty domain. */
    void rescale(double newMagnitude, double newNoise) {
        magnitude = newMagnitude;
        noise = newNoise;
    }

    boolean first() {
        return iterations == 0;
    }

    /** Whether another iteration is worth trying. */
    boolean hopeful() {
        return iterations < accuracy.iterations() && sinceBest <= accuracy.iterations() / 4 && !exploded;
    }

    /** Whether the next iteration should have a new Jacobian throughout. */
    boolean needsJacobian() {
        return first() ? accuracy.aim() < QUADRATIC : contraction > FAST;
    }

    /** An error that does not matter. */
    double negligible() {
        return 0.1 * accuracy.aim() * magnitude + noise;
    }

    /** The error that is accepted from an iteration that has stalled. */
    double enough() {
        return accuracy.enough() * magnitude + noise;
    }

    /** Whether a residual after the first step is so small that no further one is needed. Diffusion only shrinks it. */
    boolean settled(double residual) {
        return !first() && residual <= aim;
    }

    /**
     * @param length that of the Newton step
     * @param correction how far its result was from the bounds and the mass
     * @param linearError the relative error of the linear solve
     * @param advance the distance from the state at the start of the time step
     */
    boolean reached(double length, double correction, double linearError, double advance) {
        double size = length + correction;
        contraction = size / last;
        double rest = first() || contraction > 0.5 ? 1 : Math.max(linearError, contraction / (1 - contraction));
        // Near a steady state the entropy falls with the square of the advance, and the error must not drown that.
        aim = Math.min(accuracy.aim() * magnitude, magnitude > 0 ? advance * advance / magnitude : 0) + noise;
        slowInARow = contraction > 0.25 ? slowInARow + 1 : 0;
        boolean stalled = slowInARow >= 2 && size <= enough();
        opening = first() ? size : opening;
        exploded = size > 3 * opening + 1e-2 * magnitude;
        iterations++;
        sinceBest = size < 0.9 * best ? 0 : sinceBest + 1;
        best = Math.min(best, size);
        last = size;
        return (correction + rest * length <= aim || stalled) && (linearError < 0.1 || size <= noise);
    }
}
