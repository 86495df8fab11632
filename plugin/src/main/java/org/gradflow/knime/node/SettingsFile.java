package org.gradflow.knime.node;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/** The settings that a node ran with, as a properties file among its internals. A missing key means its default. */
final class SettingsFile {
    private static final String VERSION_KEY = "format.version";
    private static final String VERSION = "1";

    private SettingsFile() {}

    static void write(Settings settings, Path file) throws IOException {
        Properties properties = new Properties();
        properties.setProperty(VERSION_KEY, VERSION);
        settings.stored().forEach((key, value) -> properties.setProperty(key, value.toString()));
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
    }

    static Settings read(Section section, Path file) throws IOException {
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            properties.load(in);
            if (!VERSION.equals(properties.getProperty(VERSION_KEY))) {
                throw unreadable(new IOException("unknown version of " + file.getFileName()));
            }
            Settings settings = section.defaults();
            for (Setting<?> setting : section.settings()) {
                String text = properties.getProperty(setting.key());
                settings = text == null ? settings : settings.with(setting.key(), text);
            }
            settings.stored(); // Refuses a bad value.
            return settings;
        } catch (IllegalArgumentException e) {
            throw unreadable(e);
        }
    }

    private static IOException unreadable(Exception cause) {
        return new IOException(
                "The stored view is damaged, or comes from a newer GradFlow. Update GradFlow, or reset the node and"
                        + " execute it again.",
                cause);
    }
}
