package org.gradflow.data;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.mesh.Mesh;

/** Compares where there is data with the domain, and words what is missing. */
final class Coverage {
    /** The domain is probed at about this many evenly spread points. */
    private static final int PROBES = 1 << 14;

    /** A gap in a grid is reported if it is this many times the median spacing, and this part of the domain. */
    private static final double GAP_SPACINGS = 4;

    private static final double GAP_FRACTION = 0.05;

    /** Scattered samples are counted in boxes that hold this many on average, so that none is empty by chance. */
    private static final int SAMPLES_PER_BOX = 16;

    private static final int MAX_BOXES_PER_SIDE = 20;

    private final Mesh mesh;
    private final Samples samples;
    private final Interpolant interpolant;
    private final List<Range> domain;
    private final List<String> notes = new ArrayList<>();

    Coverage(Mesh mesh, Samples samples, Interpolant interpolant) {
        this.mesh = mesh;
        this.samples = samples;
        this.interpolant = interpolant;
        this.domain = List.of(new Range(mesh.xMin(), mesh.xMax()), new Range(mesh.yMin(), mesh.yMax()));
    }

    /** @throws org.gradflow.InvalidInputException if data and domain do not meet at all */
    List<String> notes() {
        int count = samples.u().length;
        int inside = 0;
        for (int i = 0; i < count; i++) {
            inside += mesh.locate(samples.x()[i], samples.y()[i]).isPresent() ? 1 : 0;
        }
        double uncovered = uncoveredFraction();
        String ranges = "the data has " + extent(Range.of(samples.columns()), Range.of(samples.rows()))
                + ", the domain " + extent(domain.get(0), domain.get(1));
        if (inside == 0 && uncovered == 1) {
            throw Samples.error("the data lies outside the domain: " + ranges + ". Check the units and the columns.");
        }
        if (uncovered > 0) {
            notes.add("The initial data does not cover " + percent(uncovered) + " of the domain, which takes the value"
                    + " at the nearest edge of the data: " + ranges + ".");
        }
        if (inside < count) {
            notes.add("Of the " + count + " points of the initial data, " + (count - inside)
                    + (count - inside == 1 ? " lies" : " lie") + " outside the domain: " + ranges + ".");
        }
        if (interpolant instanceof GridInterpolant grid) {
            noteGaps(grid.knots());
        } else {
            noteEmptyBoxes(inside);
        }
        return notes;
    }

    private double uncoveredFraction() {
        int rows = mesh.dimension() == 1 ? 1 : (int) Math.sqrt(PROBES);
        int columns = PROBES / rows;
        int probed = 0;
        int uncovered = 0;
        for (int probe = 0; probe < rows * columns; probe++) {
            double x = domain.get(0).at((probe % columns + 0.5) / columns);
            double y = domain.get(1).at((probe / columns + 0.5) / rows);
            if (mesh.locate(x, y).isPresent()) {
                probed++;
                uncovered += interpolant.covers(x, y) ? 0 : 1;
            }
        }
        return uncovered / (double) Math.max(1, probed);
    }

    private void noteGaps(List<Knots> knots) {
        for (int direction = 0; direction < knots.size(); direction++) {
            Range gap = knots.get(direction).widestGap(domain.get(direction), GAP_SPACINGS);
            if (gap.length() > GAP_FRACTION * domain.get(direction).length()) {
                notes.add("The initial data has a gap for " + (direction == 0 ? "x " : "y ") + gap
                        + ", which is bridged linearly.");
            }
        }
    }

    private void noteEmptyBoxes(int samplesInside) {
        int side = Math.min(MAX_BOXES_PER_SIDE, (int) Math.sqrt(samplesInside / (double) SAMPLES_PER_BOX));
        boolean[] occupied = new boolean[side * side];
        for (int i = 0; i < samples.u().length; i++) {
            double column =
                    side * (samples.x()[i] - mesh.xMin()) / domain.get(0).length();
            double row = side * (samples.y()[i] - mesh.yMin()) / domain.get(1).length();
            if (column >= 0 && column < side && row >= 0 && row < side) {
                occupied[(int) row * side + (int) column] = true;
            }
        }
        int boxes = 0;
        List<String> empty = new ArrayList<>();
        for (int box = 0; box < occupied.length; box++) {
            double x = domain.get(0).at((box % side + 0.5) / side);
            double y = domain.get(1).at((box / side + 0.5) / side);
            if (mesh.locate(x, y).isPresent()) {
                boxes++;
                if (!occupied[box] && interpolant.covers(x, y)) {
                    empty.add("(" + Range.show(x) + ", " + Range.show(y) + ")");
                }
            }
        }
        if (!empty.isEmpty()) {
            notes.add("The initial data has gaps over about " + percent(empty.size() / (double) boxes) + " of the"
                    + " domain, for instance around " + empty.get(empty.size() / 2) + ", which are bridged linearly.");
        }
    }

    private String extent(Range x, Range y) {
        return "x " + x + (mesh.dimension() == 1 ? "" : " and y " + y);
    }

    private static String percent(double fraction) {
        return Range.show(fraction < 0.1 ? Math.ceil(1000 * fraction) / 10 : Math.round(100 * fraction)) + " %";
    }
}
