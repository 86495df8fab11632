package org.gradflow.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.Mesh;

/**
 * A continuous function u(x, y) through measured values. It stays within their range, is exact for linear data between
 * them, and beyond them keeps the value at the nearest edge of the data. Immutable and thread-safe.
 */
public final class MeasuredField implements DoubleBinaryOperator {
    private final Interpolant interpolant;
    private final double min;
    private final double max;
    private final List<String> notes;

    private MeasuredField(Interpolant interpolant, Samples samples, List<String> notes) {
        this.interpolant = interpolant;
        this.min = Range.of(samples.u()).min();
        this.max = Range.of(samples.u()).max();
        this.notes = List.copyOf(notes);
    }

    /**
     * Joins the rows of a table, in any order. NaN marks a missing value.
     *
     * @param mesh the domain, against which coverage is judged
     * @param y empty in 1D
     * @throws InvalidInputException naming {@code initial_file}, if the rows are too few or miss the domain
     */
    public static MeasuredField of(Mesh mesh, double[] x, double[] y, double[] u) {
        List<String> notes = new ArrayList<>();
        Samples samples = Samples.clean(mesh.dimension(), x, y, u, notes);
        Interpolant interpolant =
                samples.isFullGrid() ? new GridInterpolant(samples, mesh.axes()) : new ScatteredInterpolant(samples);
        notes.addAll(new Coverage(mesh, samples, interpolant).notes());
        return new MeasuredField(interpolant, samples, notes);
    }

    /** The value at a point. In 1D, y is ignored. */
    @Override
    public double applyAsDouble(double x, double y) {
        double value = interpolant.value(x, y);
        return value < min ? min : value > max ? max : value; // not even round-off may overshoot
    }

    /** What was done about missing values, duplicates, negative values and gaps in coverage, as whole sentences. */
    public List<String> notes() {
        return notes;
    }
}
