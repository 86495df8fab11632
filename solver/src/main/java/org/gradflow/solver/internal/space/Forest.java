package org.gradflow.solver.internal.space;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gradflow.mesh.Location;
import org.gradflow.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/**
 * A mesh whose cells are the leaves of a binary tree (1D) or a quadtree (2D) on each of its {@link Roots}. Cells that
 * share a face differ by one level at most, so a face meets one neighbour, half of one, or two. Cells are numbered root
 * by root and depth first. Immutable.
 */
public final class Forest {
    /** The finest level that a {@link Branch} can count. */
    public static final int DEEPEST = 30;

    public final Roots roots;

    private final int children;
    private final Branch[] leaves;

    /** By node, the roots first: its first child, or the complement of its number as a cell. */
    private int[] nodes;

    private int nodeCount;

    /** The coarsest balanced forest in which every wanted branch is a node. */
    public Forest(Roots roots, List<Branch> wanted) {
        this.roots = roots;
        children = 1 << roots.mesh.dimension();
        nodeCount = roots.count();
        nodes = new int[nodeCount];
        Arrays.fill(nodes, -1);
        wanted.forEach(this::grow);
        List<Branch> found = new ArrayList<>();
        for (int root = 0; root < roots.count(); root++) {
            number(root, new Branch(root, 0, 0, 0), found);
        }
        leaves = found.toArray(Branch[]::new);
    }

    /**
     * The forest that {@link #splits} describes.
     *
     * @throws IllegalArgumentException if no balanced forest has these splits
     */
    public static Forest of(Roots roots, BitSet splits) {
        List<Branch> wanted = new ArrayList<>();
        int next = 0;
        for (int root = 0; root < roots.count(); root++) {
            next = read(splits, next, new Branch(root, 0, 0, 0), 1 << roots.mesh.dimension(), wanted);
        }
        Forest forest = new Forest(roots, wanted);
        if (!forest.splits().equals(splits)) {
            throw new IllegalArgumentException("the splits do not fit the mesh");
        }
        return forest;
    }

    /** One bit for each node, depth first: whether it is split. */
    public BitSet splits() {
        BitSet splits = new BitSet();
        int next = 0;
        for (int root = 0; root < roots.count(); root++) {
            next = write(root, next, splits);
        }
        return splits;
    }

    public Mesh mesh() {
        return roots.mesh;
    }

    public int count() {
        return leaves.length;
    }

    public Branch branch(int cell) {
        return leaves[cell];
    }

    /** The branch of every cell. */
    public List<Branch> branches() {
        return List.of(leaves);
    }

    public boolean sameAs(Forest other) {
        return roots.sameAs(other.roots) && Arrays.equals(leaves, other.leaves);
    }

    public CellMap map(int cell) {
        return roots.map(leaves[cell].root()).part(leaves[cell]);
    }

    /** The cell that is the branch or holds it, or else the first of the cells that it holds. */
    public int cellAt(Branch branch) {
        int node = descend(branch);
        while (nodes[node] >= 0) {
            node = nodes[node];
        }
        return ~nodes[node];
    }

    public Optional<Location> locate(double x, double y) {
        return roots.locate(x, y).map(inRoot -> locate(inRoot.cell(), inRoot.xi(), inRoot.eta()));
    }

    private Location locate(int node, double xi, double eta) {
        if (nodes[node] < 0) {
            return new Location(~nodes[node], xi, eta);
        }
        int right = xi > 0 ? 1 : 0;
        int top = eta > 0 ? 1 : 0;
        return locate(nodes[node] + right + 2 * top, 2 * xi + 1 - 2 * right, children == 2 ? 0 : 2 * eta + 1 - 2 * top);
    }

    /** Where a point of a branch lies, which is in a cell that holds the branch or that it holds. */
    public Location locate(Branch branch, double xi, double eta) {
        int node = descend(branch);
        if (nodes[node] >= 0) {
            return locate(node, xi, eta);
        }
        Branch leaf = leaves[~nodes[node]];
        return new Location(~nodes[node], branch.within(leaf, 0, xi), children == 2 ? 0 : branch.within(leaf, 1, eta));
    }

    /** The same splits of other roots; no splits if there are not as many of those. */
    public Forest on(Roots others) {
        return others == roots
                ? this
                : new Forest(others, others.count() == roots.count() ? Arrays.asList(leaves) : List.of());
    }

    /** The coarsest forest that refines both this and another on the same roots. */
    public Forest union(Forest other) {
        List<Branch> both = new ArrayList<>(Arrays.asList(leaves));
        both.addAll(Arrays.asList(other.leaves));
        return other == this ? this : new Forest(roots, both);
    }

