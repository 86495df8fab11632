package org.gradflow.solver;

import java.util.List;
import java.util.Optional;

/**
 * The solution at one time. The arrays are not copied, and must not be changed.
 *
 * @param coefficients those of u, laid out as {@link Space} describes
 * @param multipliers the limiter's multiplier for u at each quadrature point, as the mass that it moved there in the
 *     last stage; never negative, and empty if none is active
 * @param space its own, if that is not the solution's; see {@link Solution#space(Snapshot)}
 * @param further the coefficients of each further species
 */
public record Snapshot(
        double time, double[] coefficients, double[] multipliers, Optional<Space> space, List<double[]> further) {
    public Snapshot {
        further = List.copyOf(further);
    }

    /** A state of u alone, in the solution's own space. */
    public Snapshot(double time, double[] coefficients, double[] multipliers) {
        this(time, coefficients, multipliers, Optional.empty(), List.of());
    }
}
