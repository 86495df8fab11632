package org.gradflow.pipeline.port;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.table.Numbers;

/**
 * A problem that is ready to solve.
 *
 * @param measurements present exactly if the spec says {@code measured}
 * @param speciesMeasurements by name, for just those further species that the spec calls {@code measured}
 */
public record ProblemValue(
        ProblemSpec spec, Optional<Measurements> measurements, Map<String, Measurements> speciesMeasurements)
        implements Summarized {
    /** Checks that they agree. */
    public ProblemValue {
        speciesMeasurements = Map.copyOf(speciesMeasurements);
        Set<String> measured = spec.species().stream()
                .filter(SpeciesSpec::measured)
                .map(SpeciesSpec::name)
                .collect(Collectors.toSet());
        if (spec.measured() != measurements.isPresent() || !measured.equals(speciesMeasurements.keySet())) {
            throw new IllegalArgumentException("the spec and the value disagree on whether there are measurements");
        }
        if (spec.functions().stream().anyMatch(function -> function.rows().isEmpty())) {
            throw new IllegalArgumentException("a table function has no rows");
        }
    }

    /** A problem in which only u may be measured. */
    public ProblemValue(ProblemSpec spec, Optional<Measurements> measurements) {
        this(spec, measurements, Map.of());
    }

    /** The same measurements with another spec, such as one from {@link ProblemSpec#withParameters}. */
    public ProblemValue with(ProblemSpec changed) {
        return new ProblemValue(changed, measurements, speciesMeasurements);
    }

    @Override
    public String summary() {
        return spec.summary();
    }

    @Override
    public Map<String, String> details() {
        Map<String, String> details = spec.details();
        measurements.ifPresent(
                data -> details.put(ProblemSettings.INITIAL.label(), Numbers.count(data.u().length, "measured value")));
        return details;
    }
}
