package org.gradflow.solver.internal.setup;

import java.util.List;
import java.util.function.DoublePredicate;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.solver.Bounds;
import org.gradflow.solver.internal.model.Curve;
import org.gradflow.solver.internal.model.Side;
import org.gradflow.solver.internal.setup.LocalLaws.Local;

/**
 * The bounds of one species. Those that are not given lie just inside the interval on which the laws are defined, and
 * above zero. Where a maximum principle holds they close in on the range of the data.
 */
final class AutomaticBounds {
    /** How far inside the laws' interval a bound lies, as a fraction of the scale. */
    static final double MARGIN = 1e-10;

    /** A given lower bound below this fraction of the scale stands for zero, as the paper's 1e-10 does. */
    private static final double AS_GOOD_AS_ZERO = 1e-6;

    /** More of the initial data than this outside the bounds is a mistake, and not noise to be limited. */
    private static final double MOST_OUTSIDE = 0.05;

    /** Just inside the interval of the laws, whatever bounds are given. */
    final Bounds natural;

    final Bounds bounds;

    /** The part of the lower bound that only keeps the density off zero, or off the end of the laws' interval. */
    final double vacuum;

    private final SpeciesModel species;
    private final LocalLaws locals;
    private final DataRange data;
    private final double scale;

    /** @param limited whether the species has bounds at all */
    AutomaticBounds(LocalLaws locals, DataRange data, double scale, boolean limited) {
        this.locals = locals;
        this.data = data;
        this.scale = scale;
        species = locals.species;
        DoublePredicate beyond = beyondLaws();
        double inside = insideLaws(beyond);
        double edge = Double.isNaN(inside) ? 0 : Math.max(0, edge(beyond, inside, 1 / 1.5, MARGIN * scale));
        double top = Double.isNaN(inside) ? Double.POSITIVE_INFINITY : edge(beyond, inside, 1.5, 1e12 * scale);
        natural = new Bounds(edge + MARGIN * scale / 2, Double.isFinite(top) ? top - MARGIN * top : top);
        if (!limited) {
            bounds = Bounds.NONE;
            vacuum = 0;
            return;
        }
        double lower = species.lower().orElse(species.isSteady() ? Double.NEGATIVE_INFINITY : natural.lower());
        if (species.lower().isEmpty() && species.initial() instanceof InitialData.Earlier earlier) {
            double before = earlier.bounds().lower();
            lower = before > edge && before - edge < 1e4 * MARGIN * scale ? before : lower;
        }
        double upper = species.upper().orElse(natural.upper());
        lower += isPole(lower) ? MARGIN * Math.max(scale, Math.abs(lower)) : 0;
        upper -= isPole(upper) ? MARGIN * Math.max(Math.abs(upper), upper - lower) : 0;
        double least = data.envelope.getMin();
        double greatest = data.envelope.getMax();
        if (obeysMaximumPrinciple() && greatest > Math.max(least, lower) && least < upper) {
            double room = MARGIN * (greatest - least);
            lower = species.lower().isEmpty() ? Math.max(lower, least - room) : lower;
            upper = species.upper().isEmpty() ? Math.min(upper, greatest + room) : upper;
        }
        bounds = new Bounds(lower, upper);
        // A drift can empty a cell only where H' stays finite.
        boolean empties = least < lower * (1 + MARGIN) || (species.drifts() && !isPole(edge));
        boolean nothing = lower > edge && lower - edge <= AS_GOOD_AS_ZERO * scale && empties;
        vacuum = nothing ? lower - edge : 0;
    }

    /** Whether no bound is the user's own obstacle, and no drift can empty a cell. */
    boolean onlyGuard() {
        return species.upper().isEmpty()
                && (species.lower().isEmpty() || vacuum > 0 || bounds.lower() == 0)
                && (!species.drifts() || isPole(0));
    }

    /** Without drift or supply, no value can leave the range of the data. */
    private boolean obeysMaximumPrinciple() {
        Formula pressure = species.laws().pressure();
        return !species.drifts()
                && !species.hasVelocity()
                && !species.isSteady()
                && species.source().isZero()
                && locals.others().stream().noneMatch(species.storage()::dependsOn)
                && (pressure == null || species.isOwn(pressure))
                && species.sides().stream().noneMatch(side -> side.isOpen() && side.kind() == Side.Kind.INFLOW);
    }

    /** Whether H' is infinite at a bound. */
    boolean isPole(double u) {
        Formula pressure = species.laws().pressure();
        if (!Double.isFinite(u) || pressure != null) {
            return Double.isFinite(u)
                    && pressure != null
                    && !Double.isFinite(locals.largest(pressure).at(u));
        }
        Curve slope = locals.largest(
                species.laws().diffusivity().dividedBy(species.laws().mobility()));
        return Double.isInfinite(slope.at(u));
    }

    private DoublePredicate beyondLaws() {
        Formula pressure = species.laws().pressure();
        List<Local> mobilities = locals.of(species.laws().mobility());
        Curve diffusion = locals.largest(pressure == null ? species.laws().diffusivity() : pressure);
        Curve storage = locals.largest(species.storage());
        return u -> mobilities.stream().anyMatch(local -> !(local.curve().at(u) >= 0))
                || Double.isNaN(diffusion.at(u) + storage.at(u));
    }

