package org.gradflow.pipeline.settings;

import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gradflow.InvalidInputException;

/** Finds the names in a setting's text, which may be a formula, a list of them, or a mistake. */
public final class Words {
    /** A number is matched too, so that the e of 1e5 is not taken for a name. Superscripts end a name. */
    private static final Pattern NUMBER_OR_NAME = Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?+\\d++)?+"
            + "|(π|[\\p{L}_&&[^\\p{Lm}π]][\\p{L}\\p{Mn}\\d_₀-₉&&[^\\p{Lm}π]]*+)");

    private static final Pattern POWER = Pattern.compile("[\\s\\p{Z}]*+(?:\\.?[\\^ˆ]|\\*\\*|[\\p{Lm}²³¹⁰-⁾])");
    private static final Pattern BRACKET = Pattern.compile("\\s*+[(\\[{]");
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*+=(?!=)");
    private static final Pattern UNKNOWN_NAME = Pattern.compile("unknown name '([^']+)'");

    /**
     * @param name as formulas read it
     * @param raised whether a power follows it
     * @param called whether a bracket follows it
     * @param defined whether a value is assigned to it
     */
    public record Word(String name, int start, int end, boolean raised, boolean called, boolean defined) {}

    private Words() {}

    /** The names, in the order of the text. */
    public static List<Word> in(String text) {
        return NUMBER_OR_NAME
                .matcher(text)
                .results()
                .filter(match -> match.group(1) != null)
                .map(match -> new Word(
                        plain(match.group()),
                        match.start(),
                        match.end(),
                        follows(POWER, text, match.end()),
                        follows(BRACKET, text, match.end()),
                        follows(ASSIGNMENT, text, match.end())))
                .toList();
    }

    /** A name as formulas read it: the micro sign is the Greek mu. */
    public static String plain(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC);
    }

    /** The name that the parser did not know, if that is the fault. */
    public static Optional<String> unknownIn(InvalidInputException fault) {
        Matcher matcher = UNKNOWN_NAME.matcher(fault.problem());
        return matcher.find() ? Optional.of(matcher.group(1)) : Optional.empty();
    }

    private static boolean follows(Pattern pattern, String text, int from) {
        return pattern.matcher(text).region(from, text.length()).lookingAt();
    }
}
