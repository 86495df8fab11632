package org.gradflow.solver;

/** Follows a run, and can end it. All methods are called on the thread that called the integrator. */
@FunctionalInterface
public interface Progress {
    /** Called after every step, with the simulated time and the fraction of the whole interval that it marks. */
    void reached(double time, double fraction);

    /**
     * As {@link #reached}, for the second solution that estimates the error. With an accuracy, both may start again.
     */
    default void checked(double time, double fraction) {}

    /** Asked many times a second, so it must be quick. Interrupting the thread cancels the run as well. */
    default boolean cancelled() {
        return false;
    }
}
