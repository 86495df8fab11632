package org.gradflow.solver.internal.adapt;

import java.util.List;
import org.gradflow.solver.internal.space.Forest;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * A stored state.
 *
 * @param coefficients by species, Legendre's
 * @param multipliers the first species' at the points; empty if none is active
 * @param magnitudes by species, the size that its error is measured against
 * @param indicated the largest relative error of a species that the {@link Indicator} finds
 * @param worstCell where that finds most
 */
public record Frame(
        double time,
        Forest forest,
        ReferenceCell reference,
        List<double[]> coefficients,
        double[] multipliers,
        double[] magnitudes,
        double indicated,
        int worstCell) {}
