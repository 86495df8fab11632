package org.gradflow.solver.internal.adapt;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.solver.internal.space.Forest;

/** The steps and the meshes of a run, for another run to follow. */
public final class Script {
    /**
     * @param end the elapsed time
     * @param stops whether it ended on an output time or an event
     */
    private record Entry(double end, Forest mesh, boolean stops) {}

    private final List<Entry> entries = new ArrayList<>();

    public void add(double end, Forest mesh, boolean stops) {
        entries.add(new Entry(end, mesh, stops));
    }

    /** The elapsed times at which the steps end. */
    public double[] ends() {
        return entries.stream().mapToDouble(Entry::end).toArray();
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The mesh of the step that starts at an elapsed time, or goes on through it. */
    public Forest meshAfter(double elapsed) {
        return entries.get(indexAfter(elapsed * (1 + 1e-14))).mesh();
    }

    public int mostCells() {
        return entries.stream().mapToInt(entry -> entry.mesh().count()).max().orElse(0);
    }

    /**
     * Steps that make another error in time. They are longer, which costs less and errs by a known multiple. Between
     * stops that are too close for that they are half as long. Each has a mesh as fine as those of the steps it spans.
     *
     * @param stretch how many times longer
     * @param mustDiffer whether the error in time matters, so that steps cannot stay as they are
     */
    public Script varied(double stretch, boolean mustDiffer) {
        Script varied = new Script();
        int first = 0;
        for (int last = 0; last < entries.size(); last++) {
            if (!entries.get(last).stops() && last < entries.size() - 1) {
                continue;
            }
            int count = last + 1 - first;
            int steps = count < 3 && mustDiffer ? 2 * count : (int) Math.max(1, Math.round(count / stretch));
            for (int step = 0; step < steps; step++) {
                int from = first + step * count / steps;
                int to = first + ((step + 1) * count - 1) / steps;
                Forest mesh = entries.get(from).mesh();
                for (int index = from + 1; index <= to; index++) {
                    Forest next = entries.get(index).mesh();
                    mesh = next == entries.get(index - 1).mesh() ? mesh : mesh.union(next);
                }
                double end = timeAt(first + (double) (step + 1) * count / steps);
                varied.add(end, mesh, step == steps - 1);
            }
            first = last + 1;
        }
        return varied;
    }

    /** The elapsed time after a number of steps, which need not be whole. */
    private double timeAt(double steps) {
        int whole = (int) Math.ceil(steps - 1e-9);
        double before = whole < 2 ? 0 : entries.get(whole - 2).end();
        double after = entries.get(whole - 1).end();
        return after - Math.max(0, whole - steps) * (after - before);
    }

    private int indexAfter(double elapsed) {
        int low = 0;
        int high = entries.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (entries.get(middle).end() > elapsed) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
