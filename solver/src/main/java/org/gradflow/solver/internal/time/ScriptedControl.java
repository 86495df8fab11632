package org.gradflow.solver.internal.time;

import java.util.Arrays;
import org.gradflow.solver.internal.kkt.Accuracy;

/** Steps that end at given times, as when a run is repeated. One that cannot be solved is taken in parts. */
public final class ScriptedControl implements StepControl {
    private final Tableau tableau;
    private final Accuracy accuracy;
    private final double[] ends;
    private double largest = Double.POSITIVE_INFINITY;
    private int failures;

    /** @param ends the elapsed times, rising */
    public ScriptedControl(Tableau tableau, Accuracy accuracy, double[] ends) {
        this.tableau = tableau;
        this.accuracy = accuracy;
        this.ends = ends;
    }

    @Override
    public double size(double elapsed, double remaining) {
        int found = Arrays.binarySearch(ends, elapsed * (1 + 1e-14));
        int next = found >= 0 ? found + 1 : -found - 1;
        double planned =
                next < ends.length && ends[next] - elapsed < remaining * (1 - 1e-9) ? ends[next] - elapsed : remaining;
        return planned <= largest * (1 + 1e-9) ? planned : planned / Math.ceil(planned / largest);
    }

    @Override
    public Tableau tableau() {
        return failures >= ErrorControl.MOST_FAILURES ? Tableau.BACKWARD_EULER : tableau;
    }

    @Override
    public Accuracy accuracy() {
        return accuracy;
    }

    @Override
    public void failed(double size) {
        failures++;
        largest = size / 2;
    }

    @Override
    public void accepted(Tableau used, double size, double error) {
        failures = 0;
        largest *= 2;
    }
}
