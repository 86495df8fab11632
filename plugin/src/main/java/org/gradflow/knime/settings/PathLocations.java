package org.gradflow.knime.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.Optional;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Setting.Kind;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;

/**
 * Lets a Path variable drive a file. KNIME writes such a variable only over an entry that is itself a location, so
 * each file setting has an empty one beside its text.
 */
public final class PathLocations {
    private static final String PRESENT = "location_present";

    private PathLocations() {}

    /** The key that a Path variable drives in place of the setting's own, if the setting names a file. */
    public static Optional<String> keyFor(Setting<?> setting) {
        return setting.kind() == Kind.INPUT_FILE || setting.kind() == Kind.OUTPUT_FILE
                ? Optional.of(setting.key() + "_location")
                : Optional.empty();
    }

    static void writeNone(NodeSettingsWO saved, String key) {
        saved.addNodeSettings(key).addBoolean(PRESENT, false);
    }

    /** The path or URL that a variable has put there, if one has. */
    static Optional<String> read(Setting<?> setting, NodeSettingsRO saved) throws InvalidSettingsException {
        Optional<String> key = keyFor(setting).filter(saved::containsKey);
        if (key.isEmpty() || !saved.getNodeSettings(key.get()).getBoolean(PRESENT)) {
            return Optional.empty();
        }
        NodeSettingsRO location = saved.getNodeSettings(key.get());
        String path = text(location, "path");
        String specifier = text(location, "file_system_specifier");
        String category = text(location, "file_system_type");
        return Optional.of(
                switch (category) {
                    case "LOCAL", "CUSTOM_URL" -> path;
                    case "MOUNTPOINT" -> url(setting, specifier, path);
                    case "RELATIVE" -> relative(setting, specifier, path);
                    default ->
                        throw new InvalidSettingsException(setting.key() + ": the path " + path + " is not on this"
                                + " computer, but in a file system of type " + category
                                + ". Use a local path, and copy the files with Transfer Files.");
                });
    }

    /** In KNIME's file system for a workflow, the root is that of its mount point. */
    private static String relative(Setting<?> setting, String base, String path) throws InvalidSettingsException {
        return switch (base) {
            case "knime.workflow.data" -> url(setting, "knime.workflow", "data/" + path.replaceFirst("^/+", ""));
            case "knime.workflow" -> url(setting, path.startsWith("/") ? "knime.mountpoint" : base, path);
            default -> url(setting, base, path);
        };
    }

    private static String url(Setting<?> setting, String host, String path) throws InvalidSettingsException {
        try {
            return new URI("knime", host, path.startsWith("/") ? path : "/" + path, null, null).toASCIIString();
        } catch (URISyntaxException e) {
            throw new InvalidSettingsException(setting.key() + ": " + path + " is not a path: " + e.getReason(), e);
        }
    }

    private static String text(NodeSettingsRO location, String key) throws InvalidSettingsException {
        return location.containsKey(key) ? Objects.toString(location.getString(key), "") : "";
    }
}
