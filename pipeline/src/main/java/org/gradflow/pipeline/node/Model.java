package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.data.MeasuredField;
import org.gradflow.formula.Formula;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.port.SpeciesSpec;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.pipeline.settings.Words;
import org.gradflow.solver.Limiter;
import org.gradflow.solver.Problem;

/** A problem's settings, parsed: the bridge from text to the solver's {@link Problem}. */
final class Model {
    private final ProblemSpec spec;
    private final Vocabulary vocabulary;
    private final List<Equation> equations = new ArrayList<>();

    private Model(ProblemSpec spec) {
        this.spec = spec;
        vocabulary = Vocabulary.of(spec);
        Consumer<InvalidInputException> refuse = fault -> {
            throw fault;
        };
        equations.add(new Equation("u", spec.settings(), spec.measured(), vocabulary, refuse));
        for (SpeciesSpec species : spec.species()) {
            equations.add(new Equation(species.name(), species.settings(), species.measured(), vocabulary, refuse));
        }
    }

    /** Throws the first fault. */
    static Model of(ProblemSpec spec) {
        return new Model(spec);
    }

    /** The problem as the solver takes it. For other parameter values, see {@link ProblemValue#with}. */
    static Problem problem(ProblemValue value) {
        ProblemSpec spec = value.spec();
        Model model = of(spec);
        model.requireAllAdded();
        return model.build(name -> (name.equals("u")
                        ? value.measurements()
                        : Optional.ofNullable(value.speciesMeasurements().get(name)))
                .map(data -> field(spec, name, data)));
    }

    static MeasuredField field(ProblemSpec spec, String species, Measurements data) {
        try {
            return MeasuredField.of(spec.mesh().space().mesh(), data.x(), data.y(), data.u());
        } catch (InvalidInputException e) {
            throw new InvalidInputException(Equation.prefix(species) + ProblemDefinition.TABLE, e.problem(), e);
        }
    }

    /** The problem without its measured values: good for its form, such as its open sides, but not to solve. */
    Problem outline() {
        requireAllAdded();
        return build(name -> isMeasured(name) ? Optional.of((x, y) -> Double.NaN) : Optional.empty());
    }

    /** Runs the solver's quick checks. Those that need values wait while a table is still to be read. */
    void check(double startTime, double endTime) {
        Problem problem = outline();
        if (vocabulary.isComplete() && equations.stream().noneMatch(one -> isMeasured(one.name()))) {
            problem.check(startTime, endTime);
        }
    }

    /** As {@link #check}, before the integrator. Checks that need its times, or a name that is added later, wait. */
    void checkWithoutTimes() {
        if (!addedLater().isEmpty()) {
            return;
        }
        if (dependsOnTime()) {
            outline();
        } else {
            check(0, 1);
        }
    }

    boolean dependsOnTime() {
        return equations.stream().anyMatch(Equation::dependsOnTime);
    }

    /** The names that were announced, and that no node has added yet. */
    List<String> addedLater() {
        return vocabulary.later();
    }

    Equation equation(String species) {
        return equations.stream()
                .filter(one -> one.name().equals(species))
                .findFirst()
                .orElseThrow();
    }

    /** One of u's. */
    Optional<Formula> formula(Setting<String> setting) {
        return equations.get(0).formula(setting);
    }

    /** The known solution of a species, if it has one. */
    Optional<ExactSolution> exact(String species) {
        return equation(species)
                .formula(ProblemSettings.EXACT)
                .map(formula ->
                        new ExactSolution(species, formula, spec.mesh().space().mesh()));
    }

    /** The parameters that some formula or definition names. Later nodes share them. */
    Map<String, Double> parametersUsed() {
        Set<String> named = new HashSet<>();
        equations.forEach(one -> one.parametersUsed().forEach(named::add));
        Stream.concat(
                        Stream.of(spec.settings().text(ProblemSettings.PARAMETERS)),
                        spec.species().stream().map(one -> one.settings().text(SpeciesSettings.PARAMETERS)))
                .flatMap(text -> Words.in(text).stream())
                .forEach(word -> named.add(word.name()));
        Map<String, Double> used = new LinkedHashMap<>(spec.parameters());
        used.keySet().removeIf(name -> !named.contains(name) && !named.contains(Words.plain(name)));
        return used;
    }

    private void requireAllAdded() {
        if (!addedLater().isEmpty()) {
            throw ProblemSettings.ADDED_LATER.invalid("nothing has added " + String.join(", ", addedLater())
                    + ". Put a Table Function or an Add Species node for each name before the integrator,"
                    + " or take the name off the list.");
        }
    }

    boolean isMeasured(String name) {
        return name.equals("u")
                ? spec.measured()
                : spec.species().stream().anyMatch(one -> one.name().equals(name) && one.measured());
    }

    private Problem build(Function<String, Optional<DoubleBinaryOperator>> measured) {
        Problem.Builder first = Problem.on(spec.mesh().space());
        for (Equation equation : equations) {
            Problem.Builder builder = equation.name().equals("u") ? first : first.species(equation.name());
            equation.fill(builder);
            measured.apply(equation.name()).ifPresent(builder::initial);
        }
        Problem problem = first.build();
        return spec.limiter()
                .map(limiter -> problem.withLimiter(new Limiter(
                        limiter.get(LimiterSettings.LOWER),
                        limiter.get(LimiterSettings.UPPER),
                        limiter.get(LimiterSettings.MASS))))
                .orElse(problem);
    }
}
