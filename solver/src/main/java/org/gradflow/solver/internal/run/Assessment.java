package org.gradflow.solver.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.gradflow.solver.ErrorEstimate;
import org.gradflow.solver.Progress;
import org.gradflow.solver.Solution.Status;
import org.gradflow.solver.internal.adapt.Difference;
import org.gradflow.solver.internal.adapt.Frame;
import org.gradflow.solver.internal.adapt.Script;
import org.gradflow.solver.internal.kkt.Accuracy;
import org.gradflow.solver.internal.setup.Text;
import org.gradflow.solver.internal.space.CellMap;
import org.gradflow.solver.internal.time.ScriptedControl;
import org.gradflow.solver.internal.time.Tableau;

/**
 * How wrong a march is, in space and time together. A second march tells, which has one degree more and other steps.
 *
 * @param estimates for the frames that the second march reached
 * @param worst the largest relative error after the start; that of the indicator for a frame without an estimate
 * @param where the place and time of that
 */
record Assessment(List<ErrorEstimate> estimates, double worst, String where, boolean complete, boolean cancelled) {
    /**
     * The second solution has an error of its own, which at a front is half of the first one's and often has its sign.
     * So the difference is taken this many times.
     */
    private static final double SAFETY = 1.5;

    /** Without a second march. */
    static Assessment indicated(March.Result march) {
        return of(march, List.of(), false);
    }

    static Assessment of(Method method, Plan plan, March.Result march, Progress progress) {
        List<Frame> frames = march.frames();
        int count = frames.size() - (march.status() == Status.STOPPED ? 1 : 0);
        if (count < 2) {
            return indicated(march);
        }
        double[] outputs =
                frames.subList(1, count).stream().mapToDouble(Frame::time).toArray();
        double spatial = frames.subList(1, count).stream()
                .mapToDouble(Frame::indicated)
                .min()
                .orElse(0);
        Tableau tableau = plan.tableau(method.degree());
        // The longer steps must not make an error that drowns the one in space.
        double room = Math.pow(spatial / march.timeError() / 4, 1.0 / tableau.order());
        double stretch = Math.max(tableau.order() > 2 ? 1.5 : 2, Math.min(2.5, room));
        Script script = march.script().varied(stretch, march.timeError() > spatial);
        double aim = Math.max(
                1e-10,
                Math.min(
                        1e-3,
                        Math.max(spatial, Math.min(march.timeError(), 1e-8) / 100)
                                / 10
                                / Math.sqrt(script.ends().length)));
        Accuracy accuracy = new Accuracy(aim, Accuracy.ROUGH_LINEAR, 30);
        Method finer = method.finer();
        March second = new March(
                finer,
                Stop.all(method.setup(), outputs),
                timeScale -> new ScriptedControl(tableau, accuracy, script.ends()),
                Meshes.of(script),
                new EntropyGuard(List.of(), false),
                new Magnitudes(finer.forms().get(0), List.of()),
                0);
        March.Result check = second.toEnd(progress::checked);
        return of(march, check.frames(), check.status() == Status.CANCELLED);
    }

    private static Assessment of(March.Result march, List<Frame> checks, boolean cancelled) {
        List<ErrorEstimate> estimates = new ArrayList<>();
        double worst = 0;
        String where = "";
        for (int i = 0; i < march.frames().size(); i++) {
            Frame frame = march.frames().get(i);
            double relative = frame.indicated();
            int cell = frame.worstCell();
            if (i < checks.size() && checks.get(i).time() == frame.time()) {
                Difference difference = Difference.of(frame, checks.get(i));
                relative = SAFETY * difference.relative();
                cell = difference.worstCell();
                estimates.add(new ErrorEstimate(
                        frame.time(), SAFETY * difference.l1()[0], Math.min(relative, Double.MAX_VALUE)));
            }
            if (i > 0 && relative > worst) {
                worst = relative;
                where = Text.of("%s at t = %s", place(frame, cell), frame.time());
            }
        }
        return new Assessment(
                estimates, worst, where, estimates.size() == march.frames().size(), cancelled);
    }

    static String place(Frame frame, int cell) {
        CellMap map = frame.forest().map(cell);
        return Text.place(frame.forest().mesh(), map.x(0, 0), map.y(0, 0));
    }
}
