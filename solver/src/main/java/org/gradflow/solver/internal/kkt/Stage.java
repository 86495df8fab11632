package org.gradflow.solver.internal.kkt;

/**
 * One implicit stage, {@code state = base + step * rate(state, time)} under the limiter's constraints: first the
 * question, then the answer.
 */
public final class Stage {
    /** The guess, and afterwards the solution. */
    public final double[] state;
    /** The operator's rate at the solution, without the multipliers. */
    public final double[] rate;

    public double time;
    /** The operator's inflow at the solution. */
    public double inflow;
    /** The integral of the source at the solution. */
    public double production;

    public Stage(int size) {
        state = new double[size];
        rate = new double[size];
    }

    public void copyFrom(Stage other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
        System.arraycopy(other.rate, 0, rate, 0, rate.length);
        time = other.time;
        inflow = other.inflow;
        production = other.production;
    }
}
