package org.gradflow.solver.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.interaction.Couplings.Coupling;
import org.gradflow.solver.internal.interaction.Tree.Box;
import org.gradflow.solver.internal.linalg.Dense;

/**
 * W*u on any mesh. The integrals of u against each box's modes pass from the leaves up the tree, pairs of boxes turn
 * them into polynomials of the potential, and those pass down again by the transposes.
 */
final class TreeConvolution implements Convolution {
    /**
     * Along a jump of a kernel in 2D, the pairs double with each level. They stop at ghosts that are this deep below
     * their leaf and this many boxes from their partner, where the leaf's potential is nearly a polynomial whatever the
     * kernel.
     */
    private static final int DEEP = 2;

    private static final int DISTANT = 64;

    private record Kind(int level, long x, long y, int targetModes, int sourceModes) {}

    /** @param share of the parent's volume that the child has */
    private record Link(Box parent, Box child, Restriction restriction, double share) {}

    /** @param integrals as from {@link Overlap#integrals}; or only the volume, if the leaf is the cell */
    private record Projection(int cell, int at, double[] integrals) {}

    private final Kernel kernel;
    private final Layout layout;
    private final Modes modes;
    private final Tree tree;
    private final Map<Kind, Pairs> pairs = new LinkedHashMap<>();
    private final List<Projection> projections = new ArrayList<>();

    /** The links to true children and to ghosts, parents first. */
    private final List<Link> links = new ArrayList<>();

    private final List<Link> ghostLinks = new ArrayList<>();
    private final double[] density;
    private final double[] potential;
    private final double[][][] scratch;

    TreeConvolution(Kernel kernel, Layout layout) {
        this.kernel = kernel;
        this.layout = layout;
        modes = kernel.boxModes;
        tree = new Tree(layout, modes);
        pair(tree.boxes.get(0), tree.boxes.get(0));
        Restriction[] restrictions = new Restriction[9];
        Arrays.setAll(restrictions, k -> new Restriction(modes, (k % 3 - 1) / 2.0, (k / 3 - 1) / 2.0));
        for (Box box : tree.boxes) {
            Tree.Level level = tree.level(box.level);
            int[] parts = level.parts();
            for (Box child : box.children) {
                long k = (parts[0] == 1 ? 1 : child.x % 2 * 2) + 3 * (parts[1] == 1 ? 1 : child.y % 2 * 2);
                (child.depth > 0 ? ghostLinks : links)
                        .add(new Link(box, child, restrictions[(int) k], 1.0 / parts[0] / parts[1]));
            }
            for (Overlap overlap : box.overlaps) {
                double[] integrals = layout.aligned
                        ? new double[] {level.size()[0] * level.size()[1]}
                        : overlap.integrals(layout, modes, tree.rectangle(box));
                projections.add(new Projection(overlap.cell(), box.at, integrals));
            }
        }
        density = new double[tree.length()];
        potential = new double[tree.length()];
        scratch = Pairs.scratch(modes);
    }

    /** Lets two boxes of one level interact as wholes, or else their children. */
    private void pair(Box target, Box source) {
        long x = target.x - source.x;
        long y = target.y - source.y;
        if (y < 0 || y == 0 && x < 0) {
            pair(source, target);
        } else if (!couple(target, source, x, y)) {
            List<Box> targets = tree.open(target);
            List<Box> sources = tree.open(source);
            for (int i = 0; i < targets.size(); i++) {
                for (int k = target == source ? i : 0; k < sources.size(); k++) {
                    pair(targets.get(i), sources.get(k));
                }
            }
        }
    }

    private boolean couple(Box target, Box source, long x, long y) {
        double[] size = tree.level(target.level).size();
        Couplings couplings = kernel.between(size[0], size[1]);
        boolean exact = target.isPlain() && source.isPlain();
        Coupling coupling;
        try {
            coupling = couplings.at(x, y);
        } catch (CellIntegrals.NotFinite e) {
            // Large boxes may reach beyond the mesh, to offsets at which the kernel need not be defined.
            if (exact) {
                throw KernelCheck.undefined(e, modes.dimension);
            }
            return false;
        }
        double scale = Math.max(
                occurs(size, 0, 0) ? couplings.at(0, 0).variation() : 0, occurs(size, x, y) ? coupling.variation() : 0);
        boolean deep = modes.dimension == 2 && Math.max(target.depth, source.depth) >= DEEP;
        if (!exact && !coupling.isSmooth(scale) && !(deep && Math.max(Math.abs(x), y) > DISTANT)) {
            return false;
        }
        if (coupling.rows() > 0) {
            pairs.computeIfAbsent(
                            new Kind(target.level, x, y, target.modes, source.modes),
                            kind -> new Pairs(coupling, target.modes, source.modes, target == source ? 0.5 : 1))
                    .add(target, source);
        }
        return true;
    }

    /** Whether all offsets between two boxes occur in the mesh, so that the kernel's size there means something. */
    private boolean occurs(double[] size, long x, long y) {
        return (Math.abs(x) + 1) * size[0] <= layout.extent[0] && (Math.abs(y) + 1) * size[1] <= layout.extent[1];
    }

    @Override
    public void apply(double[] legendreCoefficients, double[] moments) {
        Arrays.fill(density, 0);
        Arrays.fill(potential, 0);
        Arrays.fill(moments, 0, layout.cells() * modes.ofCell, 0);
        for (Projection projection : projections) {
            project(projection, legendreCoefficients);
        }
        for (int i = links.size() - 1; i >= 0; i--) {
            Link link = links.get(i);
            link.restriction.up(1, density, link.child, link.parent);
        }
        for (Link link : ghostLinks) {
            link.restriction.down(link.share, density, link.parent, link.child);
        }
        for (Pairs alike : pairs.values()) {
            alike.apply(density, potential, scratch);
        }
        for (int i = ghostLinks.size() - 1; i >= 0; i--) {
            Link link = ghostLinks.get(i);
            link.restriction.up(link.share, potential, link.child, link.parent);
        }
        for (Link link : links) {
            link.restriction.down(1, potential, link.parent, link.child);
        }
        for (Projection projection : projections) {
            test(projection, moments);
        }
    }

    private void project(Projection projection, double[] coefficients) {
        for (int k = 0; k < modes.ofCell; k++) {
            double coefficient = coefficients[projection.cell * modes.ofCell + k];
            if (layout.aligned) {
                density[projection.at + k] = projection.integrals[0] * coefficient;
            } else {
                Dense.add(modes.count, coefficient, projection.integrals, k * modes.count, density, projection.at);
            }
        }
    }

    private void test(Projection projection, double[] moments) {
        for (int k = 0; k < modes.ofCell; k++) {
            moments[projection.cell * modes.ofCell + k] += layout.aligned
                    ? projection.integrals[0] * potential[projection.at + k]
                    : Dense.dot(modes.count, projection.integrals, k * modes.count, potential, projection.at);
        }
    }
}
