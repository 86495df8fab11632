package org.gradflow.solver.internal.time;

import org.gradflow.solver.internal.kkt.Accuracy;

/** The paper's control: steps of a given size, halved when Newton's method fails and then grown again by 1.2. */
public final class HalvingControl implements StepControl {
    private static final double GROWTH = 1.2;

    /** With no error to aim at, a stage is solved nearly to round-off. */
    public static final Accuracy EXACT = new Accuracy(1e-11, 1e-4, 50);

    private final Tableau tableau;
    private final double largest;
    private final Accuracy accuracy;
    private double next;

    public HalvingControl(Tableau tableau, double largest, Accuracy accuracy) {
        this.accuracy = accuracy;
        this.tableau = tableau;
        this.largest = largest;
        next = largest;
    }

    @Override
    public double size(double elapsed, double remaining) {
        return remaining <= next * (1 + 1e-6) ? remaining : next;
    }

    @Override
    public Tableau tableau() {
        return tableau;
    }

    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public boolean isFixed() {
        return true;
    }

    @Override
    public void failed(double size) {
        next = size / 2;
    }

    @Override
    public void accepted(Tableau used, double size, double error) {
        next = Math.min(largest, next * GROWTH);
    }
}
