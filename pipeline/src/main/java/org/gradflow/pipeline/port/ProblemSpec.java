package org.gradflow.pipeline.port;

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

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradflow.pipeline.settings.AddedNames;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.pipeline.table.Numbers;

/**
 * All of a problem but its measured values.
 *
 * @param settings those of Problem Definition
 * @param parameters the value of each name that the formulas use, be it from the settings or a flow variable
 * @param measured whether the initial values come from a table
 * @param limiter the settings of KKT Limiter, once the problem has passed through one
 * @param species those besides u
 */
public record ProblemSpec(
        MeshValue mesh,
        Settings settings,
        Map<String, Double> parameters,
        boolean measured,
        Optional<Settings> limiter,
        List<SpeciesSpec> species,
        List<FunctionSpec> functions)
        implements Summarized {
    /** Copies the lists, and the parameters in the order of their names. */
    public ProblemSpec {
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
        species = List.copyOf(species);
        functions = List.copyOf(functions);
    }

    /** A problem of u alone, without table functions. */
    public ProblemSpec(
            MeshValue mesh,
            Settings settings,
            Map<String, Double> parameters,
            boolean measured,
            Optional<Settings> limiter) {
        this(mesh, settings, parameters, measured, limiter, List.of(), List.of());
    }

    /** The same problem with these in place of all its parameters. */
    public ProblemSpec withParameters(Map<String, Double> values) {
        return new ProblemSpec(mesh, settings, values, measured, limiter, species, functions);
    }

    /** The same problem with these settings of KKT Limiter, in place of any that it has. */
    public ProblemSpec withLimiter(Settings bounds) {
        return new ProblemSpec(mesh, settings, parameters, measured, Optional.of(bounds), species, functions);
    }

    /** The same problem with one more species. */
    public ProblemSpec with(SpeciesSpec added) {
        List<SpeciesSpec> all =
                Stream.concat(species.stream(), Stream.of(added)).toList();
        return new ProblemSpec(mesh, settings, parameters, measured, limiter, all, functions);
    }

    /** The same problem with one more table function. */
    public ProblemSpec with(FunctionSpec added) {
        List<FunctionSpec> all =
                Stream.concat(functions.stream(), Stream.of(added)).toList();
        return new ProblemSpec(mesh, settings, parameters, measured, limiter, species, all);
    }

    /** The names of the species besides u. */
    public List<String> speciesNames() {
        return species.stream().map(SpeciesSpec::name).toList();
    }

    /** The names of those species and of the table functions, with all that are announced for later. */
    public AddedNames addedNames() {
        AddedNames names = AddedNames.NONE.and(settings);
        for (SpeciesSpec one : species) {
            names = names.and(one.settings());
        }
        for (FunctionSpec function : functions) {
            names = names.and(function.name());
        }
        return names;
    }

    /** 1 or 2. */
    public int dimension() {
        return mesh.dimension();
    }

    @Override
    public String summary() {
        return dimension() + "D problem " + (species.isEmpty() ? "" : "of " + (species.size() + 1) + " species ")
                + (limiter.isPresent() ? "with" : "without") + " limiter, " + mesh.summary();
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = new LinkedHashMap<>();
        for (Setting<String> formula :
                List.of(MOBILITY, ENTROPY_DERIVATIVE, ENTROPY, DIFFUSIVITY, POTENTIAL, SOURCE, EXACT)) {
            if (!settings.text(formula).isEmpty()) {
                details.put(formula.label(), settings.text(formula));
            }
        }
        for (Setting<String> term :
                List.of(STORAGE, VELOCITY_X, VELOCITY_Y, ANISOTROPY_XX, ANISOTROPY_XY, ANISOTROPY_YY, INTERACTION)) {
            if (isGiven(settings, term)) {
                details.put(term.label(), settings.text(term));
            }
        }
        details.put(INITIAL.label(), measured ? "measured, from a table" : settings.text(INITIAL));
        details.put(BOUNDARY.label(), shown(settings, BOUNDARY));
        species.forEach(one -> details.put("Species " + one.name(), speciesText(one)));
        functions.forEach(function -> details.put("Function " + function.name(), functionText(function)));
        if (!parameters.isEmpty()) {
            details.put(
                    "Parameters",
                    parameters.entrySet().stream()
                            .map(entry -> entry.getKey() + " = " + Numbers.exact(entry.getValue()))
                            .collect(Collectors.joining(", ")));
        }
        details.put("Limiter", limiter.map(ProblemSpec::limiterText).orElse("none"));
        details.putAll(mesh.details());
        return details;
    }

    private static String speciesText(SpeciesSpec species) {
        Stream<String> given = SpeciesSettings.SECTION.settings().stream()
                .filter(setting -> !setting.equals(SpeciesSettings.NAME) && isGiven(species.settings(), setting))
                .map(setting -> setting.key() + " = " + species.settings().text(setting));
        return Stream.concat(given, species.measured() ? Stream.of("initial values from a table") : Stream.empty())
                .collect(Collectors.joining("\n"));
    }

    private static String functionText(FunctionSpec function) {
        return function.rows()
                .map(rows -> Numbers.count(rows.size(), "row") + " from " + Numbers.brief(rows.argument(0)) + " to "
                        + Numbers.brief(rows.argument(rows.size() - 1)) + ", "
                        + rows.interpolation().name().toLowerCase(Locale.ROOT))
                .orElse("not read yet");
    }

    private static boolean isGiven(Settings settings, Setting<?> setting) {
        return !settings.text(setting).equals(settings.section().defaults().text(setting));
    }

    private static String limiterText(Settings limiter) {
        return LimiterSettings.SECTION.settings().stream()
                .map(setting -> setting.key() + " " + shown(limiter, setting))
                .collect(Collectors.joining(", "));
    }

    private static String shown(Settings settings, Setting<?> setting) {
        return settings.text(setting).isEmpty() ? setting.blankMeans() : settings.text(setting);
    }
}
