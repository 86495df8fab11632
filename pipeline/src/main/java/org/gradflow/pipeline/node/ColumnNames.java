package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;

/** Finds the columns that settings name in a user's table. */
final class ColumnNames {
    private ColumnNames() {}

    /** The table's own name for each of the wanted settings that applies in this dimension. */
    static List<String> find(Settings settings, List<Setting<String>> wanted, int dimension, List<String> columns) {
        List<String> found = new ArrayList<>();
        for (Setting<String> setting : wanted) {
            if (setting.appliesTo(settings, new Wiring(dimension, true))) {
                String column = find(setting, settings.get(setting), columns);
                if (found.contains(column)) {
                    throw setting.invalid("the column '" + column + "' is chosen twice. Choose another.");
                }
                found.add(column);
            }
        }
        return found;
    }

    /** As {@link #lookUp}, for a column that must be there. */
    static String find(Setting<String> setting, String name, List<String> columns) {
        return lookUp(name, columns).orElseThrow(() -> missing(setting, name, columns));
    }

    /** The same name, or else the only one that differs just in letter case, spaces or a unit: "X (mm)" for "x". */
    static Optional<String> lookUp(String name, List<String> columns) {
        if (columns.contains(name)) {
            return Optional.of(name);
        }
        List<String> near = columns.stream()
                .filter(column -> looksAlike(column, name) || looksAlike(column.replaceFirst("(?s)[(\\[].*", ""), name))
                .toList();
        return near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty();
    }

    private static InvalidInputException missing(Setting<String> setting, String name, List<String> columns) {
        return setting.invalid("the table has no numeric column '" + name + "'. "
                + (columns.isEmpty()
                        ? "It has no numeric columns at all."
                        : "Set " + setting.key() + " to one of: " + String.join(", ", columns) + "."));
    }

    private static boolean looksAlike(String one, String other) {
        return plain(one).equalsIgnoreCase(plain(other));
    }

    private static String plain(String name) {
        return name.replaceAll("\\p{Z}", " ").replace('−', '-').strip();
    }
}
