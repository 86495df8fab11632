package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.formula.Inspector;

/**
 * A formula on one tile, taken apart into smooth branches and the fronts between them. Each open switch is held on each
 * of its pieces in turn, and the swing of what remains tells how many Gauss points it needs.
 */
final class Branches {
    private static final int MOST_BRANCHES = 64;
    private static final int MOST_FRONTS = 12;

    /** How far to leave the tile, in its radii. Far suits a resolved function, and near one with a pole close by. */
    private static final double[] REACHES = {24, 5, 1.25};

    /**
     * The logarithm of the size rho of the Bernstein ellipse within each reach. A degree more divides errors by rho.
     */
    private static final double[] RATES = new double[REACHES.length];

    /** Covers the constant in the error of Gauss's rule, two directions and the size of the basis. */
    private static final double SAFETY = 16;

    static {
        for (int i = 0; i < REACHES.length; i++) {
            RATES[i] = Math.log(REACHES[i] + Math.hypot(1, REACHES[i]));
        }
    }

    final List<Front> fronts = new ArrayList<>();

    /** The Gauss points that integrate every branch, or 0 if their swings do not vouch for any rule. */
    int points;

    /** The bound on the error of that rule, as a value of the function. */
    double error;

    /** Whether a branch or a front may have a narrow feature, or there are too many of them. */
    boolean wild;

    /** Whether a branch may have a pole, perhaps on the side of a front where it does not apply. */
    boolean unbounded;

    private final Lens lens;
    private final Inspector inspector;
    private final int weightDegree;
    private final int mostPoints;

    /** For each reach, what is left of the swing in the error of the longest rule. */
    private final double[] weights = new double[REACHES.length];

    private double tolerance;
    private boolean resolved;
    private int count;

    /** @param weightDegree the degree of the polynomials that multiply the formula */
    Branches(Lens lens, int weightDegree) {
        this.lens = lens;
        this.weightDegree = weightDegree;
        inspector = lens.inspector;
        mostPoints = Math.min(Rule.MOST_POINTS, 18 + weightDegree / 2);
        for (int i = 0; i < weights.length; i++) {
            weights[i] = SAFETY * Math.exp((weightDegree - 2 * mostPoints) * RATES[i]);
        }
    }

    /** Examines the tile that the lens shows, for an error of at most {@code allowed} in the function's values. */
    void examine(double allowed) {
        tolerance = allowed;
        fronts.clear();
        points = 1;
        error = 0;
        wild = false;
        unbounded = false;
        resolved = true;
        count = 0;
        expand();
        points = resolved && !wild ? points : 0;
    }

    /** The direction of the lines that cross each front once at most, and most squarely; or -1. */
    int direction(Tile tile) {
        int best = -1;
        double bestScore = -1;
        for (int direction = 0; direction < 2; direction++) {
            double score = tile.radius(direction) > 0 ? 1 : -1;
            for (Front front : fronts) {
                score = Math.min(score, front.transversality(direction));
            }
            if (score > bestScore) {
                bestScore = score;
                best = direction;
            }
        }
        return best;
    }

    /** Whether two fronts might enclose a sliver. */
    boolean mayEnclose() {
        for (int i = 0; i < fronts.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (!fronts.get(i).crossesOnceAtMost(fronts.get(j))) {
                    return true;
                }
            }
        }
        return false;
    }

    private void expand() {
        int k = inspector.nextOpen(0);
        if (k < 0) {
            judge();
            return;
        }
        int first = inspector.firstPiece(k);
        int last = inspector.lastPiece(k);
        wild |= last - first > MOST_FRONTS || !Smoothness.isTame(inspector, k, lens.radii(-1, 0.5), true);
        for (int piece = first; piece < last && !wild; piece++) {
            Front front = new Front(lens, k, piece);
            if (fronts.stream().noneMatch(front::repeats)) {
                fronts.add(front);
            }
        }
        for (int piece = first; piece <= last && !wild; piece++) {
            inspector.hold(k, piece);
            inspector.evaluate();
            expand();
            wild |= ++count > MOST_BRANCHES || fronts.size() > MOST_FRONTS;
        }
        inspector.hold(k, Inspector.FREE);
    }

    private void judge() {
        int fewest = Integer.MAX_VALUE;
        double bound = 0;
        for (int i = 0; i < REACHES.length && fewest > mostPoints / 2; i++) {
            inspector.measureSwing(lens.radii(-1, REACHES[i]), weights[i], false);
            double swing = SAFETY * inspector.swing(WHOLE);
            double spare = tolerance - 2 * inspector.noise(WHOLE);
            double degrees = swing <= spare ? 0 : Math.log(swing / spare) / RATES[i];
            double needed = Math.floor((weightDegree + degrees) / 2) + 1;
            if (spare >= 0 && needed <= mostPoints && needed < fewest) {
                fewest = (int) needed;
                bound = 2 * inspector.noise(WHOLE) + swing * Math.exp((weightDegree - 2 * needed) * RATES[i]);
            }
        }
        if (fewest <= mostPoints) {
            points = Math.max(points, fewest);
            error = Math.max(error, bound);
            return;
        }
        resolved = false;
        if (Double.isInfinite(inspector.width(WHOLE))) {
            unbounded = true;
        } else {
            // Only a root is left to sampling. Anything else is cheaper to resolve by halving the tile.
            boolean smooth = Smoothness.isTame(inspector, WHOLE, lens.radii(-1, 1.25), false);
            wild |= smooth || !Smoothness.isTame(inspector, WHOLE, lens.radii(-1, 1.25), true);
        }
    }
}