    /** Whether a branch is a cell or holds cells. */
    public boolean resolves(Branch branch) {
        return leaves[cellAt(branch)].level() >= branch.level();
    }

    /** Whether a face joins the two ends of a periodic axis. */
    public boolean isSeam(int cell, int face) {
        return leaves[cell].touchesRoot(face) && roots.isSeam(leaves[cell].root(), face);
    }

    /** The cells across a face: none on the boundary, and two where they are finer. */
    Link[] links(int cell, int face, ReferenceCell reference) {
        Branch own = leaves[cell];
        Branch beyond = beyond(own, face);
        if (beyond == null) {
            return new Link[0];
        }
        boolean outer = own.touchesRoot(face);
        int entry = outer ? roots.neighbourFace(own.root(), face) : face ^ 1;
        boolean reversed = outer && roots.reversed(own.root(), face);
        int node = descend(beyond);
        if (nodes[node] < 0 || children == 2) {
            int other = nodes[node] < 0 ? ~nodes[node] : ~nodes[nodes[node] + entry];
            boolean level = children == 2 || leaves[other].level() == own.level();
            int half = own.index(1 - face / 2) % 2;
            return new Link[] {new Link(other, entry, reference.mortar(level ? Mortar.WHOLE : half, false, reversed))};
        }
        Link[] halves = new Link[2];
        for (int half = 0; half < 2; half++) {
            int along = reversed ? 1 - half : half;
            int child = entry < 2 ? entry + 2 * along : along + 2 * (entry - 2);
            halves[half] = new Link(~nodes[nodes[node] + child], entry, reference.mortar(half, true, reversed));
        }
        return halves;
    }

    /** The branch of the same level across a face; null on the boundary. */
    public @Nullable Branch beyond(Branch branch, int face) {
        int step = 2 * (face % 2) - 1;
        if (!branch.touchesRoot(face)) {
            return new Branch(
                    branch.root(),
                    branch.level(),
                    branch.i() + (face < 2 ? step : 0),
                    branch.j() + (face < 2 ? 0 : step));
        }
        int root = roots.neighbour(branch.root(), face);
        if (root < 0) {
            return null;
        }
        int entry = roots.neighbourFace(branch.root(), face);
        int last = (1 << branch.level()) - 1;
        int along = branch.index(1 - face / 2);
        along = roots.reversed(branch.root(), face) ? last - along : along;
        int across = entry % 2 * last;
        return new Branch(root, branch.level(), entry < 2 ? across : along, entry < 2 ? along : across);
    }

    /** The node of a branch, or the leaf that holds it. */
    private int descend(Branch branch) {
        int node = branch.root();
        for (int bit = branch.level() - 1; bit >= 0 && nodes[node] >= 0; bit--) {
            node = nodes[node] + (branch.i() >> bit & 1) + 2 * (branch.j() >> bit & 1);
        }
        return node;
    }

    /** Makes a branch a node. Before a node is split its neighbours become nodes, which keeps the balance. */
    private void grow(Branch branch) {
        int node = branch.root();
        for (int bit = branch.level() - 1; bit >= 0; bit--) {
            if (nodes[node] < 0) {
                Branch parent = branch.ancestor(branch.level() - 1 - bit);
                for (int face = 0; face < 2 * roots.mesh.dimension(); face++) {
                    Branch neighbour = beyond(parent, face);
                    if (neighbour != null) {
                        grow(neighbour);
                    }
                }
                split(node);
            }
            node = nodes[node] + (branch.i() >> bit & 1) + 2 * (branch.j() >> bit & 1);
        }
    }

    private void split(int node) {
        if (nodeCount + children > nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * nodeCount + children);
        }
        nodes[node] = nodeCount;
        Arrays.fill(nodes, nodeCount, nodeCount + children, -1);
        nodeCount += children;
    }

    private void number(int node, Branch branch, List<Branch> found) {
        if (nodes[node] < 0) {
            nodes[node] = ~found.size();
            found.add(branch);
            return;
        }
        for (int child = 0; child < children; child++) {
            number(nodes[node] + child, branch.child(child), found);
        }
    }

    private int write(int node, int bit, BitSet splits) {
        int next = bit + 1;
        splits.set(bit, nodes[node] >= 0);
        for (int child = 0; child < children && nodes[node] >= 0; child++) {
            next = write(nodes[node] + child, next, splits);
        }
        return next;
    }

    private static int read(BitSet splits, int bit, Branch branch, int children, List<Branch> wanted) {
        int next = bit + 1;
        if (splits.get(bit) && branch.level() < DEEPEST) {
            wanted.add(branch.child(0));
            for (int child = 0; child < children; child++) {
                next = read(splits, next, branch.child(child), children, wanted);
            }
        }
        return next;
    }
}
