package org.gradflow.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the names in one formula stand for, and advice on those that stand for nothing. */
final class Names {
    /** Longer names get no suggestions, which cost time in proportion to the square of the length. */
    private static final int MAX_ADVISED_LENGTH = 64;

    /** Messages list at most this many regions or tables. */
    private static final int MAX_LISTED = 20;

    /** The word that tests for a region. */
    static final String IN = "in";

    private final Scope scope;
    private final Map<String, Double> parameters;
    private final Set<Variable> allowed;
    private final Set<String> used = new LinkedHashSet<>();

    Names(Scope scope) {
        this.scope = scope;
        this.parameters = scope.parameters();
        this.allowed = scope.allowed();
    }

    static @Nullable Variable variable(String name) {
        return switch (name) {
            case "x" -> Variable.X;
            case "y" -> Variable.Y;
            case "t" -> Variable.T;
            case "u" -> Variable.U;
            default -> null;
        };
    }

    /** Whether no parameter can have this name. */
    static boolean isReserved(String name) {
        return variable(name) != null || name.equals("pi") || name.equals("π");
    }

    /** Whether no species or table can have this name. */
    static boolean isBuiltIn(String name) {
        return isReserved(name)
                || name.equals("e")
                || name.equalsIgnoreCase("pi")
                || name.equalsIgnoreCase(IN)
                || Function.named(name) != null;
    }

    /** The parameters that {@link #resolve} has met. */
    Set<String> used() {
        return used;
    }

    boolean isParameter(String name) {
        return key(name) != null;
    }

    /** Whether {@link #resolve} knows the name. */
    boolean isValue(String name) {
        return isReserved(name) || name.equalsIgnoreCase("pi") || isParameter(name) || species(name) != null;
    }

    /** The table that a name calls, if any. */
    @Nullable
    TableFunction table(Token name, Source source) {
        String key = isBuiltIn(name.text())
                ? null
                : find(name.text(), scope.functions().keySet());
        if (key != null && isValue(name.text())) {
            throw clash(name, source, "a table function", isParameter(name.text()) ? "a parameter" : "a species");
        }
        return key == null ? null : scope.functions().get(key);
    }

    /** The region that a token names, if any. */
    @Nullable
    String region(Token name) {
        if (scope.regions().contains(name.text())) {
            return name.text();
        }
        return scope.regions().stream()
                .filter(region -> new PlainText(region).text().equals(name.text()))
                .findFirst()
                .orElse(null);
    }

    FormulaException unknownRegion(Token name, Source source) {
        String cure = scope.regions().isEmpty()
                ? "No regions are known here: they are the named physical surfaces of a Gmsh mesh."
                        + " Elsewhere write a condition, such as (x < 1)."
                : suggestion(name, scope.regions()) + "The regions are " + listed(scope.regions()) + ".";
        return source.error(name.position(), "unknown region " + name.quoted(), cure);
    }

    private static String suggestion(Token name, List<String> candidates) {
        String nearest = nearest(name.text(), candidates);
        return nearest == null ? "" : "Did you mean '" + nearest + "'? ";
    }

    private static String listed(Collection<String> names) {
        List<String> shown = names.stream()
                .limit(MAX_LISTED)
                .map(name -> Lexer.isName(name) ? Source.brief(name) : '"' + Source.brief(name) + '"')
                .toList();
        return String.join(", ", shown)
                + (names.size() > MAX_LISTED ? " and " + (names.size() - MAX_LISTED) + " more" : "");
    }

    private static FormulaException clash(Token name, Source source, String one, String other) {
        return source.error(
                name.position(), name.quoted() + " is both " + one + " and " + other, "Rename one of them.");
    }

    private @Nullable String species(String name) {
        return isBuiltIn(name) ? null : find(name, scope.species());
    }

    /** The node for a variable, a species, a parameter or pi. */
    int resolve(Token name, Source source, Graph graph) {
        Variable variable = variable(name.text());
        if (variable != null) {
            if (!allowed.contains(variable)) {
                throw source.error(name.position(), name.quoted() + " cannot be used", allowedVariables());
            }
            return graph.variable(variable);
        }
        String key = key(name.text());
        String species = species(name.text());
        if (species != null) {
            if (key != null) {
                throw clash(name, source, "a species", "a parameter");
            }
            return graph.input(species);
        }
        Double value = key == null ? null : parameters.get(key);
        if (key != null && value != null) {
            if (!Double.isFinite(value)) {
                throw source.error(
                        name.position(), "the parameter " + name.quoted() + " is " + value, "Give it a finite value.");
            }
            used.add(key);
            return graph.constant(value);
        }
        if (isValue(name.text())) {
            return graph.constant(Math.PI);
        }
        throw source.error(name.position(), "unknown name " + name.quoted(), adviceOnValue(name.text()));
    }

