package org.gradflow.solver.internal.ldg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.model.Equation;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.space.ReferenceCell;

/**
 * One species' open faces. A held value becomes the density of the ghosts, which the other terms then see as a jump. A
 * prescribed inflow is this term. Every other boundary face is the paper's closed wall (2.5).
 */
final class Boundary implements Term {
    /** By face. */
    final boolean[] held;

    final boolean[] outflow;

    /** The open faces. */
    final int[] open;

    /** By face: the index of the side that the budget books it on; -1 unless it is open. */
    final int[] booked;

    private final Nodes nodes;
    private final Ghosts ghosts;
    private final ReferenceCell reference;
    private final Equation equation;
    private final int species;

    /** By condition: its faces. */
    private final List<int[]> faces = new ArrayList<>();

    private final List<Supplied> inflows = new ArrayList<>();

    /** By face: its index among {@link #inflows}, or -1. */
    private final int[] supplier;

    /** By ghost. */
    private final double[] areas;

    private final double[] scratch;

    /** @param openSides the names of the mesh's sides, as the budget lists them */
    Boundary(Nodes nodes, Equation equation, int species, List<Integer> openSides) {
        this.nodes = nodes;
        this.equation = equation;
        this.species = species;
        ghosts = nodes.ghosts();
        reference = nodes.cells().reference;
        held = new boolean[ghosts.first.length];
        outflow = new boolean[held.length];
        booked = new int[held.length];
        supplier = new int[held.length];
        areas = new double[ghosts.sample.size];
        scratch = new double[areas.length];
        Arrays.fill(booked, -1);
        Arrays.fill(supplier, -1);
        for (int index = 0; index < equation.sides().size(); index++) {
            int side = index;
            Equation.Condition condition = equation.sides().get(index);
            int[] own = Arrays.stream(ghosts.faces)
                    .filter(face -> !ghosts.isInner(face) && ghosts.sideOf(equation.sides(), face) == side)
                    .toArray();
            faces.add(own);
            for (int face : own) {
                booked[face] = openSides.indexOf(ghosts.nameOf(condition.side(), face));
                take(face, condition.side().kind());
            }
            if (condition.side().kind() == Side.Kind.INFLOW && own.length > 0) {
                inflows.add(new Supplied(
                        condition.inflow(),
                        ghosts.sample,
                        nodes.species(),
                        Shapes.onFaces(nodes.cells(), ghosts, own)));
            }
        }
        open = faces.stream().flatMapToInt(Arrays::stream).toArray();
    }

    private void take(int face, Side.Kind kind) {
        held[face] = kind == Side.Kind.HELD;
        outflow[face] = kind == Side.Kind.OUTFLOW;
        supplier[face] = kind == Side.Kind.INFLOW ? inflows.size() : -1;
        for (int line = 0; line < reference.lines; line++) {
            boolean planar = reference.dimension == 2;
            double area = nodes.cells()
                    .forest
                    .map(face / reference.faces)
                    .area(face % reference.faces, planar ? reference.xi(line) : 0);
            areas[ghosts.first[face] + line] = (planar ? reference.lineWeights[line] : 1) * area;
            ghosts.gain[species][ghosts.first[face] + line] = held[face] ? 0 : 1;
        }
    }

    List<Supplied> inflows() {
        return inflows;
    }

    /** Gives the ghosts of the held faces their values. */
    void hold(double t) {
        boolean unclipped = nodes.equations().freeStages() && equation.vacuum() > 0;
        double least = unclipped ? equation.vacuum() : Double.NEGATIVE_INFINITY;
        double[] density = ghosts.sample.density.fields()[species];
        for (int index = 0; index < faces.size(); index++) {
            Equation.Condition condition = equation.sides().get(index);
            if (condition.side().kind() == Side.Kind.HELD) {
                condition.value().evaluate(ghosts.sample.density, t, 0, scratch.length, scratch);
                for (int face : faces.get(index)) {
                    for (int ghost = ghosts.first[face]; ghost < ghosts.first[face] + reference.lines; ghost++) {
                        density[ghost] = Math.max(least, equation.bounds().clamp(scratch[ghost]));
                    }
                }
            }
        }
    }

    /** Tells how much each prescribed inflow would take out of its cell if the density there were {@code level}. */
    void demands(double level, SinkCutoff.Demands demands) {
        double[] levels = new double[scratch.length];
        Arrays.fill(levels, level);
        for (int index = 0; index < inflows.size(); index++) {
            inflows.get(index).evaluateWith(species, levels, 0, scratch.length, scratch);
            for (int face : open) {
                for (int line = 0, ghost = ghosts.first[face];
                        supplier[face] == index && line < reference.lines;
                        line++) {
                    demands.add(face / reference.faces, booked[face], -areas[ghost + line] * scratch[ghost + line]);
                }
            }
        }
    }

    @Override
    public boolean add(int cell, CellFlux flux, double[] all) {
        for (int face = cell * reference.faces; face < (cell + 1) * reference.faces && ghosts.hasAny(cell); face++) {
            for (int line = 0, ghost = ghosts.first[face]; supplier[face] >= 0 && line < reference.lines; line++) {
                double inflow = inflows.get(supplier[face]).field.values[ghost + line];
                all[face * reference.lines + line] += areas[ghost + line] * inflow;
            }
        }
        return ghosts.hasAny(cell);
    }

    @Override
    public void vary(Column column, int row) {
        Variation variation = column.variation;
        for (int side = 0; side < reference.faces && ghosts.hasAny(variation.cell); side++) {
            int face = variation.cell * reference.faces + side;
            for (int line = 0; supplier[face] >= 0 && line < reference.lines; line++) {
                int ghost = ghosts.first[face] + line;
                double slope = inflows.get(supplier[face]).field.slope(variation.species, ghost)
                        * areas[ghost]
                        * ghosts.gain[variation.species][ghost];
                double[] gains = column.gains(variation.cell);
                for (int j = 0, at = reference.facePoint(side, line);
                        j < reference.modes;
                        j++, at += reference.points) {
                    gains[at] += slope * variation.density[at];
                    column.bookInflow(face, j, slope * variation.density[at]);
                }
            }
        }
    }
}
