package org.gradflow.knime.ui;

import java.util.stream.Collectors;
import org.gradflow.pipeline.settings.Setting;

/** All that a declaration says of its setting, as plain text. */
public final class Help {
    private Help() {}

    /** The help text, the range or the choices with their keys, and the condition. */
    public static String of(Setting<?> setting) {
        String range = setting.allowed().isEmpty() ? "" : " Allowed: " + setting.allowed() + ".";
        String choices = setting.choices().isEmpty()
                ? ""
                : setting.choices().stream()
                        .map(choice -> choice + " is “" + setting.choiceLabel(choice) + "”")
                        .collect(Collectors.joining("; ", " Among the choices, ", "."));
        String condition = setting.condition().isEmpty() ? "" : " Applies only " + setting.condition() + ".";
        return setting.help() + range + choices + condition;
    }
}
