package org.gradflow.solver.internal.system;

import org.gradflow.solver.internal.linalg.Vectors;
import org.gradflow.solver.internal.linalg.Workers;

/**
 * How a vector is laid out, and its integral norms. It goes cell by cell, within a cell species by species, and holds
 * {@code modes} orthonormal coordinates for each, of which the first is the mean.
 */
public record Layout(double[] volumes, int species, int modes, Vectors vectors, Workers workers) {
    public Layout(double[] volumes, int species, int modes, Workers workers) {
        this(volumes, species, modes, Vectors.of(modes), workers);
    }

    public int cells() {
        return volumes.length;
    }

    /** The number of entries for one cell. */
    public int block() {
        return species * modes;
    }

    public int size() {
        return cells() * block();
    }

    /** The place of a mean. */
    public int at(int cell, int s) {
        return (cell * species + s) * modes;
    }

    /** The integral of one species, by compensated summation so that its error does not grow with the mesh. */
    public double mass(double[] vector, int s) {
        double sum = 0;
        double lost = 0;
        for (int cell = 0; cell < volumes.length; cell++) {
            double term = volumes[cell] * vector[at(cell, s)] - lost;
            double next = sum + term;
            lost = next - sum - term;
            sum = next;
        }
        return sum;
    }

    public double volume() {
        double sum = 0;
        for (double volume : volumes) {
            sum += volume;
        }
        return sum;
    }

    /** The integral over the cells of their root mean square: an upper estimate of the L1 norm. */
    public double norm(double[] vector, int s) {
        return distanceFrom(0, vector, s);
    }

    /**
     * The size that errors are measured against: the norm, or less where the species is a small variation on a large
     * background, as a temperature in kelvin is.
     */
    public double magnitude(double[] state, int s) {
        double norm = norm(state, s);
        return Math.min(norm, Math.max(2 * distanceFrom(mass(state, s) / volume(), state, s), 1e-3 * norm));
    }

    /** The {@link #norm} of a difference. */
    public double distance(double[] vector, double[] other, int s) {
        return distance(vector, s, other, at(0, s), block());
    }

    /** {@code y = x + factor z}. */
    public void combine(double[] x, double factor, double[] z, double[] y) {
        workers.forCells(cells(), (worker, from, to) -> {
            for (int i = from * block(), end = to * block(); i < end; i++) {
                y[i] = x[i] + factor * z[i];
            }
        });
    }

    public void copy(double[] x, double[] y) {
        workers.forCells(
                cells(),
                (worker, from, to) -> System.arraycopy(x, from * block(), y, from * block(), (to - from) * block()));
    }

    private double distanceFrom(double constant, double[] vector, int s) {
        double[] level = new double[modes];
        level[0] = constant;
        return distance(vector, s, level, 0, 0);
    }

    private double distance(double[] vector, int s, double[] other, int first, int stride) {
        return workers.sum(cells(), (worker, from, to) -> {
            double sum = 0;
            for (int cell = from; cell < to; cell++) {
                sum += volumes[cell]
                        * Math.sqrt(vectors.distance.of(vector, at(cell, s), other, first + cell * stride));
            }
            return sum;
        });
    }
}
