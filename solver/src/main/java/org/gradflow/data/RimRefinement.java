package org.gradflow.data;

import java.util.BitSet;

/**
 * Removes the long, flat triangles that line the convex hull of scattered points.
 *
 * <p>A hull edge joins two far-apart samples and ignores those just behind it. Its values would also be carried
 * outwards over the margin of the domain. So each sample close behind such an edge gets a point on it, whose value
 * follows from that sample's local slope. Linear data stays exact.
 */
final class RimRefinement {
    /** A triangle is flat if its height is less than this fraction of its edge on the rim. */
    private static final double FLAT = 0.25;

    /** Below this fraction, the apex is on the rim but for round-off. */
    private static final double DEGENERATE = 1e-12;

    private final Triangulation triangulation;
    private final Points points;
    private final double[] u;
    private int count;

    /** The points on the rim, and the samples that already have their point on it. */
    private final BitSet done = new BitSet();

    private RimRefinement(Triangulation triangulation, Points points, double[] u, int count) {
        this.triangulation = triangulation;
        this.points = points;
        this.u = u;
        this.count = count;
    }

    /** Adds at most {@code count} points and values after the first {@code count}. */
    static void apply(Triangulation triangulation, Points points, double[] u, int count) {
        new RimRefinement(triangulation, points, u, count).run();
    }

    private void run() {
        for (int edge = 0; edge < triangulation.edgeCount(); edge++) {
            if (triangulation.twin(edge) == Triangulation.RIM) {
                done.set(triangulation.start(edge));
            }
        }
        // A change moves rim edges to other indices, so sweep until nothing changes.
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int edge = 0; edge < triangulation.edgeCount(); edge++) {
                changed |= triangulation.twin(edge) == Triangulation.RIM && refine(edge);
            }
        }
    }

    private boolean refine(int edge) {
        int a = triangulation.start(edge);
        int b = triangulation.end(edge);
        int apex = triangulation.apex(edge);
        double[] x = points.x();
        double[] y = points.y();
        double height = points.area(a, b, x[apex], y[apex]) / points.distanceSquared(a, b);
        double along = points.along(a, b, x[apex], y[apex]);
        boolean obtuse = height * height < along * (1 - along);
        if (done.get(apex) || height >= FLAT || !obtuse) {
            return false;
        }
        done.set(apex);
        if (height < DEGENERATE) {
            triangulation.remove(edge);
            return true;
        }
        int foot = count;
        x[foot] = x[a] + along * (x[b] - x[a]);
        y[foot] = y[a] + along * (y[b] - y[a]);
        if (points.area(apex, a, x[foot], y[foot]) <= 0 || points.area(b, apex, x[foot], y[foot]) <= 0) {
            return false; // the edge is so short that rounding moved the foot out of the triangle
        }
        double value = extrapolate(Triangulation.previous(edge), foot);
        double low = Math.min(u[apex], Math.min(u[a], u[b]));
        double high = Math.max(u[apex], Math.max(u[a], u[b]));
        u[foot] = Double.isNaN(value) ? u[apex] : Math.max(low, Math.min(high, value));
        done.set(count++);
        triangulation.split(edge, foot);
        return true;
    }

    /** The value at a target of the plane through a spoke's start that best fits the slopes to its neighbours. */
    private double extrapolate(int firstSpoke, int target) {
        int centre = triangulation.start(firstSpoke);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double xu = 0;
        double yu = 0;
        int spoke = firstSpoke;
        do {
            int neighbour = triangulation.end(spoke);
            double dx = points.x()[neighbour] - points.x()[centre];
            double dy = points.y()[neighbour] - points.y()[centre];
            // Slopes over less than the distance to the target count less, or they would magnify noise.
            double weight = 1 / (dx * dx + dy * dy + points.distanceSquared(centre, target));
            xx += weight * dx * dx;
            xy += weight * dx * dy;
            yy += weight * dy * dy;
            xu += weight * dx * (u[neighbour] - u[centre]);
            yu += weight * dy * (u[neighbour] - u[centre]);
            spoke = triangulation.twin(Triangulation.previous(spoke));
        } while (spoke != firstSpoke);
        double dx = points.x()[target] - points.x()[centre];
        double dy = points.y()[target] - points.y()[centre];
        return u[centre] + ((xu * yy - yu * xy) * dx + (yu * xx - xu * xy) * dy) / (xx * yy - xy * xy);
    }
}
