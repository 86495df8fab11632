package org.gradflow.solver;

import java.util.Arrays;
import java.util.Optional;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * Watches whether the mesh resolves the solution. A resolved solution is nearly continuous and has little in its
 * highest modes, so the larger of the two estimates a cell's error.
 */
final class Resolution {
    /** The estimated L1 error, over the solution's magnitude, from which the user is told. */
    private static final double LIMIT = 0.03;

    /** The same for the initial state, in which a jump is ordinary and is smoothed at once. */
    private static final double INITIAL_LIMIT = 0.3;

    private final Cells cells;
    private final ReferenceCell reference;
    private double worst;
    private double worstTime;
    private int worstCell;
    /** An empty cell that a step of the solution stands against; -1 if there has been none. */
    private int blocked = -1;

    Resolution(Cells cells) {
        this.cells = cells;
        reference = cells.reference;
    }

    /** A warning if the initial data is narrower than the cells, so that the start of the run is blurred. */
    static Optional<String> ofInitial(Cells cells, double[] state) {
        Resolution resolution = new Resolution(cells);
        resolution.inspect(0, state);
        return resolution.worst <= INITIAL_LIMIT
                ? Optional.empty()
                : Optional.of(Text.of(
                        "The mesh does not resolve the initial data near %s. Its mass is kept, but its"
                                + " shape and place are known only to a cell. Use more cells there, and compare.",
                        resolution.place(resolution.worstCell)));
    }

    void inspect(double time, double[] state) {
        double[] values = new double[cells.count * reference.points];
        for (int cell = 0; cell < cells.count; cell++) {
            cells.values(cell, state, cell * reference.modes, values, cell * reference.points);
        }
        double peak = Arrays.stream(values).max().orElseThrow();
        double total = 0;
        double largest = 0;
        int where = 0;
        for (int cell = 0; cell < cells.count; cell++) {
            double jump = cells.meanJump(cell, values, true);
            if (Math.abs(state[cell * reference.modes]) < 1e-3 * jump && reference.faces * jump > 0.05 * peak) {
                blocked = cell;
            }
            double error = cells.volumes[cell] * Math.max(jump / 2, topModes(cell, state));
            total += error;
            if (error > largest) {
                largest = error;
                where = cell;
            }
        }
        double fraction = total / cells.magnitude(state);
        if (fraction > worst) {
            worst = fraction;
            worstTime = time;
            worstCell = where;
        }
    }

    Optional<String> warning() {
        if (worst <= LIMIT) {
            return Optional.empty();
        }

        return Optional.of(Text.of(
                "The mesh does not resolve the solution near %s at t = %s: the error may be around %s. Use more cells"
                        + " there, and compare. If the peak grows with every refinement, the solution itself is"
                        + " singular.",
                place(worstCell), worstTime, Text.percent(Math.min(1, worst))));
    }

    /** For a one-sided flux, a warning if it has held a front back. */
    Optional<String> pinning() {
        return blocked < 0
                ? Optional.empty()
                : Optional.of(Text.of(
                        "A front stands against an empty cell near %s. The one-sided flux has probably"
                                + " pinned it there: set flux to symmetric, and compare.",
                        place(blocked)));
    }

    private String place(int cell) {
        CellMap map = new CellMap(cells.mesh, cell);
        return Text.place(cells.mesh, map.x(0, 0), map.y(0, 0));
    }

    /** The highest modes, times the rate at which the modes fall: a guess at the first ones that are missing. */
    private double topModes(int cell, double[] state) {
        double top = 0;
        double below = 0;
        for (int c = 0; c < reference.modes; c++) {
            int degree = Math.max(c % reference.lineModes, c / reference.lineModes);
            double square = state[cell * reference.modes + c] * state[cell * reference.modes + c];
            top += degree == reference.degree ? square : 0;
            below += degree < reference.degree && degree >= reference.degree - 2 ? square : 0;
        }
        return reference.degree == 0 || top == 0 ? 0 : Math.sqrt(top * Math.min(1, top / below));
    }
}
