package org.gradflow.pipeline.settings;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.pipeline.table.Numbers;

/** Conversions between the booleans, numbers and strings that stand for a setting's value. */
final class Scalars {
    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\s\\p{Z}]++|(?<![\\s\\p{Z}])[\\s\\p{Z}]++$");

    /** As formulas, these would be differences and quotients. */
    private static final Pattern DATE =
            Pattern.compile("\\d{4}([-/])\\d\\d\\1\\d\\d(?:[T ]\\d\\d:.*)?|\\d\\d?([-/])\\d\\d?\\2(?:19|20)\\d\\d");

    private static final Pattern INFINITE = Pattern.compile("(?i)[-+−]?(?:inf(?:inity)?|∞)");

    /** A name stands where a number must. */
    static final class NotANumber extends InvalidInputException {
        private static final long serialVersionUID = 1L;

        NotANumber(String key, String problem, Throwable cause) {
            super(key, problem, cause);
        }
    }

    private Scalars() {}

    static String text(Object given) {
        return given instanceof Double number
                ? Numbers.exact(number)
                : OUTER_SPACE.matcher(given.toString()).replaceAll("");
    }

    static boolean flag(String key, Object given) {
        return switch (text(given).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new InvalidInputException(key, "must be true or false, but is '" + given + "'.");
        };
    }

    /** Text may be any formula without names, such as {@code 2*pi}. */
    static double number(String key, Object given) {
        return number(key, given, "a number, such as 0.5, 1e-3 or 2*pi");
    }

    private static double number(String key, Object given, String wanted) {
        if (DATE.matcher(text(given)).matches()) {
            throw new InvalidInputException(
                    key,
                    text(given) + " is a date. Give a number in the problem's own unit, such as days since the start.");
        }
        if (INFINITE.matcher(text(given)).matches()) {
            throw new InvalidInputException(
                    key,
                    "must be a finite number, but is " + text(given)
                            + ". For no limit, leave the setting blank or out.");
        }
        double value;
        try {
            value = given instanceof Number number
                    ? number.doubleValue()
                    : Formula.parse(text(given), Map.of(), Set.of()).value(0, 0, 0, 0);
        } catch (InvalidInputException e) {
            // The parser's advice on a name is about parameters, which a number does not have.
            Optional<String> word = Words.unknownIn(e)
                    .filter(name -> Words.in(text(given)).stream()
                            .noneMatch(found -> found.name().equals(name) && found.called()));
            throw word.isPresent()
                    ? new NotANumber(key, "must be " + wanted + ", but '" + word.get() + "' is a word.", e)
                    : new InvalidInputException(key, "must be " + wanted + ": " + e.problem(), e);
        }
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(key, "must be a finite number, but is " + given + ".");
        }
        return value;
    }

    static int integer(String key, Object given) {
        double value = number(key, given, "a whole number in digits");
        if (value != Math.rint(value)) {
            throw new InvalidInputException(key, "must be a whole number, but is " + text(given) + ".");
        }
        if (Math.abs(value) > Integer.MAX_VALUE) {
            throw new InvalidInputException(
                    key, text(given) + " is too large; no count can exceed " + Integer.MAX_VALUE + ".");
        }
        return (int) value;
    }
}
