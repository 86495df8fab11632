package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.BOUNDARY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.pipeline.settings.Spelling;
import org.gradflow.solver.BoundaryCondition;

/** Reads {@code left: value = 1; right, top: inflow = -2*u; bottom: closed}. The solver checks the sides' names. */
final class Boundaries {
    private static final String FORM = "Write conditions like left: value = 1; right: inflow = -2*u.";
    private static final Pattern CONDITION = Pattern.compile("(\\p{L}++) *+(?:=(.*))?", Pattern.DOTALL);
    private static final int LONGEST_QUOTED = 60;

    private Boundaries() {}

    /** @param sideNames the mesh's, since a name from a Gmsh file may itself hold a comma */
    static Map<String, BoundaryCondition> parse(String text, List<String> sideNames, Function<String, Formula> parser) {
        Map<String, BoundaryCondition> conditions = new LinkedHashMap<>();
        for (String entry : entries(text.replaceAll("[\\p{Z}\\t\\r]", " "))) {
            int colon = entry.lastIndexOf(':');
            if (colon <= 0) {
                throw BOUNDARY.invalid(quoted(entry) + " names no side. " + FORM);
            }
            String sides = entry.substring(0, colon).strip();
            if (sides.contains("=") && sideNames.stream().noneMatch(sides::equalsIgnoreCase)) {
                throw BOUNDARY.invalid(
                        "a semicolon is missing between the conditions in " + quoted(entry) + ". " + FORM);
            }
            BoundaryCondition condition =
                    condition(sides, entry.substring(colon + 1).strip(), parser);
            for (String side : sides(sides, sideNames)) {
                if (conditions.keySet().stream().anyMatch(side::equalsIgnoreCase)) {
                    throw BOUNDARY.invalid(quoted(side) + " has two conditions. Keep one.");
                }
                conditions.put(side, condition);
            }
        }
        return conditions;
    }

    /** Cuts at semicolons and line breaks, but not inside brackets. */
    private static List<String> entries(String text) {
        List<String> entries = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth <= 0 && (c == ';' || c == '\n')) {
                entries.add(text.substring(start, i));
                start = i + 1;
            }
        }
        entries.add(text.substring(start));
        return entries.stream()
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    private static List<String> sides(String text, List<String> known) {
        String bare = text.replace("\"", "");
        return known.stream().anyMatch(bare::equalsIgnoreCase)
                ? List.of(bare)
                : Arrays.stream(bare.split(",", -1)).map(String::strip).toList();
    }

    private static BoundaryCondition condition(String sides, String text, Function<String, Formula> parser) {
        Matcher parts = CONDITION.matcher(text);
        if (!parts.matches()) {
            throw BOUNDARY.invalid(quoted(text) + " is not a condition for " + quoted(sides) + ". " + FORM);
        }
        String kind = parts.group(1).toLowerCase(Locale.ROOT);
        String formula = parts.group(2);
        if (kind.equals("closed") && formula == null) {
            return new BoundaryCondition.Inflow(Formula.constant(0));
        }
        if (!kind.equals("value") && !kind.equals("inflow")) {
            throw BOUNDARY.invalid(quoted(text) + " is not a condition. " + advice(kind));
        }
        if (formula == null || formula.isBlank()) {
            throw BOUNDARY.invalid("the " + kind + " of " + quoted(sides) + " has no formula. " + FORM);
        }
        try {
            Formula parsed = parser.apply(formula.strip());
            return kind.equals("value") ? new BoundaryCondition.Value(parsed) : new BoundaryCondition.Inflow(parsed);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    BOUNDARY.key(), "in the " + kind + " of " + quoted(sides) + ", " + e.problem(), e);
        }
    }

    private static String advice(String kind) {
        return switch (kind) {
            case "u", "dirichlet" -> "To hold the density, write value = 1.";
            case "flux", "neumann", "robin", "outflow" ->
                "Write inflow = ..., the flux into the domain: negative where mass leaves. It may depend on u.";
            case "periodic" -> "Set periodic_x or periodic_y in the mesh.";
            case "closed" -> "Write closed alone.";
            default -> Spelling.advice(kind, List.of("value", "inflow", "closed"));
        };
    }

    private static String quoted(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }
}
