package org.gradflow.pipeline.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;

/**
 * Times as a user names them: blank, {@code all}, {@code last} or a list such as {@code 0.2, 0.5, 1}.
 *
 * @param listed rising and distinct; empty unless the choice is {@link Choice#LISTED}
 */
public record Times(Choice choice, List<Double> listed) {
    /** Which times are meant. */
    public enum Choice {
        AUTOMATIC,
        ALL,
        LAST,
        LISTED
    }

    private static final Pattern PLAIN_NUMBERS =
            Pattern.compile("(?:[-+]?+[\\d.]++(?:[eE][-+]?+\\d++)?+(?:\\s++|$))++");
    private static final Pattern COMMA_BETWEEN_DIGITS = Pattern.compile("\\d,\\d");
    /** A second kind of separator, a leading zero, or a lone "0,5": each shows that the comma is a decimal one. */
    private static final Pattern DECIMAL_COMMA_SIGN = Pattern.compile("[;\\s]|,0\\d|^0,\\d+$|,0,");

    /** What surely stands between two times. A bare comma or space may also stand within one. */
    private static final Pattern SURE_SEPARATOR = Pattern.compile("[;\\n]|,\\s");

    private static final Pattern THOUSANDS =
            Pattern.compile("(?<![\\d.])(?<![eE][-+]?)[1-9]\\d{0,2}+(?:,| ++)\\d{3}(?!\\d)");

    static Times parse(String key, String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "" -> new Times(Choice.AUTOMATIC, List.of());
            case "all" -> new Times(Choice.ALL, List.of());
            case "last" -> new Times(Choice.LAST, List.of());
            default ->
                new Times(
                        Choice.LISTED,
                        list(
                                key,
                                text.replaceAll("^\\[|]$", "")
                                        .replaceAll("\\p{Z}", " ")
                                        .replace('−', '-')
                                        .strip()));
        };
    }

    private static List<Double> list(String key, String text) {
        String[] items = SURE_SEPARATOR.split(text);
        for (String item : items) {
            if (THOUSANDS.matcher(item).find() && (items.length > 1 || !isRisingList(item.strip()))) {
                throw new InvalidInputException(
                        key,
                        "'" + item.strip()
                                + "' may be one number with a thousands mark or a decimal comma, or several. Write"
                                + " no marks but a decimal point, and a comma and a space between times: 500, 1500.");
            }
        }
        if (!text.contains(".")
                && COMMA_BETWEEN_DIGITS.matcher(text).find()
                && DECIMAL_COMMA_SIGN.matcher(text).find()) {
            throw new InvalidInputException(
                    key,
                    "'" + text + "' may hold a decimal comma. Write decimals with a point, and put a comma and a"
                            + " space between times: 0.2, 0.5, 1.");
        }
        List<Double> times = Arrays.stream(text.split("[,;\\n]"))
                .map(Scalars::text)
                .filter(item -> !item.isEmpty())
                .flatMap(
                        item -> PLAIN_NUMBERS.matcher(item).matches() ? Stream.of(item.split("\\s+")) : Stream.of(item))
                .map(item -> Scalars.number(key, item))
                .sorted()
                .distinct()
                .toList();
        if (times.isEmpty()) {
            throw new InvalidInputException(key, "names no time. List times such as 0.2, 0.5, 1, or leave it blank.");
        }
        return times;
    }

    /** "100 200 300" is three times, unlike "1 500", "1 000 000" or "1 500 2 500". */
    private static boolean isRisingList(String item) {
        String[] words = item.split("[,\\s]++");
        double previous = Double.NEGATIVE_INFINITY;
        for (String word : words) {
            if (!word.matches("[-+]?+(?!0\\d)(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+")
                    || Double.parseDouble(word) <= previous) {
                return false;
            }
            previous = Double.parseDouble(word);
        }
        return words.length > 2;
    }
}
