package org.gradflow.cli;

import static org.gradflow.pipeline.settings.FunctionSettings.ARGUMENT_COLUMN;
import static org.gradflow.pipeline.settings.FunctionSettings.VALUE_COLUMN;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.TableFunctionNode;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/** Reads the {@code file} of a table function. */
final class FunctionFile {
    /** A row's share of the heap: its two numbers, their sorted copies, and the trees of extremes and slopes. */
    private static final int BYTES_PER_ROW = 150;

    private FunctionFile() {}

    /** @param settings those of Table Function */
    static FunctionSpec read(Path file, Settings settings, Feedback feedback) {
        boolean chosen = Stream.of(ARGUMENT_COLUMN, VALUE_COLUMN)
                .anyMatch(column -> !settings.text(column).isEmpty());
        double[][] columns = CsvColumns.read(new CsvRequest(
                CaseFile.FUNCTION_FILE,
                file,
                List.of("argument", "value"),
                chosen,
                names -> find(settings, names),
                BYTES_PER_ROW,
                feedback));
        try {
            return TableFunctionNode.function(settings, columns[0], columns[1]);
        } catch (InvalidInputException e) {
            throw e.setting().equals(TableFunctionNode.TABLE)
                    ? new InvalidInputException(CaseFile.FUNCTION_FILE, "in " + file + ", " + e.problem(), e)
                    : e;
        }
    }

    /** Any two words make a header, but a number does so only where a setting names it. */
    private static List<String> find(Settings settings, List<String> names) {
        List<String> found = TableFunctionNode.columnsToRead(settings, names);
        List<Setting<String>> wanted = List.of(ARGUMENT_COLUMN, VALUE_COLUMN);
        for (int i = 0; i < wanted.size(); i++) {
            if (settings.text(wanted.get(i)).isEmpty() && !NumberCells.isText(found.get(i))) {
                throw wanted.get(i)
                        .invalid(
                                "'" + found.get(i) + "' is no name for a column. Give the file a header of two words.");
            }
        }
        return found;
    }
}
