package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import org.gradflow.formula.TableFunction.Interpolation;
import org.gradflow.pipeline.settings.Declaration.Group;
import org.gradflow.pipeline.settings.Setting.Kind;

/** The settings of Table Function. Each one's help text is its documentation. */
public final class FunctionSettings {
    private static final Group FUNCTION = new Group("Function");
    private static final Group TABLE = new Group("Table");

    public static final Setting<String> NAME = FUNCTION.text(Kind.TEXT, "name", "Name")
            .help("What formulas call the table, as in rain(t). In a case file the name stands in the heading:"
                    + " [function.rain].");
    public static final Setting<Interpolation> INTERPOLATION = FUNCTION.choice(
                    "interpolation", "Between rows", Interpolation.LINEAR)
            .labels(Map.of("linear", "A straight line", "step", "A value holds until the next row"))
            .help("With linear, a straight line joins two rows. With step, a row's value holds until the next row."
                    + " Beyond the rows the end value holds, with a warning.");
    public static final Setting<String> ARGUMENT_COLUMN = TABLE.text(
                    Kind.COLUMN, "argument_column", "Column of the argument")
            .blank("the first of two")
            .help("The column of times, places or densities. Its rows may be in any order, but none may repeat.");
    public static final Setting<String> VALUE_COLUMN = TABLE.text(Kind.COLUMN, "value_column", "Column of the value")
            .blank("the second of two")
            .help("The column of the function's values. None may be missing.");

    public static final Section SECTION = new Section(
            "function",
            "Table Function",
            List.of(NAME, INTERPOLATION, ARGUMENT_COLUMN, VALUE_COLUMN),
            List.of(),
            Map.of("name", "table"));

    private FunctionSettings() {}
}