    /** A positive density at which the laws are defined, near the data if possible; not a number if none is found. */
    private double insideLaws(DoublePredicate beyond) {
        for (double u : new double[] {(data.least() + data.greatest()) / 2, data.typical()}) {
            if (u > 0 && !beyond.test(u)) {
                return u;
            }
        }
        for (double u = scale / 1024; u < 1e12 * scale; u *= 1.5) {
            if (!beyond.test(u)) {
                return u;
            }
        }
        return Double.NaN;
    }

    /**
     * The last density at which the laws are defined, going by a factor towards a limit; infinite if they never end.
     */
    private static double edge(DoublePredicate beyond, double from, double factor, double limit) {
        for (double u = from; factor > 1 ? u < limit : u > limit; u *= factor) {
            if (beyond.test(u * factor)) {
                double good = u;
                double bad = u * factor;
                for (int i = 0; i < 60; i++) {
                    double middle = (good + bad) / 2;
                    boolean outside = beyond.test(middle);
                    good = outside ? good : middle;
                    bad = outside ? middle : bad;
                }
                return good;
            }
        }
        return factor > 1 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }

    /** Refuses data that the bounds or the laws cannot hold, and warns of data that the bounds change. */
    void check(List<String> warnings) {
        if (!bounds.equals(Bounds.NONE)) {
            // Where a bound is the laws' own, data beyond it is reported as a fault of the laws.
            double lower = species.lower().isEmpty() && natural.lower() > 2 * MARGIN * scale
                    ? natural.lower()
                    : Double.NEGATIVE_INFINITY;
            double upper = species.upper().isEmpty() ? natural.upper() : Double.POSITIVE_INFINITY;
            if (data.fractionOutside(new Bounds(lower, upper)) > 1e-3) {
                checkLaws(new Bounds(Math.min(bounds.lower(), MARGIN * scale), Double.POSITIVE_INFINITY));
            }
            checkData(warnings);
        }
        checkLaws(bounds);
    }

    private void checkData(List<String> warnings) {
        double slack = 1e-9 * Math.max(Math.abs(data.least()), Math.abs(data.greatest()));
        Bounds admitted = new Bounds(bounds.lower() - vacuum, bounds.upper());
        boolean capped = species.upper().isPresent() || natural.upper() < Double.POSITIVE_INFINITY;
        String limits = capped
                ? Text.of(
                        "the limiter's bounds, %s and %s",
                        bounds.lower(), species.upper().orElse(natural.upper()))
                : Text.of("the limiter's lower bound %s", bounds.lower());
        boolean empty = data.size() == 0;
        double outside = empty && bounds.lower() > 0 ? 0 : data.fractionOutside(admitted);
        String range = Text.of("ranges from %s to %s", data.initial.getMin(), data.initial.getMax());
        if (outside > MOST_OUTSIDE || (!empty && Math.abs(admitted.clamp(data.mean()) - data.mean()) > slack)) {
            throw new InvalidInputException(
                    species.key("initial"),
                    Text.of(
                            "%s, and cannot be held within %s. Correct the data, or change lower or upper.",
                            range, limits));
        }
        String whose = species.name().equals("u") ? "" : " of " + species.name();
        if (outside > 1e-8) {
            warnings.add(Text.of(
                    "The initial data%s %s, beyond %s. The limiter changed about %s of it. If that is not intended,"
                            + " correct initial, or change lower or upper.",
                    whose, range, limits, Text.percent(outside)));
        }
        if (empty && admitted.lower() > 0 && !species.isSteady()) {
            warnings.add(Text.of(
                    "The empty domain was filled up to the limiter's lower bound%s %s.", whose, bounds.lower()));
        }
        if (data.held.getMin() < Math.min(admitted.lower(), 0) - slack
                || data.held.getMax() > admitted.upper() + slack) {
            throw new InvalidInputException(
                    species.key("boundary"),
                    Text.of(
                            "holds values from %s to %s, beyond %s. Correct them, or change lower or upper.",
                            data.held.getMin(), data.held.getMax(), limits));
        }
        if (data.held.getMin() < admitted.lower() - slack) {
            warnings.add(Text.of(
                    "The boundary%s is held at the lower bound %s where it was set to less.", whose, bounds.lower()));
        }
    }

    private void checkLaws(Bounds within) {
        double from = within.clamp(data.least());
        double to = within.clamp(data.size() == 0 && data.least() == data.greatest() ? scale : data.greatest());
        if (from < 0
                && LawCheck.fault(locals, from, Math.min(0, to)).isPresent()
                && LawCheck.fault(locals, 0, Math.max(to, scale)).isEmpty()) {
            boolean heldNegative = data.held.getMin() < -1e-9 * scale;
            if (heldNegative || data.fractionOutside(new Bounds(0, Double.POSITIVE_INFINITY)) > MOST_OUTSIDE) {
                throw new InvalidInputException(
                        species.key(heldNegative ? "boundary" : "initial"),
                        Text.of(
                                "goes down to %s, but this mobility and %s make sense only for densities that are not"
                                        + " negative. Correct the data.",
                                from, species.laws().setting()));
            }
            from = 0;
        }
        LawCheck.fault(locals, from, to).ifPresent(fault -> {
            throw fault;
        });
    }
}
