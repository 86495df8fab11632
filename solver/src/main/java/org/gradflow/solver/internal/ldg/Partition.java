package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Equation;

/**
 * Kirchhoff's form across a step of the potential. It is {@code phi + H'(u)} that is continuous there, and not u. So a
 * ghost gets the density that on this side would be in equilibrium with the one beyond.
 */
final class Partition {
    private static final int MOST_ITERATIONS = 200;

    private final Ghosts ghosts;
    private final int species;
    private final Equation equation;
    private final Curve chemical;
    private final Curve curvature;
    private final Field potential;
    private final double[] beyond;

    Partition(Nodes nodes, int species, Equation equation, Equation.Chemical chemical, Field potential) {
        this.species = species;
        this.equation = equation;
        this.chemical = chemical.potential();
        this.curvature = chemical.slope();
        this.potential = potential;
        ghosts = nodes.ghosts();
        beyond = new double[nodes.cells().reference.lines];
    }

    /** Replaces the neighbours' densities at the inner ghosts. */
    void equilibrate() {
        double[] density = ghosts.sample.density.fields()[species];
        for (int face : ghosts.faces) {
            if (!ghosts.isInner(face)) {
                continue;
            }
            ghosts.trace(face, potential.values, beyond, 0);
            for (int line = 0, ghost = ghosts.first[face]; line < beyond.length; line++, ghost++) {
                double step = beyond[line] - potential.values[ghosts.inside[ghost]];
                double there = density[ghost];
                double here = balance(there, step);
                double gain = curvature.at(there) / curvature.at(here);
                ghosts.gain[species][ghost] = Double.isFinite(gain) ? gain : 1;
                // A vacuum stays one.
                density[ghost] = equation.bounds().clamp(here + equation.vacuum() * (1 - here / there));
            }
        }
    }

    /** Solves {@code H'(u) = H'(from) + step} by Newton's method within a bracket. */
    private double balance(double from, double step) {
        double target = chemical.at(from) + step;
        Bounds bounds = equation.bounds();
        double low = step > 0 ? from : equation.vacuum() > 0 ? 0 : bounds.lower();
        double high = step > 0 ? bounds.upper() : from;
        double u = from;
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double miss = chemical.at(u) - target;
            boolean above = Double.isNaN(miss) ? step > 0 : miss > 0;
            low = above ? low : u;
            high = above ? u : high;
            double next = u - miss / curvature.at(u);
            if (Math.abs(next - u) <= 4 * Math.ulp(u) || miss == 0) {
                break;
            }
            double reach = Math.abs(u) + equation.unit();
            u = next > low && next < high ? next : (Math.max(low, u - 2 * reach) + Math.min(high, u + 2 * reach)) / 2;
        }
        return u;
    }
}
