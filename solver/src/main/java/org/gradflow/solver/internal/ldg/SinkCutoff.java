package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.function.Consumer;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.system.Budget;

/**
 * Keeps a sink that does not vanish with u from pulling mass through a vacuum. Where there is one, the multiplier first
 * acts as a source, as in an obstacle problem, up to what the sink asks for; only beyond that does it draw on the
 * neighbours. What the sink or the outflow does not get is booked against it, and reported.
 */
final class SinkCutoff {
    /** How many times more readily the multiplier acts as a source than as a flux. */
    private static final double READINESS = 100;

    private static final double[] NONE = {};

    /** Takes what one entry of a species' budget asks of a cell per time; nothing unless that is positive. */
    @FunctionalInterface
    interface Demands {
        void add(int cell, int entry, double amount);
    }

    private final Cells cells;
    private final Metric metric;
    private final Budget budget;
    private final int species;
    private final double conductance;
    private final int n;

    /** By cell: the demand of each side and then of the source, and their sum. */
    private final double[][] demands;

    private final double[] totals;

    /** By cell: the coordinates of Λ in the last evaluation. */
    private double[] multiplier = NONE;

    /** How many times its own demand a stage may have to give back, which is that of a whole step and more. */
    private double reach = 1;

    /** @param conductance a typical one of the limiter's flux */
    SinkCutoff(Cells cells, Metric metric, Budget budget, int species, double conductance) {
        this.cells = cells;
        this.metric = metric;
        this.budget = budget;
        this.species = species;
        this.conductance = conductance;
        n = cells.reference.modes;
        demands = new double[cells.count][];
        totals = new double[cells.count];
        Arrays.fill(demands, NONE);
    }

    /** @param diagonal the step's size over that of its implicit stages */
    void beginStep(double diagonal) {
        reach = 2 * diagonal;
    }

    /**
     * Asks for the demands of a stage. Within a step they do not fall, since later stages reuse the rates of earlier
     * ones. The source is the entry after the sides.
     */
    void renew(boolean afresh, Consumer<Demands> asking) {
        double[][] asked = new double[cells.count][0];
        asking.accept((cell, entry, amount) -> {
            if (amount > 0) {
                asked[cell] = asked[cell].length == 0 ? new double[budget.sides() + 1] : asked[cell];
                asked[cell][entry] += amount;
            }
        });
        for (int cell = 0; cell < cells.count; cell++) {
            double total = 0;
            for (double amount : asked[cell]) {
                total += amount;
            }
            if (afresh || total > totals[cell]) {
                demands[cell] = asked[cell];
                totals[cell] = total;
            }
        }
    }

    /** The derivative of the rate by the multiplier, while the demand is not used up. */
    double response(int cell) {
        return totals[cell] > 0 ? READINESS * conductance * metric.stiffness(cell) : 0;
    }

    /** Whether the multiplier of the last evaluation acts as a source, and has not used up the demand. */
    boolean responds(int cell) {
        double mean = multiplier.length == 0 ? 0 : multiplier[at(cell)];
        return mean >= 0 && response(cell) * mean <= cap(cell);
    }

    /** Gives back to each cell's rate, and to the budget, what its multiplier refuses. */
    void refuse(double[] newMultiplier, double[] rate, double[] entries) {
        multiplier = newMultiplier.clone();
        for (int cell = 0; cell < cells.count; cell++) {
            int at = at(cell);
            if (totals[cell] > 0 && multiplier[at] > 0) {
                double factor = Math.min(response(cell), cap(cell) / multiplier[at]);
                Dense.add(n, factor, multiplier, at, rate, at);
                double amount = factor * multiplier[at] * cells.volumes[cell];
                for (int entry = 0; entry < demands[cell].length; entry++) {
                    entries[budget.inflow(species, entry)] += amount * demands[cell][entry] / totals[cell];
                }
                entries[budget.unmet(species)] += amount;
            }
        }
    }

    void vary(Column column) {
        Variation variation = column.variation;
        int cell = variation.cell;
        int at = at(cell);
        if (variation.free || variation.species != species || !(totals[cell] > 0) || multiplier[at] < 0) {
            return;
        }
        boolean usedUp = response(cell) * multiplier[at] > cap(cell);
        double factor = usedUp ? cap(cell) / multiplier[at] : response(cell);
        double[] change = new double[n];
        for (int j = 0; j < n; j++) {
            Dense.scale(n, variation.sigma, variation.projector, j * n, change, 0);
            change[j] -= variation.sigma;
            Dense.add(usedUp ? n : 0, -change[0] / multiplier[at], multiplier, at, change, 0);
            Dense.scale(n, -factor, change, 0, change, 0);
            column.addLoss(j, change);
            double amount = -cells.volumes[cell] * change[0];
            for (int entry = 0; entry < demands[cell].length; entry++) {
                column.book(budget.inflow(species, entry), j, amount * demands[cell][entry] / totals[cell]);
            }
            column.book(budget.unmet(species), j, amount);
        }
    }

    private double cap(int cell) {
        return reach * totals[cell] / cells.volumes[cell];
    }

    private int at(int cell) {
        return (cell * budget.species() + species) * n;
    }
}
