package org.gradflow.pipeline.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.gradflow.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one setting.
 *
 * @param <T> the type that {@link Settings#get} gives
 */
public final class Setting<T> {
    /** How a setting is edited and stored: as a Boolean, an Integer, a Double or, for all other kinds, a String. */
    public enum Kind {
        BOOLEAN,
        INTEGER,
        NUMBER,
        /** A number that may be left blank. */
        OPTIONAL_NUMBER,
        CHOICE,
        TEXT,
        FORMULA,
        /** The name of a numeric column of the node's optional table. */
        COLUMN,
        INPUT_FILE,
        OUTPUT_FILE
    }

    private final String key;
    private final Kind kind;
    private final String label;
    private final String help;
    private final String group;
    private final String blankMeans;
    private final String allowed;
    private final List<String> choices;
    private final Map<String, String> choiceLabels;
    private final boolean advanced;
    private final boolean holdsNumbers;
    private final boolean holdsFormulas;
    private final @Nullable Object defaultValue;
    private final String condition;
    private final BiPredicate<Settings, Wiring> applies;
    private final Function<Object, T> reader;

    Setting(Declaration<T> declared, String help) {
        this.key = declared.key;
        this.kind = declared.kind;
        this.label = declared.label;
        this.help = help;
        this.group = declared.group;
        this.blankMeans = declared.blankMeans;
        this.allowed = declared.allowed;
        this.choices = declared.choices;
        this.choiceLabels = declared.choiceLabels;
        this.advanced = declared.advanced;
        this.holdsNumbers = declared.holdsNumbers;
        this.holdsFormulas = declared.holdsFormulas;
        this.defaultValue = declared.defaultValue;
        this.condition = declared.condition;
        this.applies = declared.applies;
        this.reader = declared.reader;
    }

    /** The name in case files, saved workflows and messages. */
    public String key() {
        return key;
    }

    /** How the setting is edited and stored. */
    public Kind kind() {
        return kind;
    }

    /** A few words for a dialog. */
    public String label() {
        return label;
    }

    /** A few sentences of plain text. */
    public String help() {
        return help;
    }

    /** The heading that the setting stands under in a dialog. */
    public String group() {
        return group;
    }

    /** A word or two for what an empty field means, such as "automatic"; empty if there is nothing to say. */
    public String blankMeans() {
        return blankMeans;
    }

    /** The range of a number in words, such as "0 to 6"; empty if any will do. */
    public String allowed() {
        return allowed;
    }

    /** The values of a {@link Kind#CHOICE}; empty for other kinds. */
    public List<String> choices() {
        return choices;
    }

    /** A few words for one of the {@link #choices} in a dialog. Any other text is its own label. */
    public String choiceLabel(String choice) {
        return choices.contains(choice)
                ? choiceLabels.getOrDefault(
                        choice,
                        Character.toUpperCase(choice.charAt(0))
                                + choice.substring(1).replace('-', ' '))
                : choice;
    }

    /** Whether few users need the setting, so that a dialog may fold it away. */
    public boolean advanced() {
        return advanced;
    }

    /** Whether the value is a number or a list of them. */
    boolean holdsNumbers() {
        return holdsNumbers;
    }

    boolean holdsFormulas() {
        return holdsFormulas;
    }

    /** What a missing key means, in stored form; empty if the setting is required. */
    public Optional<Object> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** When the setting applies, in words that can follow "applies only"; empty if it always does. */
    public String condition() {
        return condition;
    }

    /** Whether the setting has an effect, given the node's other settings and its connections. Never throws. */
    public boolean appliesTo(Settings settings, Wiring wiring) {
        try {
            return applies.test(settings, wiring);
        } catch (InvalidInputException undecided) {
            return true;
        }
    }

    /** An error that names this setting. */
    public InvalidInputException invalid(String problem) {
        return new InvalidInputException(key, problem);
    }

    /** Converts what a user, a file or a flow variable gave to the stored form of this kind. */
    Object store(Object given) {
        return switch (kind) {
            case BOOLEAN -> Scalars.flag(key, given);
            case INTEGER -> Scalars.integer(key, given);
            case NUMBER -> Scalars.number(key, given);
            default -> Scalars.text(given);
        };
    }

    T read(Object given) {
        return reader.apply(store(given));
    }

    @Override
    public String toString() {
        return key;
    }
}
