package org.gradflow.solver.internal.kkt;

/** Judges the steps of Newton's method in one stage. All lengths are integral norms. */
final class Convergence {
    /** The error must also be this small beside what the time step changes, or it would drown a slow approach. */
    private static final double OF_ADVANCE = 1e-3;

    private final Accuracy accuracy;
    private int iterations;
    private int sinceBest;
    private double last = Double.POSITIVE_INFINITY;
    private double best = Double.POSITIVE_INFINITY;
    private double contraction;
    private double aim;

    Convergence(Accuracy accuracy) {
        this.accuracy = accuracy;
    }

    boolean first() {
        return iterations == 0;
    }

    /** Whether another iteration is worth trying. */
    boolean hopeful() {
        return iterations < accuracy.iterations() && sinceBest <= accuracy.iterations() / 4;
    }

    /** The length of the last step over that of the one before; 0 after the first. */
    double contraction() {
        return contraction;
    }

    /** Whether a residual after the first step is so small that no further one is needed. Diffusion only shrinks it. */
    boolean settled(double residual) {
        return !first() && residual <= aim;
    }

    /**
     * @param length that of the Newton step
     * @param correction how far its result was from the bounds and the mass
     * @param linearError the relative error of the linear solve
     * @param magnitude that of the solution
     * @param advance the distance from the state at the start of the time step
     * @param noise the round-off in the solution
     */
    boolean reached(
            double length, double correction, double linearError, double magnitude, double advance, double noise) {
        double size = length + correction;
        contraction = size / last;
        double rest = first() || contraction > 0.5 ? 1 : Math.max(linearError, contraction / (1 - contraction));
        aim = Math.min(accuracy.aim() * magnitude, OF_ADVANCE * advance) + noise;
        boolean stalled = contraction > 0.25 && size <= accuracy.enough() * magnitude + noise;
        iterations++;
        sinceBest = size < 0.9 * best ? 0 : sinceBest + 1;
        best = Math.min(best, size);
        last = size;
        return (correction + rest * length <= aim || stalled) && (linearError < 0.1 || size <= noise);
    }
}
