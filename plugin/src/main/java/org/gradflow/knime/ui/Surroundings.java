package org.gradflow.knime.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Variables;
import org.gradflow.pipeline.settings.Wiring;

/**
 * What a dialog needs to know of the node's place in its workflow.
 *
 * @param wiring decides which settings apply
 * @param columns the numeric columns of the optional table
 * @param variables what the names in the settings mean
 * @param folder what relative paths start from
 * @param reviewer checks settings whose numbers have their values; called off the event thread
 */
public record Surroundings(
        Wiring wiring,
        List<String> columns,
        Variables variables,
        Supplier<Optional<Path>> folder,
        Function<Settings, Review> reviewer) {
    /** Those of a dialog that has not opened yet. */
    public static final Surroundings NONE = new Surroundings(
            Wiring.UNKNOWN,
            List.of(),
            new Variables(Map.of(), Map.of()),
            Optional::empty,
            settings -> new Review(Map.of(), List.of(), Optional.empty()));

    /** Whether a setting has an effect, which can depend on a number that names a variable. */
    public boolean applies(Setting<?> setting, Settings typed) {
        return setting.appliesTo(variables.resolve(typed, wiring).settings(), wiring);
    }

    /** What the node would say of the settings as typed. Never throws. */
    public Review review(Settings typed) {
        return Review.guarded(() -> {
            Variables.Resolved resolved = variables.resolve(typed, wiring);
            return reviewer.apply(resolved.settings()).after(resolved, variables);
        });
    }
}
