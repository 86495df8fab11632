package org.gradflow.solver.internal.time;

import org.gradflow.solver.internal.kkt.Accuracy;

/** Chooses the size of each step, its scheme, and how well its stages are solved. */
public sealed interface StepControl permits ErrorControl, HalvingControl, ScriptedControl {
    /** The size of the next attempt, given the time to the next stop; exactly that if the step is to land on it. */
    double size(double elapsed, double remaining);

    Tableau tableau();

    Accuracy accuracy();

    /** Whether the user has set the size of the steps. */
    default boolean isFixed() {
        return false;
    }

    /** Takes note that an attempt could not be solved. */
    void failed(double size);

    /** Judges an attempt by its relative error. If that is too large, the next attempt is shorter. */
    default boolean tolerates(Tableau used, double size, double error) {
        return true;
    }

    /** Takes note of a step that was accepted. */
    void accepted(Tableau used, double size, double error);
}
