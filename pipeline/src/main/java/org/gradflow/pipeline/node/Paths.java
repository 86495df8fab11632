package org.gradflow.pipeline.node;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/** Turns a setting that names a file into a path. */
final class Paths {
    private static final Pattern HOME = Pattern.compile("~(?=[/\\\\]|$)");

    /** What a shell or one of KNIME's expression nodes would replace, and would here become a folder's name. */
    private static final Pattern UNEXPANDED =
            Pattern.compile("^(?:~[^/\\\\]+|\\$\\w+|\\$\\{\\w+}|%\\w+%)(?=[/\\\\])|\\$\\$\\{[^}]+}\\$\\$");

    private Paths() {}

    /** A leading ~ is the user's home folder. */
    private static String expanded(Setting<String> setting, String name) {
        Matcher unexpanded = UNEXPANDED.matcher(name);
        if (unexpanded.find()) {
            throw setting.invalid(unexpanded.group() + " is not replaced in a path. Write the path out, start it with"
                    + " ~/ for your home folder, or let a flow variable set the whole of it.");
        }
        return HOME.matcher(name).lookingAt() ? System.getProperty("user.home") + name.substring(1) : name;
    }

    static Path of(Setting<String> setting, Settings settings, Function<String, Path> files) {
        String name = expanded(setting, settings.get(setting));
        try {
            return files.apply(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(setting.key(), "'" + name + "' is not a path: " + e.getReason() + ".", e);
        }
    }
}
