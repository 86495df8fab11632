package org.gradflow.solver.internal.data;

import org.gradflow.formula.Inspector;

/** The test for a box in which samples can be trusted. */
final class Smoothness {
    /** A feature that is smaller than this share of its surroundings is lost in rounding. */
    static final double NEGLIGIBLE = 1e-14;

    /**
     * The most swing, over the width of the range, at radii of a quarter of the box's sides. It admits three and a half
     * periods of a sine, or a Gaussian out to three standard deviations on either side.
     */
    private static final double MOST_SWING = 128;

    private Smoothness() {}

    /** Whether a part has no feature much narrower than the box that the inspector has evaluated. */
    static boolean isTame(Inspector inspector, int part, double[] radii, boolean excuseRoots) {
        inspector.measureSwing(radii, NEGLIGIBLE / MOST_SWING, excuseRoots);
        double swing = inspector.swing(part);
        double noise = inspector.noise(part);
        return Double.isFinite(swing + noise)
                && swing <= MOST_SWING * inspector.width(part)
                && noise <= NEGLIGIBLE * inspector.magnitude(part);
    }
}
