package org.gradflow.solver.internal.setup;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Interval;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.data.Extremes;
import org.gradflow.solver.internal.model.Side;

/** What range one species' initial and held values span, and how large they are. */
public final class DataRange {
    /** The probes of each of the species' sides. */
    final List<Probes> sides;

    final DoubleSummaryStatistics initial;

    /** The values that the boundary is held at. */
    final DoubleSummaryStatistics held = new DoubleSummaryStatistics();

    /** A range that no initial or held value leaves, between the probes too; perhaps infinite. */
    final DoubleSummaryStatistics envelope = new DoubleSummaryStatistics();

    private final Probes domain;
    private final double[] values;
    private double mean;
    private double size;

    DataRange(Model model, SpeciesModel species, Probes domain, double[] times) {
        this.domain = domain;
        double start = times[0];
        sides = Probes.ofSides(model.mesh(), species.sides());
        InitialData data = species.initial();
        if (data instanceof InitialData.Typed typed) {
            values = domain.evaluate(typed.formula(), start, Map.of());
        } else {
            DoubleBinaryOperator function =
                    data instanceof InitialData.Given given ? given.function() : (InitialData.Earlier) data;
            Bounds before = data instanceof InitialData.Earlier earlier ? earlier.bounds() : Bounds.NONE;
            values = domain.points().stream()
                    .mapToDouble(point -> before.clamp(function.applyAsDouble(point.x(), point.y())))
                    .toArray();
        }
        domain.requireFinite(species.key("initial"), values, "");
        initial = Arrays.stream(values).summaryStatistics();
        size = domain.integralOfMagnitude(values) / domain.volume();
        mean = domain.integral(values) / domain.volume();
        if (data instanceof InitialData.Typed typed) {
            enclose(typed.formula(), model.box(start, start));
        } else if (data instanceof InitialData.Earlier earlier) {
            envelope.accept(earlier.bounds().lower());
            envelope.accept(earlier.bounds().upper());
        }
        for (int i = 0; i < sides.size(); i++) {
            Side side = species.sides().get(i);
            if (side.kind() == Side.Kind.HELD && sides.get(i).size() > 0) {
                for (double t : side.formula().dependsOn("t") ? times : new double[] {start}) {
                    Arrays.stream(sides.get(i).evaluate(side.formula(), t, Map.of()))
                            .filter(Double::isFinite)
                            .forEach(held);
                }
                enclose(side.formula(), sides.get(i).within(model.box(start, times[times.length - 1])));
            }
        }
        envelope.accept(least());
        envelope.accept(greatest());
    }

    private void enclose(Formula formula, Map<String, Interval> box) {
        Interval range = Extremes.of(formula, box);
        envelope.accept(range.isEmpty() ? Double.NEGATIVE_INFINITY : range.low());
        envelope.accept(range.isEmpty() ? Double.POSITIVE_INFINITY : range.high());
    }

    /** Takes in what the projection found, which may be a peak between the probes. */
    void refine(double min, double max, double newMean, double newSize) {
        for (double value : new double[] {min, max}) {
            initial.accept(value);
            envelope.accept(value);
        }
        mean = newMean;
        size = newSize;
    }

    double mean() {
        return mean;
    }

    /** The mean magnitude of the initial data. */
    public double size() {
        return size;
    }

    public double least() {
        return Math.min(initial.getMin(), held.getMin());
    }

    double greatest() {
        return Math.max(initial.getMax(), held.getMax());
    }

    /** The smaller of the initial data's size and the largest held value, of those that are not zero. */
    double scale() {
        double heldSize = held.getCount() == 0 ? 0 : Math.max(held.getMax(), -held.getMin());
        return size > 0 && heldSize > 0 ? Math.min(size, heldSize) : size + heldSize;
    }

    /** A value amid the data. */
    double typical() {
        return size > 0 ? mean : held.getCount() > 0 ? (held.getMin() + held.getMax()) / 4 : 0;
    }

    /** Whether more than a fiftieth of the domain starts at the greatest value. */
    boolean hasPlateau() {
        double level = greatest() - 1e-6 * (greatest() - least());
        return Arrays.stream(values).filter(u -> u >= level).count() > 2 + values.length / 50;
    }

    /** How much of the initial data lies outside some bounds, as a fraction of all of it. */
    double fractionOutside(Bounds bounds) {
        double amount = domain.integralOfMagnitude(
                Arrays.stream(values).map(u -> u - bounds.clamp(u)).toArray());
        return amount == 0 ? 0 : amount / (domain.volume() * size);
    }
}
