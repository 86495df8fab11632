package org.gradflow.fit;

/** Follows a fit, and can end it. All methods are called on the thread that called the fitter. */
@FunctionalInterface
public interface FitProgress {
    /**
     * Called for the start, which is iteration 0, and after each step.
     *
     * @param rms the root mean square of the residuals
     * @param fraction a guess of how much of the work is done, which never falls
     */
    void reached(int iteration, double rms, double fraction);

    /** Asked many times a second, so it must be quick. Interrupting the thread cancels the fit as well. */
    default boolean cancelled() {
        return false;
    }
}
