package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.solver.Integrator.Flux;
import org.gradflow.solver.Integrator.Scheme;
import org.gradflow.solver.Integrator.Steps;

/** The settings of DIRK Integrator. Each one's help text is its documentation. */
public final class IntegratorSettings {
    /** What becomes of a run that stops before its end time. */
    public enum OnStop {
        KEEP,
        FAIL
    }

    private static final Group TIME = new Group("Time");
    private static final Group ERROR = new Group("Error");
    private static final Group METHOD = new Group("Method");
    private static final Group RUN = new Group("Run");

    public static final Setting<Double> START_TIME = TIME.number("start_time", "Start")
            .byDefault(0.0)
            .only("when no earlier solution is continued", (settings, wiring) -> !wiring.optionalInput())
            .help("The time of the initial data.");
    public static final Setting<Double> END_TIME =
            TIME.number("end_time", "End").help("The time at which the run ends.");
    public static final Setting<Times> OUTPUT_TIMES = TIME.times("output_times", "Output times")
            .blank("10 even intervals")
            .help("The times at which the solution is stored, such as 0.2, 0.5, 1. Steps land on them exactly. The"
                    + " start and the end are always stored; last stores only those two.");
    public static final Setting<OptionalDouble> STEADY_TOLERANCE = TIME.optionalPositive(
                    "steady_tolerance", "Stop at steady state", "off")
            .help("End the run once its present rate would change the solution by less than this fraction, such as"
                    + " 1e-6, over the whole time span.");
    public static final Setting<OptionalDouble> ACCURACY = ERROR.optionalNumber("accuracy", "Accuracy", "off")
            .check(
                    "1e-10 to below 1",
                    value -> value.isEmpty() || value.getAsDouble() >= 1e-10 && value.getAsDouble() < 1)
            .help("The relative L1 error wanted at the output times, such as 1e-3. The mesh and the steps follow the"
                    + " solution until they reach it, so the given mesh is only the start, as are fixed steps. Without"
                    + " it the mesh stays yours.");
    public static final Setting<Boolean> ESTIMATE = ERROR.flag("estimate", "Estimate the error", true)
            .advanced()
            .help("Solve once more at a higher degree, to estimate the error in space and time at each output time."
                    + " Without that a run is quicker, and only a rough indicator guards it.");
    public static final Setting<Scheme> SCHEME = METHOD.choice("scheme", "Scheme", Scheme.AUTO)
            .labels(Map.of(
                    "auto",
                    "Automatic",
                    "backward-euler",
                    "Backward Euler, order 1",
                    "dirk2",
                    "DIRK, order 2",
                    "dirk3",
                    "DIRK, order 3",
                    "dirk4",
                    "DIRK, order 4"))
            .advanced()
            .help("The Runge-Kutta scheme, of order 1 to 4. With error-controlled steps, auto is order 4;"
                    + " otherwise it is the paper's choice, one more than the degree.");
    public static final Setting<Flux> FLUX = METHOD.choice("flux", "Flux", Flux.SYMMETRIC)
            .labels(Map.of("left", "One-sided, left (paper)", "right", "One-sided, right"))
            .advanced()
            .help("The numerical flux between cells. With left, the paper's choice, or right, it is one-sided and"
                    + " can pin a front that should move; symmetric does not.");
    public static final Setting<Steps> STEPS = METHOD.choice("steps", "Step size", Steps.ERROR)
            .labels(Map.of("error", "Follows the error estimate", "paper", "Follows the cell width (paper)"))
            .help("With error, steps follow an estimate of the error. With paper, they are at most alpha times the"
                    + " cell width, halve on failure and grow by 1.2. With fixed, they are max_step long, or alpha"
                    + " times the cell width without it.");
    public static final Setting<Double> TOLERANCE = METHOD.number("tolerance", "Tolerance")
            .check("1e-13 to below 1", value -> value >= 1e-13 && value < 1)
            .byDefault(1e-5)
            .only(
                    "with steps = error and without accuracy",
                    (settings, wiring) -> settings.get(STEPS) == Steps.ERROR
                            && settings.get(ACCURACY).isEmpty())
            .help("The relative error allowed in a time step. It says nothing of the error in space, which the mesh"
                    + " and the degree set.");
    public static final Setting<Double> ALPHA = METHOD.positive("alpha", "Step over cell width (α)")
            .byDefault(1.0)
            .only("with steps = paper or fixed", (settings, wiring) -> settings.get(STEPS) != Steps.ERROR)
            .help("The step as a multiple of the cell width. The paper uses 0.01 to 1.");
    public static final Setting<OptionalDouble> MAX_STEP = METHOD.optionalPositive("max_step", "Longest step", "none")
            .help("No step is longer than this. Pulses and switches in the formulas are found without it.");
    public static final Setting<OnStop> ON_STOP = RUN.choice("on_stop", "If the run stops early", OnStop.KEEP)
            .labels(Map.of("keep", "Keep the results so far", "fail", "Fail the node"))
            .help("After a blow-up or a collapsing step, keep passes on what was computed, with a warning; fail"
                    + " passes on nothing.");
    public static final Setting<Integer> THREADS = RUN.integer("threads", "Threads (0 for all cores)", 0, 1024)
            .byDefault(0)
            .advanced()
            .help("The most threads that a large 2D run uses; 0 is one a core. The results do not depend on it.");

    public static final Section SECTION = new Section(
            "integrator",
            "DIRK Integrator",
            List.of(
                    START_TIME,
                    END_TIME,
                    OUTPUT_TIMES,
                    STEADY_TOLERANCE,
                    ACCURACY,
                    ESTIMATE,
                    SCHEME,
                    FLUX,
                    STEPS,
                    TOLERANCE,
                    ALPHA,
                    MAX_STEP,
                    ON_STOP,
                    THREADS),
            List.of(
                    new Preset(
                            "Recommended",
                            "The symmetric flux, and a mesh and steps that follow the error.",
                            Map.of("scheme", "auto", "flux", "symmetric", "steps", "error", "accuracy", "1e-3")),
                    new Preset(
                            "As in the paper",
                            "The one-sided flux, and steps that follow the cell width. Fronts can be pinned.",
                            Map.of("scheme", "auto", "flux", "left", "steps", "paper", "accuracy", ""))),
            Map.of("end_time", 10.0, "accuracy", "1e-3"));

    private IntegratorSettings() {}
}
