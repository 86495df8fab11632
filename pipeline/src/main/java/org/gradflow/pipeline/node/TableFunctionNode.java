package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.FunctionSettings.ARGUMENT_COLUMN;
import static org.gradflow.pipeline.settings.FunctionSettings.INTERPOLATION;
import static org.gradflow.pipeline.settings.FunctionSettings.NAME;
import static org.gradflow.pipeline.settings.FunctionSettings.VALUE_COLUMN;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.TableFunction;
import org.gradflow.pipeline.port.FunctionSpec;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.ProblemValue;
import org.gradflow.pipeline.settings.FunctionSettings;
import org.gradflow.pipeline.settings.Section;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Wiring;

/** Table Function: two columns of a table become a function that a problem's formulas call by name. */
public final class TableFunctionNode {
    public static final Section SETTINGS = FunctionSettings.SECTION;

    /** What an error names in place of a setting, if the rows are at fault. */
    public static final String TABLE = "table";

    private TableFunctionNode() {}

    /** @param numericColumns those of the table */
    public static ProblemSpec configure(Settings settings, ProblemSpec problem, List<String> numericColumns) {
        settings.check(Wiring.UNKNOWN);
        columnsToRead(settings, numericColumns);
        return add(problem, new FunctionSpec(settings.get(NAME), Optional.empty()));
    }

    /** The table's names for the argument and the value. Of just two columns, neither has to be named. */
    public static List<String> columnsToRead(Settings settings, List<String> numericColumns) {
        List<String> rest = new ArrayList<>(numericColumns);
        Map<Setting<String>, String> found = new HashMap<>();
        List<Setting<String>> wanted = List.of(ARGUMENT_COLUMN, VALUE_COLUMN);
        for (Setting<String> column : wanted) {
            if (!settings.get(column).isEmpty()) {
                String name = ColumnNames.find(column, settings.get(column), numericColumns);
                if (found.containsValue(name)) {
                    throw column.invalid("the column '" + name + "' is chosen twice. Choose another.");
                }
                found.put(column, name);
                rest.remove(name);
            }
        }
        for (Setting<String> column : wanted) {
            if (!found.containsKey(column) && numericColumns.size() != 2) {
                throw column.invalid(
                        numericColumns.size() < 2
                                ? "the table needs two numeric columns, but has " + numericColumns.size()
                                        + ". Dates must be numbers too, such as days since the start."
                                : "the table has more than two numeric columns. Set " + column.key() + " to one of: "
                                        + String.join(", ", rest) + ".");
            }
        }
        return wanted.stream()
                .map(column -> found.computeIfAbsent(column, blank -> rest.remove(0)))
                .toList();
    }

    /** The problem with the function, whose rows travel inside it from here on. */
    public static ProblemValue execute(Settings settings, ProblemValue problem, double[] arguments, double[] values) {
        return problem.with(add(problem.spec(), function(settings, arguments, values)));
    }

    /** The function alone. NaN is a missing cell, which is refused: no row is dropped in silence. */
    public static FunctionSpec function(Settings settings, double[] arguments, double[] values) {
        settings.check(Wiring.UNKNOWN);
        String name = settings.get(NAME);
        for (int row = 0; row < arguments.length; row++) {
            if (Double.isNaN(arguments[row]) || Double.isNaN(values[row])) {
                throw new InvalidInputException(
                        TABLE,
                        "row " + (row + 1) + " of the numbers for " + name + " lacks its "
                                + (Double.isNaN(arguments[row]) ? "argument" : "value")
                                + ". Fill it in, or remove the row.");
            }
        }
        try {
            return new FunctionSpec(
                    name, Optional.of(TableFunction.of(name, arguments, values, settings.get(INTERPOLATION))));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(TABLE, e.problem(), e);
        }
    }

    /** What messages put before the keys of a function. */
    static String prefix(String function) {
        return "function." + function + ".";
    }

    private static ProblemSpec add(ProblemSpec problem, FunctionSpec function) {
        try {
            return Assembly.checked(problem.with(function));
        } catch (InvalidInputException e) {
            throw Assembly.seenFrom(prefix(function.name()), e);
        }
    }
}
