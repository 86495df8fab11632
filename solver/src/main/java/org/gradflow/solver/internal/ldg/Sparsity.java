package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.space.Adjacency;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Link;

/** Which blocks of the Jacobian can be other than zero. */
final class Sparsity {
    private final Cells cells;
    private final List<Fluxes> fluxes;

    private Sparsity(Cells cells, List<Fluxes> fluxes) {
        this.cells = cells;
        this.fluxes = fluxes;
    }

    /** The pattern of a {@link org.gradflow.solver.internal.linalg.BlockMatrix}, for the fluxes of all species. */
    static int[][] of(Cells cells, List<Fluxes> fluxes) {
        int[][] pattern = new int[cells.count][];
        Arrays.setAll(pattern, new Sparsity(cells, fluxes)::couplings);
        return pattern;
    }

    /** A cell itself, and then the cells that the operator couples it to. */
    private int[] couplings(int cell) {
        Adjacency neighbours = cells.faces.neighbours;
        int first = neighbours.starts()[cell];
        int[] coupled = new int[neighbours.starts()[cell + 1] - first + 1];
        coupled[0] = cell;
        System.arraycopy(neighbours.cells(), first, coupled, 1, coupled.length - 1);
        for (int side = 0; side < cells.reference.faces; side++) {
            for (Link link : cells.links(cell, side)) {
                boolean compact = true;
                for (Fluxes flux : fluxes) {
                    compact &= flux.isCompact(link.cell);
                }
                for (int exit = 0; exit < cells.reference.faces; exit++) {
                    if (exit == link.face ? !link.mortar.whole() : !compact && links(link.cell, link.face, exit)) {
                        for (Link onward : cells.links(link.cell, exit)) {
                            coupled = Arrays.copyOf(coupled, coupled.length + 1);
                            coupled[coupled.length - 1] = onward.cell;
                        }
                    }
                }
            }
        }
        int[] distinct = new int[coupled.length];
        int count = 0;
        for (int other : coupled) {
            int at = 0;
            while (at < count && distinct[at] != other) {
                at++;
            }
            distinct[at] = other;
            count = Math.max(count, at + 1);
        }
        return Arrays.copyOf(distinct, count);
    }

    private boolean links(int cell, int entry, int exit) {
        return fluxes.stream().anyMatch(flux -> flux.links(cell, entry, exit));
    }
}
