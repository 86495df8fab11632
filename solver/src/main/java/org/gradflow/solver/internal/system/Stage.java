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

    private final Layout layout;

    public Stage(ConstrainedSystem system) {
        this(system, new double[system.layout().size()]);
    }

    /** @param amount may be shared by stages that need it one after another */
    public Stage(ConstrainedSystem system, double[] amount) {
        this.amount = amount;
        layout = system.layout();
        int size = layout.size();
        state = new double[size];
        multiplier = new double[size];
        rate = new double[size];
        budget = new double[system.budget().size()];
    }

    /** Takes another stage as a first guess. */
    public void startFrom(Stage other) {
        layout.copy(other.state, state);
        layout.copy(other.multiplier, multiplier);
        layout.copy(other.rate, rate);
        System.arraycopy(other.budget, 0, budget, 0, budget.length);
    }
}
