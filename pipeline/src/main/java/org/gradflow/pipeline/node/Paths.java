package org.gradflow.pipeline.node;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/** Turns a setting that names a file into a path. */
final class Paths {
    private Paths() {}

    static Path of(Setting<String> setting, Settings settings, Function<String, Path> files) {
        String name = settings.get(setting);
        try {
            return files.apply(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(setting.key(), "'" + name + "' is not a path: " + e.getReason() + ".", e);
        }
    }
}
