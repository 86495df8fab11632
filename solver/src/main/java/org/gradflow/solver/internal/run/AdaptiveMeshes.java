package org.gradflow.solver.internal.run;

import java.util.Arrays;
import java.util.List;
import org.gradflow.solver.internal.adapt.Marking;
import org.gradflow.solver.internal.space.Branch;
import org.gradflow.solver.internal.space.Cells;
import org.gradflow.solver.internal.space.Forest;

/** Meshes that follow the solution, so that the indicated error stays below a target. */
final class AdaptiveMeshes implements Meshes {
    /** A new mesh aims at this fraction of the target, so that it lasts for some steps. */
    private static final double AIM = 0.6;

    /** A step that ends this many times above the target is taken again on a finer mesh. */
    private static final double TOO_COARSE = 1.5;

    /** A new mesh that only saves cells must save this fraction. */
    private static final double WORTH_SAVING = 0.2;

    private final Forest least;
    private final double target;
    private final int mostCells;
    private final int deepest;
    private final int layers;
    private final List<Stop> stops;
    private final Magnitudes magnitudes;
    private boolean limited;

    /**
     * @param least the coarsest mesh
     * @param target the sum of the cells' errors, relative to the solution
     */
    AdaptiveMeshes(Forest least, double target, int mostCells, List<Stop> stops, Magnitudes magnitudes) {
        this.least = least;
        this.target = target;
        this.mostCells = mostCells;
        this.stops = stops;
        this.magnitudes = magnitudes;
        boolean planar = least.mesh().dimension() == 2;
        deepest = planar ? Limits.DEEPEST_2D : Limits.DEEPEST_1D;
        layers = planar ? 1 : 3;
    }

    /** Whether the number of cells or their size has kept a mesh from meeting the target. */
    boolean wasLimited() {
        return limited;
    }

    @Override
    public Discretization first(Method method, double time) {
        Discretization present = Discretization.initial(method, least, time);
        while (present.isDefined()) {
            Forest finer = refined(present, present.state(), 0, target);
            if (finer == present.cells.forest) {
                break;
            }
            present = Discretization.initial(method, finer, time);
        }
        return present;
    }

    @Override
    public Forest before(Discretization present, double elapsed) {
        Forest forest = present.cells.forest;
        double[] errors = errors(present, present.state(), elapsed);
        Marking marking = marking(present, errors);
        List<Branch> wanted = marking.branches(layers, true);
        wanted.addAll(least.branches());
        Forest next = new Forest(forest.roots, wanted);
        boolean enough = Arrays.stream(errors).sum() <= target && next.count() > (1 - WORTH_SAVING) * forest.count();
        return enough && marking.isSurrounded((layers + 1) / 2) || next.sameAs(forest) ? forest : next;
    }

    @Override
    public Forest after(Discretization present, double elapsed) {
        return refined(present, present.dirk.attempted().state, elapsed, TOO_COARSE * target);
    }

    private Forest refined(Discretization present, double[] state, double elapsed, double tolerated) {
        Forest forest = present.cells.forest;
        double[] errors = errors(present, state, elapsed);
        if (!(Arrays.stream(errors).sum() > tolerated)) {
            return forest;
        }
        Forest finer = new Forest(forest.roots, marking(present, errors).branches(layers, false));
        boolean helps = finer.count() > forest.count() && forest.count() < mostCells;
        limited |= !helps;
        return helps ? finer : forest;
    }

    private Marking marking(Discretization present, double[] errors) {
        return new Marking(
                present.cells.forest, present.cells.reference.degree, errors, AIM * target, deepest, mostCells);
    }

    /**
     * Each cell's relative error, as far as it lasts. Right after the start or a jump in time, what is narrower than
     * diffusion reaches by the next output time counts less. Otherwise a jump in the data would be refined without end.
     */
    private double[] errors(Discretization present, double[] state, double elapsed) {
        int next = 1;
        while (next < stops.size() - 1 && stops.get(next).elapsed() < elapsed) {
            next++;
        }
        double since = 0;
        for (int i = next - 1; i > 0 && since == 0; i--) {
            since = stops.get(i).jump() ? stops.get(i).elapsed() : 0;
        }
        while (!stops.get(next).output()) {
            next++;
        }
        double horizon = stops.get(next).elapsed() - since;
        double age = Math.sqrt((elapsed - since) / horizon);
        double[] errors = new double[present.cells.count];
        for (int s = 0; s < present.layout.species(); s++) {
            double[] own = present.indicated(state, s);
            double magnitude =
                    magnitudes.forMesh(present.layout, state, s, stops.get(next).time());
            for (int cell = 0; cell < errors.length; cell++) {
                double lasting = age >= 1 || own[cell] == 0 ? 1 : Math.max(age, lasting(present, cell, s, horizon));
                errors[cell] = Math.max(errors[cell], own[cell] == 0 ? 0 : lasting * own[cell] / magnitude);
            }
        }
        return errors;
    }

    /**
     * The part of a cell's error that diffusion leaves after a time. Inside the domain the error has no low moments, so
     * it fades at the order of the method. At the boundary it lets in mass, which fades at the first.
     */
    private static double lasting(Discretization present, int cell, int species, double time) {
        Cells cells = present.cells;
        boolean inner = cells.faces.outer[cell] == 0;
        int order = inner ? cells.reference.degree + 1 : 1;
        double reach = order * Math.sqrt(present.system.diffusivity(cell, species) * time);
        return Math.min(1, Math.pow(cells.shape(cell).map.width() / reach, order));
    }
}
