package org.gradflow.pipeline.port;

import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;

/**
 * A further unknown of a problem.
 *
 * @param settings those of Add Species
 * @param measured whether its initial values come from a table
 */
public record SpeciesSpec(Settings settings, boolean measured) {
    /** What formulas and columns call it. */
    public String name() {
        return settings.text(SpeciesSettings.NAME);
    }
}
