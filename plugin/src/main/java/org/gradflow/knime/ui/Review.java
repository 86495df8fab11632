package org.gradflow.knime.ui;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Variables;
import org.gradflow.pipeline.settings.Wiring;

/**
 * What there is to say about settings as typed so far.
 *
 * @param faults what is wrong, by the key of the setting at fault, which may be another node's
 * @param warnings what is doubtful
 * @param preview what to show beside the form, in a dialog that has a preview
 */
public record Review(Map<String, String> faults, List<String> warnings, Optional<Preview> preview) {

    /** Checks each value by itself and, if all are sound, runs the node's own check. */
    public static Review of(Section section, Settings settings, Wiring wiring, Consumer<Feedback> check) {
        Map<String, String> faults = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (Setting<?> setting : section.settings()) {
            if (setting.appliesTo(settings, wiring)) {
                collect(faults, () -> settings.get(setting));
            }
        }
        if (faults.isEmpty()) {
            collect(faults, () -> check.accept(warnings::add));
        }
        return new Review(faults, warnings, Optional.empty());
    }

    /** As {@link #of}, for a check that yields the preview. The preview stays blank while there is a fault. */
    public static Review illustrated(
            Section section, Settings settings, Wiring wiring, Function<Feedback, Preview> check) {
        Preview[] preview = {new Preview("", Optional.empty())};
        return of(section, settings, wiring, feedback -> preview[0] = check.apply(feedback))
                .withPreview(preview[0]);
    }

    /** A fault of the check itself must not keep the user from editing. */
    static Review guarded(Supplier<Review> check) {
        try {
            return check.get();
        } catch (RuntimeException e) {
            return new Review(Map.of(), List.of("The settings could not be checked: " + e), Optional.empty());
        }
    }

    private static void collect(Map<String, String> faults, Runnable check) {
        try {
            check.run();
        } catch (InvalidInputException e) {
            faults.putIfAbsent(e.setting(), e.problem());
        }
    }

    public Review withFaults(Map<String, String> more) {
        Map<String, String> all = new LinkedHashMap<>(more);
        all.putAll(faults);
        return new Review(all, warnings, preview);
    }

    /** Puts first what resolving the names in the settings found, and lets the variables explain the other faults. */
    Review after(Variables.Resolved resolved, Variables variables) {
        Map<String, String> all = new LinkedHashMap<>();
        resolved.faults().forEach(fault -> all.put(fault.setting(), fault.problem()));
        faults.forEach((key, problem) -> all.putIfAbsent(
                key, variables.explain(new InvalidInputException(key, problem)).problem()));
        return new Review(
                all,
                Stream.concat(resolved.warnings().stream(), warnings.stream()).toList(),
                preview);
    }

    public Review withPreview(Preview shown) {
        return new Review(faults, warnings, Optional.of(shown));
    }

    /** A few lines of plain text above a figure. */
    public record Preview(String caption, Optional<Figure> figure) {}
}
