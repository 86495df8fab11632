package org.gradflow.cli;

import java.nio.file.Path;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** TOML as sections of flat values, with advice for the slips that people make when they type it. */
final class TomlSections {
    /**
     * @param name with a dot in the heading of one of several parts: {@code species.a}
     * @param place the file and line, for messages
     */
    record Block(String name, String place, List<Entry> entries) {}

    /**
     * @param value a Boolean, a Number or a String
     * @param dated whether it is or holds one of TOML's dates or times of day
     */
    record Entry(String key, Object value, boolean dated, String place) {}

    private record Slip(Pattern line, String advice) {
        Slip(String line, String advice) {
            this(Pattern.compile(line), advice);
        }
    }

    private static final List<Slip> SLIPS = List.of(
            new Slip("=\\s*[-+]?\\d+,\\d", "Write a decimal point, not a comma; a list needs quotes: \"0.2, 0.5\"."),
            new Slip("[“”„‘’]", "Use straight quotes (\"), not typographic ones."),
            new Slip("=\\s*\".*\\\\", "Write a path with forward slashes, or in single quotes."),
            new Slip("=\\s*[-+]?(\\.\\d|\\d+\\.(?!\\d))", "TOML wants a digit on both sides of the point: 0.5, 2.0."),
            new Slip("(?i)=\\s*(true|false)\\s*(#|$)", "Write true or false in lower case."),
            new Slip("=\\s*[^\"'\\s\\[]", "Text and formulas need quotes: key = \"2*u\"."),
            new Slip("^\\s*\\w+\\s*:", "Write key = value, with an equals sign."));

    /** Word processors leave typeset spaces and minus signs behind. Only outside strings are they made plain. */
    private static final Pattern STRING_COMMENT_OR_TYPESET = Pattern.compile(String.join(
            "|",
            "\"{3}(?:[^\"\\\\]++|\\\\[\\s\\S]|\"(?!\"\"))*+\"{0,5}",
            "'{3}(?:[^']++|'(?!''))*+'{0,5}",
            "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"?",
            "'[^'\\n]*+'?",
            "#[^\\n]*+",
            "([−\\u00A0\\u2007\\u2009\\u202F])"));

    private static final int LONGEST_QUOTED = 80;

    private TomlSections() {}

    /** @param repeated tells the sections whose tables are parts of their own, and not values */
    static List<Block> parse(Path file, String typed, Predicate<String> repeated) {
        String text = STRING_COMMENT_OR_TYPESET
                .matcher(typed)
                .replaceAll(match -> match.group(1) == null
                        ? Matcher.quoteReplacement(match.group())
                        : match.group(1).equals("−") ? "-" : " ");
        TomlParseResult toml;
        try {
            toml = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new InvalidInputException(file.toString(), "its brackets are nested too deeply for a case file.", e);
        }
        if (toml.hasErrors()) {
            throw syntaxError(file, text, toml.errors().get(0));
        }
        List<Block> blocks = new ArrayList<>();
        for (String name : toml.keySet()) {
            String place = place(file, toml.inputPositionOf(List.of(name)));
            if (!(toml.get(List.of(name)) instanceof TomlTable table)) {
                throw new InvalidInputException(
                        place, name + " stands outside any section. Put it below a heading such as [mesh].");
            }
            if (!repeated.test(name) || table.isEmpty()) {
                blocks.add(block(file, name, place, table));
                continue;
            }
            for (String part : table.keySet()) {
                blocks.add(
                        table.get(List.of(part)) instanceof TomlTable own
                                ? block(file, name + "." + part, place(file, table.inputPositionOf(List.of(part))), own)
                                : block(file, name, place, table));
            }
        }
        return blocks;
    }

    private static Block block(Path file, String name, String place, TomlTable table) {
        List<Entry> entries = new ArrayList<>();
        for (String key : table.keySet()) {
            Object value = Objects.requireNonNull(table.get(List.of(key)));
            entries.add(new Entry(key, flat(value), isDated(value), place(file, table.inputPositionOf(List.of(key)))));
        }
        return new Block(name, place, entries);
    }

    /** An array becomes a list as one types it, and a table becomes definitions: {@code m = 2; M = 10}. */
    private static Object flat(Object value) {
        if (value instanceof TomlArray array) {
            return array.toList().stream().map(item -> flat(item).toString()).collect(Collectors.joining("; "));
        }
        if (value instanceof TomlTable table) {
            return table.keySet().stream()
                    .map(key -> key + " = " + flat(Objects.requireNonNull(table.get(List.of(key)))))
                    .collect(Collectors.joining("; "));
        }
        return value instanceof Temporal ? value.toString() : value;
    }

    private static boolean isDated(Object value) {
        return value instanceof Temporal
                || value instanceof TomlArray array && array.toList().stream().anyMatch(TomlSections::isDated)
                || value instanceof TomlTable table
                        && table.toMap().values().stream().anyMatch(TomlSections::isDated);
    }

    private static InvalidInputException syntaxError(Path file, String text, TomlParseError error) {
        String line = text.lines()
                .skip(error.position().line() - 1L)
                .findFirst()
                .orElse("")
                .strip();
        String shown = line.length() > LONGEST_QUOTED ? line.substring(0, LONGEST_QUOTED) + "..." : line;
        String message = String.valueOf(error.getMessage());
        String advice = SLIPS.stream()
                .filter(slip -> !message.contains("defined")
                        && slip.line().matcher(shown).find())
                .map(Slip::advice)
                .findFirst()
                .orElse(message + ".");
        return new InvalidInputException(
                place(file, error.position()) + ", column " + error.position().column(),
                "cannot read '" + shown + "'. " + advice,
                error);
    }

    private static String place(Path file, @Nullable TomlPosition position) {
        return position == null ? file.toString() : file + ", line " + position.line();
    }
}
