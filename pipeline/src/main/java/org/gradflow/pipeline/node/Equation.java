package org.gradflow.pipeline.node;

import static org.gradflow.formula.Variable.T;
import static org.gradflow.formula.Variable.U;
import static org.gradflow.formula.Variable.X;
import static org.gradflow.formula.Variable.Y;
import static org.gradflow.pipeline.settings.ProblemSettings.ANISOTROPY_XX;
import static org.gradflow.pipeline.settings.ProblemSettings.ANISOTROPY_XY;
import static org.gradflow.pipeline.settings.ProblemSettings.ANISOTROPY_YY;
import static org.gradflow.pipeline.settings.ProblemSettings.BOUNDARY;
import static org.gradflow.pipeline.settings.ProblemSettings.DIFFUSIVITY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY_DERIVATIVE;
import static org.gradflow.pipeline.settings.ProblemSettings.EXACT;
import static org.gradflow.pipeline.settings.ProblemSettings.INITIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.INTERACTION;
import static org.gradflow.pipeline.settings.ProblemSettings.MOBILITY;
import static org.gradflow.pipeline.settings.ProblemSettings.POTENTIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.SOURCE;
import static org.gradflow.pipeline.settings.ProblemSettings.STORAGE;
import static org.gradflow.pipeline.settings.ProblemSettings.VELOCITY_X;
import static org.gradflow.pipeline.settings.ProblemSettings.VELOCITY_Y;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.formula.Variable;
import org.gradflow.mesh.Mesh;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.pipeline.settings.Wiring;
import org.gradflow.solver.BoundaryCondition;
import org.gradflow.solver.Problem;

/** The formulas of one species, parsed. Those of a further species go by the keys of u's. */
final class Equation {
    private final String name;
    private final Settings settings;
    private final boolean measured;
    private final Vocabulary vocabulary;
    private final Map<Setting<String>, Formula> formulas = new HashMap<>();
    private final List<Formula> all = new ArrayList<>();
    private Map<String, BoundaryCondition> boundaries = Map.of();

    /** Parses each formula, and hands over each fault. If that returns, the formula is left out. */
    Equation(
            String name,
            Settings settings,
            boolean measured,
            Vocabulary vocabulary,
            Consumer<InvalidInputException> faults) {
        this.name = name;
        this.settings = settings;
        this.measured = measured;
        this.vocabulary = vocabulary;
        List<Runnable> readings = new ArrayList<>();
        readings.add(() -> read(EnumSet.of(X, Y, T, U), MOBILITY));
        readings.add(() -> read(EnumSet.of(X, Y, U), ENTROPY_DERIVATIVE));
        readings.add(() -> read(EnumSet.of(X, Y, U), ENTROPY));
        readings.add(() -> read(EnumSet.of(X, Y, T, U), DIFFUSIVITY));
        readings.add(this::requireOneDiffusion);
        readings.add(() -> read(name.equals("u") ? EnumSet.of(X, Y, T) : EnumSet.of(X, Y, T, U), POTENTIAL));
        readings.add(() -> read(EnumSet.of(X, Y, U), STORAGE));
        for (Setting<String> setting : List.of(SOURCE, VELOCITY_X, VELOCITY_Y)) {
            readings.add(() -> read(EnumSet.of(X, Y, T, U), setting));
        }
        for (Setting<String> setting : List.of(ANISOTROPY_XX, ANISOTROPY_XY, ANISOTROPY_YY, INTERACTION)) {
            readings.add(() -> read(EnumSet.of(X, Y), setting));
        }
        readings.add(this::readInitial);
        readings.add(() -> boundaries = Boundaries.parse(
                text(BOUNDARY),
                vocabulary.mesh().map(Mesh::boundaryNames).orElse(List.of()),
                text -> parse(text, EnumSet.of(X, Y, T, U))));
        readings.add(this::readExact);
        for (Runnable reading : readings) {
            try {
                reading.run();
            } catch (InvalidInputException e) {
                faults.accept(keyed(name, e));
            }
        }
    }

    /** What messages put before the keys of a species. */
    static String prefix(String species) {
        return species.equals("u") ? "" : "species." + species + ".";
    }

    /** The fault under the key that its setting has for a species. */
    static InvalidInputException keyed(String species, InvalidInputException fault) {
        return species.equals("u")
                ? fault
                : new InvalidInputException(prefix(species) + fault.setting(), fault.problem(), fault);
    }

    String name() {
        return name;
    }

    Optional<Formula> formula(Setting<String> setting) {
        return Optional.ofNullable(formulas.get(setting));
    }

