package org.gradflow.mesh;

/**
 * How one coordinate's range is cut into cells. {@link Mesh} checks the values, since it knows the axis's name.
 *
 * @param grading the last cell's width over the first's; the widths in between grow by a constant factor
 * @param periodic whether the two ends are joined
 */
public record Axis(double min, double max, int cells, double grading, boolean periodic) {
    /** Equal cells between two boundaries. */
    public static Axis uniform(double min, double max, int cells) {
        return new Axis(min, max, cells, 1, false);
    }
}
