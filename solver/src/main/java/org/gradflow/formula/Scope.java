package org.gradflow.formula;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradflow.InvalidInputException;

/**
 * What the names in a formula may stand for. A name with two meanings is refused where a formula uses it.
 *
 * @param parameters values by case-sensitive name; entries named like a variable or {@code pi} are ignored
 * @param allowed the variables that the formula may use
 * @param species the unknowns besides u that it may use
 * @param regions the names that {@code in(...)} accepts
 * @param functions tables, by the name under which it may call them
 */
public record Scope(
        Map<String, Double> parameters,
        Set<Variable> allowed,
        List<String> species,
        List<String> regions,
        Map<String, TableFunction> functions) {
    /** Keeps unmodifiable copies. */
    public Scope {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        allowed = Set.copyOf(allowed);
        species = List.copyOf(species);
        regions = List.copyOf(regions);
        functions = Collections.unmodifiableMap(new LinkedHashMap<>(functions));
    }

    /** A scope without further species, regions or tables. */
    public static Scope of(Map<String, Double> parameters, Set<Variable> allowed) {
        return new Scope(parameters, allowed, List.of(), List.of(), Map.of());
    }

    /** The name of the input that is 1 within a region and 0 outside: {@code in(sand)}, never with quotes. */
    public static String regionInput(String region) {
        return "in(" + region + ")";
    }

    /** Whether the name of an input is one that {@link #regionInput} gives. */
    public static boolean isRegionInput(String input) {
        return input.startsWith("in(");
    }

    /**
     * Refuses a name for a species or a table function that is built in, or that formulas could not spell.
     *
     * @param setting the key to blame
     */
    public static void checkName(String setting, String name) {
        String quoted = "'" + Source.brief(name) + "'";
        String plain = PlainText.name(name);
        if (Names.isBuiltIn(plain)) {
            throw new InvalidInputException(
                    setting, quoted + " is a built-in name. Choose another, such as " + name + "_1.");
        }
        if (!Lexer.isName(new PlainText(name).text())) {
            throw new InvalidInputException(
                    setting,
                    quoted + " cannot be written in a formula. Start with a letter, and go on with letters, digits"
                            + " and _ only.");
        }
    }
}
