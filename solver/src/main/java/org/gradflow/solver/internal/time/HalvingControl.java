package org.gradflow.solver.internal.time;

import org.gradflow.solver.internal.kkt.Accuracy;

/** The paper's control: steps of a given size, halved when Newton's method fails and then grown again by 1.2. */
public final class HalvingControl implements StepControl {
    private static final double GROWTH = 1.2;
    private static final Accuracy ACCURACY = new Accuracy(1e-11, 1e-4, 50);

    private final Tableau tableau;
    private final double largest;
    private double next;

    public HalvingControl(Tableau tableau, double largest) {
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
        return ACCURACY;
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
