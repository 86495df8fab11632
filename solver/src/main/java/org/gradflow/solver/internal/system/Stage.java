package org.gradflow.solver.internal.system;

/** A state at one time, with what the system makes of it. */
public final class Stage {
    /** U. */
    public final double[] state;

    /** Λ: the sum over a cell's points of the paper's multipliers λ times the basis there, over the cell's volume. */
    public final double[] multiplier;

    /** S(U). */
    public final double[] amount;

    /** R(U, Λ, t). */
    public final double[] rate;

    /** Laid out by the system's {@link Budget}. */
    public final double[] budget;

    public double time;

    public Stage(ConstrainedSystem system) {
        int size = system.layout().size();
        state = new double[size];
        multiplier = new double[size];
        amount = new double[size];
        rate = new double[size];
        budget = new double[system.budget().size()];
    }

    /** Takes another stage as a first guess. */
    public void startFrom(Stage other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
        System.arraycopy(other.multiplier, 0, multiplier, 0, state.length);
        System.arraycopy(other.rate, 0, rate, 0, state.length);
        System.arraycopy(other.budget, 0, budget, 0, budget.length);
    }
}