    /** The error for an unknown name before a bracket, which may be a function or a factor. */
    FormulaException unknownCall(Token name, Source source) {
        List<String> functions =
                Arrays.stream(Function.values()).map(Function::symbol).toList();
        List<String> candidates = new ArrayList<>(functions);
        candidates.addAll(valueNames());
        Set<String> tables = scope.functions().keySet();
        candidates.addAll(tables);
        String cure = suggestion(name, candidates)
                + (tables.isEmpty() ? "The" : "The table functions are " + listed(tables) + ". The built-in")
                + " functions are " + String.join(", ", functions) + "; a factor must be defined under parameters.";
        return source.error(name.position(), "unknown name " + name.quoted(), cure);
    }

    /** The key in {@link #parameters} that a name in plain characters refers to. */
    private @Nullable String key(String name) {
        return isReserved(name) ? null : find(name, parameters.keySet());
    }

    private static @Nullable String find(String name, Collection<String> keys) {
        if (keys.contains(name)) {
            return name;
        }
        for (String key : keys) {
            if (PlainText.name(key).equals(name)) {
                return key;
            }
        }
        return null;
    }

    private String allowedVariables() {
        return allowed.isEmpty()
                ? "This value must be a constant."
                : "This formula may depend only on " + String.join(", ", variableNames()) + ".";
    }

    private List<String> variableNames() {
        List<String> names =
                new ArrayList<>(allowed.stream().sorted().map(Variable::symbol).toList());
        names.addAll(scope.species());
        return names;
    }

    private List<String> valueNames() {
        List<String> names = new ArrayList<>(variableNames());
        names.addAll(new TreeSet<>(parameters.keySet()));
        names.add("pi");
        return names;
    }

    private String adviceOnValue(String name) {
        String define = "define it under parameters, as in \"" + Source.brief(name) + " = 1\"";
        if (name.equals("e")) {
            return "Write exp(1) for Euler's number, e^x for its powers and 2e-3 for a power of ten; or " + define
                    + ".";
        }
        if (name.equals("r") && allowed.contains(Variable.X)) {
            return "The radius is x in cylindrical and spherical geometry and sqrt(x^2 + y^2) in 2D; or " + define
                    + ".";
        }
        if (name.equalsIgnoreCase("and") || name.equalsIgnoreCase("or")) {
            return "Write (a)*(b) where both conditions must hold, and max(a, b) where one is enough.";
        }
        if (scope.regions().contains(name)) {
            return "Write in(" + Source.brief(name) + ") for the region; or " + define + ".";
        }
        String guess = name.length() > MAX_ADVISED_LENGTH ? null : guess(name);
        if (guess != null) {
            return "Did you mean '" + guess + "'? If not, " + define + ".";
        }
        return allowed.isEmpty()
                ? "A value may use only the parameters that come before it."
                : "Use " + String.join(", ", variableNames()) + " or a parameter; or " + define + ".";
    }

    private @Nullable String guess(String name) {
        List<String> values = valueNames();
        for (String value : values) {
            if (value.equalsIgnoreCase(name)) {
                return value;
            }
        }
        for (int cut = name.length() - 1; cut > 0; cut--) {
            String head = name.substring(0, cut);
            String tail = name.substring(cut);
            if (values.contains(tail) && values.contains(head)) {
                return head + "*" + tail;
            }
            if (values.contains(tail) && Function.named(head) != null) {
                return head + "(" + tail + ")";
            }
            if (variable(head) != null && tail.matches("[2-9]")) {
                return head + "^" + tail;
            }
        }
        return nearest(name, values);
    }

    /** The candidate that is fewest slips of the hand away, if any is close. */
    private static @Nullable String nearest(String name, List<String> candidates) {
        String best = null;
        int fewest = name.length() <= 2 ? 1 : name.length() <= 5 ? 2 : 3;
        for (String candidate : candidates) {
            if (name.length() <= MAX_ADVISED_LENGTH && Math.abs(candidate.length() - name.length()) < fewest) {
                int slips = slips(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (slips < fewest) {
                    fewest = slips;
                    best = candidate;
                }
            }
        }
        return best;
    }

    /** The edit distance, with a swap of neighbours counted as one edit. */
    private static int slips(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
