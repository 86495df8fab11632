package org.gradflow.solver.internal.interaction;

import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import org.gradflow.formula.Formula;

/** A kernel with its periods, and the blocks that trees have asked of it. Thread-safe. */
final class Kernel {
    /** The least total degree in a tree's boxes. With it, log(r) is good to 1e-8 between boxes that do not touch. */
    private static final int BOX_DEGREE = 9;

    private record Use(int dimension, int degree, double periodX, double periodY) {}

    private record Size(double width, double height) {}

    private static final Map<Formula, Map<Use, Kernel>> KNOWN = new WeakHashMap<>();

    /** W at the shortest offset. */
    final Formula formula;

    final Modes cellModes;
    final Modes boxModes;
    private final Blocks blocks;
    private final Map<Size, Couplings> couplings = new HashMap<>();

    private Kernel(Formula kernel, Use use) {
        // The sum is a new instance, which does not keep the key in KNOWN alive.
        formula = wrap(wrap(kernel, "x", use.periodX), "y", use.periodY).plus(Formula.constant(0));
        cellModes = new Modes(use.dimension, use.degree, 0);
        boxModes = new Modes(
                use.dimension, use.degree, Math.max(BOX_DEGREE, Math.max(use.degree + 2, use.dimension * use.degree)));
        blocks = new Blocks(formula, boxModes);
    }

    static Kernel of(Formula kernel, int dimension, int degree, double periodX, double periodY) {
        synchronized (KNOWN) {
            return KNOWN.computeIfAbsent(kernel, key -> new HashMap<>())
                    .computeIfAbsent(new Use(dimension, degree, periodX, periodY), use -> new Kernel(kernel, use));
        }
    }

    /** The blocks between boxes of one size. */
    synchronized Couplings between(double width, double height) {
        return couplings.computeIfAbsent(new Size(width, height), size -> new Couplings(blocks, width, height));
    }

    private static Formula wrap(Formula kernel, String axis, double period) {
        String shortest = "z - P*(z > P/2) + P*(z < -P/2)".replace("z", axis);
        return period == 0 ? kernel : kernel.substitute(axis, Formula.parse(shortest, Map.of("P", period)));
    }
}
