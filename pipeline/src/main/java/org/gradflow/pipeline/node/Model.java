package org.gradflow.pipeline.node;

import static org.gradflow.formula.Variable.T;
import static org.gradflow.formula.Variable.U;
import static org.gradflow.formula.Variable.X;
import static org.gradflow.formula.Variable.Y;
import static org.gradflow.pipeline.settings.ProblemSettings.BOUNDARY;
import static org.gradflow.pipeline.settings.ProblemSettings.DIFFUSIVITY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY_DERIVATIVE;
import static org.gradflow.pipeline.settings.ProblemSettings.EXACT;
import static org.gradflow.pipeline.settings.ProblemSettings.INITIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.MOBILITY;
import static org.gradflow.pipeline.settings.ProblemSettings.POTENTIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.SOURCE;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gradflow.InvalidInputException;
import org.gradflow.data.MeasuredField;
import org.gradflow.formula.Formula;
import org.gradflow.formula.FormulaException;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.solver.BoundaryCondition;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.Problem;

/** The settings of Problem Definition, parsed: the bridge from text to the solver's {@link Problem}. */
final class Model {
    private static final List<Setting<String>> OF_U = List.of(MOBILITY, ENTROPY_DERIVATIVE, ENTROPY, DIFFUSIVITY);

    private final Map<String, Double> parameters;
    private final int dimension;
    private final Map<Setting<String>, Formula> formulas = new HashMap<>();
    private final List<Formula> all = new ArrayList<>();
    private Map<String, BoundaryCondition> boundaries = Map.of();

    /**
     * Parses each formula, and hands over each fault. If that returns, the formula is left out.
     *
     * @param mesh if known
     */
    Model(
            Settings settings,
            Map<String, Double> parameters,
            Optional<Mesh> mesh,
            boolean measured,
            Consumer<InvalidInputException> faults) {
        this.parameters = parameters;
        this.dimension = mesh.map(Mesh::dimension).orElse(2);
        List<Runnable> readings = new ArrayList<>();
        OF_U.forEach(setting -> readings.add(() -> read(settings, setting, EnumSet.of(U))));
        readings.add(() -> requireOneDiffusion(settings));
        readings.add(() -> read(settings, POTENTIAL, EnumSet.of(X, Y, T)));
        readings.add(() -> read(settings, SOURCE, EnumSet.of(X, Y, T, U)));
        if (!measured) {
            readings.add(() -> read(settings, INITIAL, EnumSet.of(X, Y, T)));
        }
        readings.add(() -> boundaries = Boundaries.parse(
                settings.get(BOUNDARY),
                mesh.map(Mesh::boundaryNames).orElse(List.of()),
                text -> parse(text, EnumSet.of(X, Y, T, U))));
        readings.add(() -> read(settings, EXACT, EnumSet.of(X, Y, T)));
        for (Runnable reading : readings) {
            try {
                reading.run();
            } catch (InvalidInputException e) {
                faults.accept(e);
            }
        }
    }

    /** Throws the first fault. */
    static Model of(ProblemSpec spec) {
        return new Model(
                spec.settings(),
                spec.parameters(),
                Optional.of(spec.mesh().space().mesh()),
                spec.measured(),
                fault -> {
                    throw fault;
                });
    }

    /** The problem as the solver takes it. */
    static Problem problem(ProblemValue value) {
        ProblemSpec spec = value.spec();
        Problem.Builder builder = of(spec).builder(spec);
        value.measurements().ifPresent(data -> builder.initial(field(spec, data)));
        return limited(builder.build(), spec);
    }

    static MeasuredField field(ProblemSpec spec, Measurements data) {
        try {
            return MeasuredField.of(spec.mesh().space().mesh(), data.x(), data.y(), data.u());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(ProblemDefinition.TABLE, e.problem(), e);
        }
    }

