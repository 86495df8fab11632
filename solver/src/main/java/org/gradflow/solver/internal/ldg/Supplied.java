package org.gradflow.solver.internal.ldg;

import java.util.Arrays;
import org.gradflow.formula.Formula;
import org.gradflow.solver.internal.data.CellIntegrals;
import org.gradflow.solver.internal.linalg.Dense;
import org.gradflow.solver.internal.model.Inputs;
import org.gradflow.solver.internal.model.Supply;

/** A source at the points of the cells, or an inflow at the ghosts, which delivers its exact integral. */
final class Supplied {
    /** Writes a formula in position and time to the points, as polynomials that have its integrals. */
    @FunctionalInterface
    interface Projector {
        void project(Formula shape, double t, double[] values);
    }

    /** Its values are those of {@link #evaluate}. */
    final Field field;

    private final Supply supply;
    private final Projector projector;
    private final double[][] shapes;
    private final Inputs inputs;

    /** By shape: what its schedule is raised by in the implicit stages of this step. */
    private final double[] offsets;

    private double time = Double.NaN;

    Supplied(Supply supply, Sample sample, int species, Projector projector) {
        this.supply = supply;
        this.projector = projector;
        shapes = new double[supply.shapes().size()][sample.size];
        offsets = new double[shapes.length];
        for (int i = 0; i < shapes.length; i++) {
            if (!supply.shapes().get(i).dependsOn("t")) {
                projector.project(supply.shapes().get(i), 0, shapes[i]);
            }
        }
        inputs = withShapes(sample.excess);
        field = new Field(supply.law(), inputs, withShapes(sample.density), species);
    }

    /** Makes up for what the stages' quadrature misses of each schedule, which is of the scheme's own order. */
    void beginStep(double start, double end, double[] times, double[] weights, int firstImplicit) {
        for (int i = 0; i < shapes.length; i++) {
            Formula schedule = supply.schedules().get(i);
            double missed = schedule.isZero() ? 0 : CellIntegrals.overTime(schedule, start, end);
            for (int stage = 0; stage < times.length; stage++) {
                missed -= weights[stage] * schedule.value(0, 0, times[stage], 0);
            }
            offsets[i] = missed
                    / Arrays.stream(weights, firstImplicit, weights.length).sum();
        }
    }

    void endStep() {
        Arrays.fill(offsets, 0);
    }

    /** Projects the shapes that move. */
    void moveTo(double t) {
        for (int i = 0; i < shapes.length && t != time; i++) {
            if (supply.shapes().get(i).dependsOn("t")) {
                projector.project(supply.shapes().get(i), t, shapes[i]);
            }
        }
        time = t;
    }

    void evaluate(int from, int to) {
        supply.law().evaluate(inputs, time, from, to, field.values);
        addOffsets(from, to, field.values);
    }

    /** Writes the values that it would have if one species were everywhere at another level. */
    void evaluateWith(int species, double[] level, int from, int to, double[] values) {
        double[][] fields = inputs.fields().clone();
        fields[species] = level;
        supply.law().evaluate(new Inputs(inputs.x(), inputs.y(), fields), time, from, to, values);
        addOffsets(from, to, values);
    }

    private void addOffsets(int from, int to, double[] values) {
        for (int i = 0; i < shapes.length; i++) {
            Dense.add(offsets[i] == 0 ? 0 : to - from, offsets[i], shapes[i], from, values, from);
        }
    }

    private Inputs withShapes(Inputs given) {
        double[][] fields = Arrays.copyOf(given.fields(), given.fields().length + shapes.length);
        System.arraycopy(shapes, 0, fields, given.fields().length, shapes.length);
        return new Inputs(given.x(), given.y(), fields);
    }
}
