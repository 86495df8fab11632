package org.gradflow.solver.internal.time;

import org.gradflow.solver.internal.kkt.Accuracy;

/** Chooses the size of each step, its scheme, and how well its stages are solved. */
public sealed interface StepControl permits ErrorControl, HalvingControl {
    /** The size of the next attempt, given the time to the next stop; exactly that if the step is to land on it. */
    double size(double remaining);

    Tableau tableau();

    Accuracy accuracy();

    /** Takes note that a stage of the attempt could not be solved. */
    void failed(double size);

    /** Judges an attempt by its relative error, and prepares the next one either way. */
    boolean accepts(double size, double error);
}