    /** Runs the solver's quick checks. Those that need the initial data wait if that is still to be measured. */
    void check(ProblemSpec spec, double startTime, double endTime) {
        Problem problem = checkStructure(spec);
        if (!spec.measured()) {
            problem.check(startTime, endTime);
        }
    }

    /** As {@link #check}, before the integrator has named the times. Checks that need those wait. */
    void checkWithoutTimes(ProblemSpec spec) {
        if (dependsOnTime()) {
            checkStructure(spec);
        } else {
            check(spec, 0, 1);
        }
    }

    boolean dependsOnTime() {
        return all.stream().anyMatch(formula -> formula.dependsOn(T) && !formula.equals(formulas.get(EXACT)));
    }

    Optional<Formula> formula(Setting<String> setting) {
        return Optional.ofNullable(formulas.get(setting));
    }

    /** The parameters that some formula names. */
    Map<String, Double> parametersUsed() {
        Map<String, Double> used = new LinkedHashMap<>(parameters);
        used.keySet()
                .removeIf(name -> all.stream().noneMatch(f -> f.parametersUsed().contains(name)));
        return used;
    }

    private Problem checkStructure(ProblemSpec spec) {
        Problem.Builder builder = builder(spec);
        if (spec.measured()) {
            builder.initial((x, y) -> Double.NaN);
        }
        return limited(builder.build(), spec);
    }

    private Problem.Builder builder(ProblemSpec spec) {
        Problem.Builder builder = Problem.on(spec.mesh().space());
        formula(MOBILITY).ifPresent(builder::mobility);
        formula(ENTROPY_DERIVATIVE).ifPresent(builder::entropyDerivative);
        formula(ENTROPY).ifPresent(builder::entropy);
        formula(DIFFUSIVITY).ifPresent(builder::diffusivity);
        formula(POTENTIAL).ifPresent(builder::potential);
        formula(SOURCE).ifPresent(builder::source);
        formula(INITIAL).ifPresent(builder::initial);
        boundaries.forEach(builder::boundary);
        return builder;
    }

    private static Problem limited(Problem problem, ProblemSpec spec) {
        return spec.limiter()
                .map(limiter -> problem.withLimiter(new Limiter(
                        limiter.get(LimiterSettings.LOWER),
                        limiter.get(LimiterSettings.UPPER),
                        limiter.get(LimiterSettings.MASS))))
                .orElse(problem);
    }

    private static void requireOneDiffusion(Settings settings) {
        boolean entropy = !settings.get(ENTROPY_DERIVATIVE).isEmpty()
                || !settings.get(ENTROPY).isEmpty();
        boolean diffusivity = !settings.get(DIFFUSIVITY).isEmpty();
        if (entropy && diffusivity) {
            throw DIFFUSIVITY.invalid("it stands in place of entropy_derivative and entropy. Clear those, or this.");
        }
        if (!entropy && !diffusivity) {
            throw ENTROPY_DERIVATIVE.invalid("nothing says how the density diffuses. Give entropy_derivative (log(u) is"
                    + " linear diffusion), entropy or diffusivity.");
        }
    }

    private void read(Settings settings, Setting<String> setting, Set<Variable> allowed) {
        String text = settings.get(setting);
        try {
            if (!text.isEmpty()) {
                formulas.put(setting, parse(text, allowed));
            }
        } catch (InvalidInputException e) {
            throw new InvalidInputException(setting.key(), e.problem(), e);
        }
    }

    private Formula parse(String text, Set<Variable> allowed) {
        Set<Variable> variables = EnumSet.copyOf(allowed);
        if (dimension == 1) {
            variables.remove(Y);
        }
        try {
            Formula formula = Formula.parse(text, parameters, variables);
            all.add(formula);
            return formula;
        } catch (FormulaException e) {
            if (allowed.contains(Y) && e.problem().startsWith("'y' cannot be used")) {
                throw new InvalidInputException(
                        e.setting(),
                        "the mesh is 1D, so " + e.problem() + " For a 2D problem, set the mesh's cells_y.",
                        e);
            }
            throw e;
        }
    }
}
