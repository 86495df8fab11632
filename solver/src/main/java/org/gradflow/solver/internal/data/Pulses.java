package org.gradflow.solver.internal.data;

import static org.gradflow.formula.Inspector.WHOLE;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Inspector;
import org.gradflow.solver.internal.data.Crossings.Crossing;

/**
 * Fences the smooth pulses and oscillations of a function of t alone.
 *
 * <p>A piece is safe if the function is {@link Smoothness tame} on it, or if it bends one way only: a convex function
 * that strays from its chord does so at the middle too, so there is nothing between the stages to overlook. That spares
 * sqrt(t) and the tails of a pulse their fences. A decay must also last long enough for an inner stage to see it, as
 * not every scheme has a stage at the start of its step.
 */
final class Pulses extends Fences {
    /** Enough samples to show the shape of a tame leaf. */
    private static final int SAMPLES = 16;

    /** A quarter into a piece, this share of the change from its start to its end must still be to come. */
    private static final double VISIBLE = 1e-3;

    private final Inspector inspector;
    private final Effort effort;
    private final double[] time = new double[Box.T + 1];
    private final double[] radius = new double[Box.T + 1];
    private final Box box;

    /** About the integral of the absolute value so far. What cannot change it is negligible. */
    private double delivered;

    /** The last sample of the piece, the slope before it with its rounding error, and which ways the piece bends. */
    private double lastTime;

    private double lastValue;
    private double lastSlope;
    private double lastDoubt;
    private boolean bendsUp;
    private boolean bendsDown;

    Pulses(Formula signal, Effort effort) {
        box = Box.of(signal, Map.of());
        inspector = Inspector.of(signal, box.names);
        this.effort = effort;
    }

    /** The signal may have switches of its own that the formula masks. Between those, each is held on its piece. */
    @Override
    public void fence(double from, double to, DoubleConsumer fences) {
        List<Crossing> switches = inspector.switches() == 0
                ? List.of()
                : Crossings.along(inspector, box.with(Box.T, from, to), Box.T, true, Events.MOST, effort);
        for (int i = 0; i <= switches.size(); i++) {
            double start = i == 0 ? from : switches.get(i - 1).position();
            double end = i == switches.size() ? to : switches.get(i).position();
            time[Box.T] = start + Box.GENERIC * (end - start);
            inspector.holdAt(time);
            super.fence(start, end, fences);
        }
    }

    @Override
    boolean isPlain(double from, double to) {
        effort.spend(inspector, 2);
        inspector.set(Box.T, from, to);
        inspector.evaluate();
        radius[Box.T] = (to - from) / 4;
        return inspector.width(WHOLE) * (to - from) <= Smoothness.NEGLIGIBLE * delivered
                || Smoothness.isTame(inspector, WHOLE, radius, false);
    }

    @Override
    void begin(double from, double to) {
        bendsUp = false;
        bendsDown = false;
        lastTime = from;
        lastValue = value(from);
        lastSlope = Double.NaN;
        follow(from, to);
    }

    @Override
    boolean joins(double start, double from, double to) {
        follow(from, to);
        double size = Math.abs(value(from / 2 + to / 2)) * (to - from);
        delivered += Double.isFinite(size) ? size : 0;
        return !(bendsUp && bendsDown) && isVisible(start, to) || isPlain(start, to);
    }

    private void follow(double from, double to) {
        for (int i = 1; i <= SAMPLES && !(bendsUp && bendsDown); i++) {
            double t = from + (to - from) * i / SAMPLES;
            double value = value(t);
            double slope = (value - lastValue) / (t - lastTime);
            double rounding = Smoothness.NEGLIGIBLE * Math.abs(value) + 4 * Math.abs(slope) * Math.ulp(t);
            double doubt = (rounding + Double.MIN_NORMAL) / (t - lastTime);
            bendsUp |= slope - lastSlope > doubt + lastDoubt;
            bendsDown |= lastSlope - slope > doubt + lastDoubt;
            lastTime = t;
            lastValue = value;
            lastSlope = slope;
            lastDoubt = doubt;
        }
    }

    /** The start is taken a little way in, so that a pole there does not outshine the rest. */
    private boolean isVisible(double from, double to) {
        double end = value(to);
        double early = Math.abs(value(from + (to - from) / 1024) - end);
        double atStart = Math.abs(value(from) - end);
        double later = Math.abs(value(from + (to - from) / 4) - end);
        return later >= VISIBLE * early && (later > 0 || atStart == 0);
    }

    private double value(double t) {
        time[Box.T] = t;
        return inspector.value(WHOLE, time);
    }
}
