package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.BOUNDARY;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

    /** @param sideNames the mesh's, since a name from a Gmsh file may hold any of the marks that separate */
    static Map<String, BoundaryCondition> parse(
            String typed, List<String> sideNames, Function<String, Formula> parser) {
        String text = SideList.plainSpaces(typed);
        Map<String, BoundaryCondition> conditions = new LinkedHashMap<>();
        for (int start = 0, end; start < text.length(); start = end + 1) {
            Optional<SideList> known = SideList.at(text, start, sideNames);
            end = endOfEntry(text, known.map(SideList::colon).orElse(start));
            if (text.substring(start, end).isBlank()) {
                continue;
            }
            SideList sides = known.isPresent() ? known.get() : unknownSides(text, start, end);
            BoundaryCondition condition = condition(
                    text.substring(start, sides.colon()).strip(),
                    text.substring(sides.colon() + 1, end).strip(),
                    parser);
            for (String side : sides.names()) {
                if (conditions.put(side, condition) != null) {
                    throw BOUNDARY.invalid(quoted(side) + " has two conditions. Keep one.");
                }
            }
        }
        return conditions;
    }

    /** The next semicolon or line break that is not inside brackets. */
    private static int endOfEntry(String text, int from) {
        int depth = 0;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (depth <= 0 && (c == ';' || c == '\n')) {
                return i;
            }
        }
        return text.length();
    }

    /** Names that the mesh lacks, or those of a mesh that is not known yet. */
    private static SideList unknownSides(String text, int start, int end) {
        String entry = text.substring(start, end).strip();
        if (entry.lastIndexOf(':') <= 0) {
            throw BOUNDARY.invalid(quoted(entry) + " names no side. " + FORM);
        }
        int colon = text.lastIndexOf(':', end - 1);
        String sides = text.substring(start, colon).replace("\"", "");
        if (sides.contains("=")) {
            throw missingSemicolon(entry);
        }
        return new SideList(
                Arrays.stream(sides.split(",", -1)).map(String::strip).toList(), colon);
    }

    private static InvalidInputException missingSemicolon(String entry) {
        return BOUNDARY.invalid("a semicolon is missing between the conditions in " + quoted(entry) + ". " + FORM);
    }

    private static BoundaryCondition condition(String sides, String text, Function<String, Formula> parser) {
        if (text.contains(":")) {
            throw missingSemicolon(sides + ": " + text);
        }
        Matcher parts = CONDITION.matcher(text);
        if (!parts.matches()) {
            throw BOUNDARY.invalid(quoted(text) + " is not a condition for " + quoted(sides) + ". " + FORM);
        }
        String kind = parts.group(1).toLowerCase(Locale.ROOT);
        String formula = parts.group(2);
        if (kind.equals("closed") && formula == null) {
            return new BoundaryCondition.Inflow(Formula.constant(0));
        }
        if (kind.equals("outflow") && formula == null) {
            return new BoundaryCondition.Outflow();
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
            case "outflow" ->
                "Write outflow alone for a free outlet, or inflow = ..., which is negative where mass leaves.";
            case "flux", "neumann", "robin" ->
                "Write inflow = ..., the flux into the domain: negative where mass leaves. It may depend on u.";
            case "periodic" -> "Set periodic_x or periodic_y in the mesh.";
            case "closed" -> "Write closed alone.";
            default -> Spelling.advice(kind, List.of("value", "inflow", "outflow", "closed"));
        };
    }

    private static String quoted(String text) {
        return "'" + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text) + "'";
    }
}
