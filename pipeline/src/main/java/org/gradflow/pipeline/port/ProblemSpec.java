package org.gradflow.pipeline.port;

import static org.gradflow.pipeline.settings.ProblemSettings.BOUNDARY;
import static org.gradflow.pipeline.settings.ProblemSettings.DIFFUSIVITY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY_DERIVATIVE;
import static org.gradflow.pipeline.settings.ProblemSettings.EXACT;
import static org.gradflow.pipeline.settings.ProblemSettings.INITIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.MOBILITY;
import static org.gradflow.pipeline.settings.ProblemSettings.POTENTIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.SOURCE;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gradflow.pipeline.settings.LimiterSettings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.table.Numbers;

/**
 * All of a problem but its measured values.
 *
 * @param settings those of Problem Definition
 * @param parameters the value of each name that the formulas use, be it from the settings or a flow variable
 * @param measured whether the initial values come from a table
 * @param limiter the settings of KKT Limiter, once the problem has passed through one
 */
public record ProblemSpec(
        MeshValue mesh, Settings settings, Map<String, Double> parameters, boolean measured, Optional<Settings> limiter)
        implements Summarized {
    /** Copies the parameters, in the order of their names. */
    public ProblemSpec {
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    /** 1 or 2. */
    public int dimension() {
        return mesh.dimension();
    }

    @Override
    public String summary() {
        return dimension() + "D problem " + (limiter.isPresent() ? "with" : "without") + " limiter, " + mesh.summary();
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
        details.put(INITIAL.label(), measured ? "measured, from a table" : settings.text(INITIAL));
        details.put(BOUNDARY.label(), shown(settings, BOUNDARY));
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

    private static String limiterText(Settings limiter) {
        return LimiterSettings.SECTION.settings().stream()
                .map(setting -> setting.key() + " " + shown(limiter, setting))
                .collect(Collectors.joining(", "));
    }

    private static String shown(Settings settings, Setting<?> setting) {
        return settings.text(setting).isEmpty() ? setting.blankMeans() : settings.text(setting);
    }
}