    /** The formula, if it has a value at each place and time without any species or anything that is still to come. */
    Optional<Formula> known(Setting<String> setting) {
        return formula(setting)
                .filter(formula -> !vocabulary.awaits(text(setting))
                        && !formula.dependsOn(U)
                        && vocabulary.species().stream().noneMatch(formula::dependsOn));
    }

    /** Whether the species has a mass, so that its equation is not steady. */
    boolean stores() {
        return formula(STORAGE).map(storage -> storage.dependsOn(name)).orElse(true);
    }

    /** Whether the mass is the integral of the species itself. */
    boolean storesItself() {
        return formula(STORAGE)
                .map(storage -> storage.sameAs(Formula.input(name)))
                .orElse(true);
    }

    boolean dependsOnTime() {
        return all.stream().anyMatch(formula -> formula.dependsOn(T) && !formula.equals(formulas.get(EXACT)));
    }

    /** The parameters that the formulas name. */
    Stream<String> parametersUsed() {
        return all.stream().flatMap(formula -> formula.parametersUsed().stream());
    }

    /** Gives the builder all of the equation but measured initial values. */
    void fill(Problem.Builder builder) {
        formula(MOBILITY).ifPresent(builder::mobility);
        formula(ENTROPY_DERIVATIVE).ifPresent(builder::entropyDerivative);
        formula(ENTROPY).ifPresent(builder::entropy);
        formula(DIFFUSIVITY).ifPresent(builder::diffusivity);
        formula(POTENTIAL).ifPresent(builder::potential);
        formula(SOURCE).ifPresent(builder::source);
        formula(STORAGE).ifPresent(builder::storage);
        formula(VELOCITY_X).ifPresent(builder::velocityX);
        formula(VELOCITY_Y).ifPresent(builder::velocityY);
        builder.anisotropy(
                formula(ANISOTROPY_XX).orElse(Formula.constant(1)),
                formula(ANISOTROPY_XY).orElse(Formula.constant(0)),
                formula(ANISOTROPY_YY).orElse(Formula.constant(1)));
        formula(INTERACTION).ifPresent(builder::interaction);
        formula(INITIAL).ifPresent(builder::initial);
        boundaries.forEach(builder::boundary);
        if (!name.equals("u")) {
            builder.bounds(bound(SpeciesSettings.LOWER), bound(SpeciesSettings.UPPER));
        }
    }

    private OptionalDouble bound(Setting<OptionalDouble> setting) {
        try {
            return settings.get(setting);
        } catch (InvalidInputException e) {
            throw keyed(name, e);
        }
    }

    private void requireOneDiffusion() {
        boolean entropy = !text(ENTROPY_DERIVATIVE).isEmpty() || !text(ENTROPY).isEmpty();
        boolean diffusivity = !text(DIFFUSIVITY).isEmpty();
        if (entropy && diffusivity) {
            throw DIFFUSIVITY.invalid("it stands in place of entropy_derivative and entropy. Clear those, or this.");
        }
        if (!entropy && !diffusivity) {
            throw ENTROPY_DERIVATIVE.invalid("nothing says how the density diffuses. Give entropy_derivative (log("
                    + name + ") is linear diffusion), entropy or diffusivity, which may be 0.");
        }
    }

    private void readInitial() {
        if (measured) {
            return;
        }
        if (text(INITIAL).isEmpty() && stores()) {
            throw INITIAL.invalid("needs a value. " + INITIAL.help());
        }
        read(EnumSet.of(X, Y, T), INITIAL);
    }

    private void readExact() {
        read(EnumSet.of(X, Y, T), EXACT);
        for (String species : vocabulary.species()) {
            if (formula(EXACT).filter(exact -> exact.dependsOn(species)).isPresent()) {
                throw EXACT.invalid("uses the species " + species + ". Write it in x, y and t alone.");
            }
        }
    }

    private void read(Set<Variable> allowed, Setting<String> setting) {
        int dimension = vocabulary.mesh().map(Mesh::dimension).orElse(0);
        if (text(setting).isEmpty() || !own(setting).appliesTo(settings, new Wiring(dimension, measured))) {
            return;
        }
        try {
            formulas.put(setting, parse(text(setting), allowed));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(setting.key(), e.problem(), e);
        }
    }

    private Formula parse(String text, Set<Variable> allowed) {
        Formula formula = vocabulary.parse(text, allowed);
        all.add(formula);
        return formula;
    }

    private String text(Setting<String> setting) {
        return settings.text(own(setting));
    }

    private Setting<?> own(Setting<String> setting) {
        return settings.section().find(setting.key());
    }
}
