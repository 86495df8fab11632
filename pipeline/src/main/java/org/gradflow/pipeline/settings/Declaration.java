package org.gradflow.pipeline.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.settings.Setting.Kind;
import org.jspecify.annotations.Nullable;

/** A {@link Setting} in the making: start from a {@link Group}, and end with {@link #help}. */
final class Declaration<T> {
    final String group;
    final String key;
    final String label;
    final Kind kind;
    Function<Object, T> reader;
    String blankMeans = "";
    String allowed = "";
    List<String> choices = List.of();
    Map<String, String> choiceLabels = Map.of();
    boolean advanced;
    boolean holdsNumbers;
    boolean holdsFormulas;

    @Nullable
    Object defaultValue;

    String condition = "";
    BiPredicate<Settings, Wiring> applies = (settings, wiring) -> true;

    private Declaration(String group, String key, String label, Kind kind, Function<Object, T> reader) {
        this.group = group;
        this.key = key;
        this.label = label;
        this.kind = kind;
        this.reader = reader;
        holdsNumbers = kind == Kind.INTEGER || kind == Kind.NUMBER || kind == Kind.OPTIONAL_NUMBER;
        holdsFormulas = kind == Kind.FORMULA;
    }

    Declaration<T> byDefault(Object stored) {
        defaultValue = stored;
        return this;
    }

    /** Lets the setting be blank, which is then its default. */
    Declaration<T> blank(String meaning) {
        blankMeans = meaning;
        return byDefault("");
    }

    /** Lets a second word stand for a blank. */
    Declaration<T> or(String word) {
        Function<Object, T> plain = reader;
        reader = stored -> plain.apply(stored.toString().equalsIgnoreCase(word) ? "" : stored);
        return this;
    }

    /** Refuses values that fail the test; {@code range} completes "must be". */
    Declaration<T> check(String range, Predicate<T> test) {
        allowed = range;
        Function<Object, T> unchecked = reader;
        reader = stored -> {
            T value = unchecked.apply(stored);
            if (!test.test(value)) {
                throw new InvalidInputException(key, "must be " + range + ", but is " + Scalars.text(stored) + ".");
            }
            return value;
        };
        return this;
    }

    /** Limits when the setting has an effect; {@code words} completes "applies only". */
    Declaration<T> only(String words, BiPredicate<Settings, Wiring> test) {
        condition = words;
        applies = test;
        return this;
    }

    /** What a dialog shows in place of choices, by their keys. A choice that is left out shows its key in words. */
    Declaration<T> labels(Map<String, String> byChoice) {
        if (!choices.containsAll(byChoice.keySet())) {
            throw new IllegalArgumentException(byChoice.keySet() + " are not all choices of " + key);
        }
        choiceLabels = byChoice;
        return this;
    }

    /** Lets a dialog fold the setting away while it has its default. */
    Declaration<T> advanced() {
        advanced = true;
        return this;
    }

    /** Says that there are formulas within the text, so that the names in them are checked. */
    Declaration<T> withFormulas() {
        holdsFormulas = true;
        return this;
    }

    Setting<T> help(String text) {
        return new Setting<>(this, text);
    }

    /** A heading in a dialog, and the start of each declaration under it. */
    record Group(String title) {
        Declaration<Boolean> flag(String key, String label, boolean byDefault) {
            return new Declaration<>(title, key, label, Kind.BOOLEAN, Boolean.class::cast).byDefault(byDefault);
        }

        Declaration<Integer> integer(String key, String label, int min, int max) {
            return new Declaration<>(title, key, label, Kind.INTEGER, Integer.class::cast)
                    .check(max == Integer.MAX_VALUE ? min + " or more" : min + " to " + max, n -> min <= n && n <= max);
        }

        Declaration<Double> number(String key, String label) {
            return new Declaration<>(title, key, label, Kind.NUMBER, Double.class::cast);
        }

        Declaration<Double> positive(String key, String label) {
            return number(key, label).check("above 0", value -> value > 0);
        }

        Declaration<OptionalDouble> optionalNumber(String key, String label, String blankMeans) {
            Function<Object, OptionalDouble> reader = stored -> {
                String text = stored.toString();
                return text.isEmpty() || text.equalsIgnoreCase(blankMeans)
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(Scalars.number(key, text));
            };
            return new Declaration<>(title, key, label, Kind.OPTIONAL_NUMBER, reader).blank(blankMeans);
        }

        Declaration<OptionalDouble> optionalPositive(String key, String label, String blankMeans) {
            return optionalNumber(key, label, blankMeans).check("above 0", value -> value.orElse(1) > 0);
        }

        Declaration<String> text(Kind kind, String key, String label) {
            return new Declaration<>(title, key, label, kind, Object::toString);
        }

        Declaration<Times> times(String key, String label) {
            Declaration<Times> declared =
                    new Declaration<>(title, key, label, Kind.TEXT, stored -> Times.parse(key, stored.toString()));
            declared.holdsNumbers = true;
            return declared;
        }

        /** A choice among an enum's constants, which are written in lower case with hyphens. */
        <E extends Enum<E>> Declaration<E> choice(String key, String label, E byDefault) {
            E[] constants = byDefault.getDeclaringClass().getEnumConstants();
            List<String> names =
                    Arrays.stream(constants).map(e -> spelt(e.name())).toList();
            Function<Object, E> reader = stored -> {
                int index = names.indexOf(spelt(stored.toString()));
                if (index < 0) {
                    throw new InvalidInputException(
                            key, "'" + stored + "' is not a choice. " + Spelling.advice(stored.toString(), names));
                }
                return constants[index];
            };
            Declaration<E> declared = new Declaration<>(title, key, label, Kind.CHOICE, reader);
            declared.choices = names;
            return declared.byDefault(spelt(byDefault.name()));
        }

        private static String spelt(String name) {
            return name.toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
        }
    }
}
