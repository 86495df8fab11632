package org.gradflow.solver.internal.system;

/**
 * How the rates of the total masses are laid out. Each species has one entry for each open side and one for its source;
 * their sum is the integral of its rate. One more entry tells how much of that sum is a loss that was refused.
 */
public record Budget(int species, int sides) {
    public int size() {
        return species * (sides + 2);
    }

    /** The flow in through a side. */
    public int inflow(int s, int side) {
        return s * (sides + 2) + side;
    }

    /** The integral of the source. */
    public int source(int s) {
        return inflow(s, sides);
    }

    /** What sinks and outflows asked of empty cells, and did not get. */
    public int unmet(int s) {
        return inflow(s, sides + 1);
    }

    /** The net gain of a species. */
    public double net(double[] entries, int s) {
        double sum = 0;
        for (int i = inflow(s, 0); i <= source(s); i++) {
            sum += entries[i];
        }
        return sum;
    }

    /** The sum of the magnitudes that make up {@link #net}. */
    public double gross(double[] entries, int s) {
        double sum = 0;
        for (int i = inflow(s, 0); i <= unmet(s); i++) {
            sum += Math.abs(entries[i]);
        }
        return sum;
    }
}
