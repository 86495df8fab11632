package org.gradflow.pipeline.settings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.formula.Formula;
import org.gradflow.pipeline.settings.Words.Word;
import org.gradflow.pipeline.table.Numbers;

/**
 * The flow variables that reach a node, and what their names mean in its settings.
 *
 * <p>Any number or formula may name a numeric variable. Variables come from anywhere upstream, so one whose name
 * already has a meaning in formulas never takes effect in silence: where the formula would ignore it there is a
 * warning, and where it would replace that meaning there is a fault.
 */
public final class Variables {
    /** How KNIME's expression nodes write a variable. */
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\$(?:\\{[A-Z]([^}]+)}\\$\\$|\\[\"([^\"]+)\"])");

    private final Map<String, Double> numbers;
    private final Map<String, String> others;
    private final AddedNames added;
    private final Map<String, Double> numbersByWord = new HashMap<>();
    private final Map<String, String> typesByWord = new HashMap<>();

    /**
     * Settings that are ready for a node's work, and what is to be said of the names in them.
     *
     * @param settings with values in place of the names in numbers; formulas keep theirs
     * @param faults at most one for each setting that applies
     */
    public record Resolved(Settings settings, List<InvalidInputException> faults, List<String> warnings) {}

    /**
     * @param numbers the value of each numeric variable
     * @param others the type of each other variable, in a word such as "string"
     */
    public Variables(Map<String, Double> numbers, Map<String, String> others) {
        this(numbers, others, AddedNames.NONE);
    }

    private Variables(Map<String, Double> numbers, Map<String, String> others, AddedNames added) {
        this.numbers = Map.copyOf(numbers);
        this.others = Map.copyOf(others);
        this.added = added;
        numbers.forEach((name, value) -> numbersByWord.put(Words.plain(name), value));
        numbersByWord.putAll(numbers);
        others.forEach((name, type) -> typesByWord.put(Words.plain(name), type));
    }

    /** The same variables at a node whose problem has these species and table functions. */
    public Variables beside(AddedNames names) {
        return new Variables(numbers, others, names);
    }

    /** The parameters that formulas get from upstream. */
    public Map<String, Double> numbers() {
        return numbers;
    }

    /** Puts the variables into the numbers, and checks the names in numbers and formulas. Never throws. */
    public Resolved resolve(Settings typed, Wiring wiring) {
        return beside(added.and(typed)).resolveNames(typed, wiring);
    }

    private Resolved resolveNames(Settings typed, Wiring wiring) {
        List<Setting<?>> named = typed.section().settings().stream()
                .filter(setting -> setting.holdsNumbers() || setting.holdsFormulas())
                .toList();
        Set<String> defined = named.stream()
                .flatMap(setting -> Words.in(typed.text(setting)).stream())
                .filter(Word::defined)
                .map(Word::name)
                .collect(Collectors.toSet());
        Settings settings = typed;
        Map<Setting<?>, InvalidInputException> faultOf = new HashMap<>();
        for (Setting<?> setting : named) {
            try {
                refuseDoubtfulNames(setting, typed.text(setting), defined);
                settings = setting.holdsNumbers() ? withValues(setting, settings) : settings;
            } catch (InvalidInputException e) {
                faultOf.put(setting, e);
            }
        }
        List<InvalidInputException> faults = new ArrayList<>();
        Set<String> warnings = new LinkedHashSet<>();
        for (Setting<?> setting : named) {
            InvalidInputException fault = faultOf.get(setting);
            if (!setting.appliesTo(settings, wiring)) {
                settings = fault == null ? settings : settings.with(setting.key(), "");
            } else if (fault != null) {
                faults.add(fault);
            } else {
                Words.in(typed.text(setting)).forEach(word -> ignored(word).ifPresent(warnings::add));
            }
        }
        return new Resolved(settings, List.copyOf(faults), List.copyOf(warnings));
    }

    /** The fault, or a truer one if it calls a name unknown that a variable of another type has. */
    public InvalidInputException explain(InvalidInputException fault) {
        return Words.unknownIn(fault)
                .filter(typesByWord::containsKey)
                .map(name -> new InvalidInputException(fault.setting(), notANumber(name), fault))
                .orElse(fault);
    }

    private void refuseDoubtfulNames(Setting<?> setting, String text, Set<String> defined) {
        Matcher placeholder = PLACEHOLDER.matcher(text);
        if (placeholder.find()) {
            throw setting.invalid("a flow variable goes by its bare name here. Write "
                    + placeholder.group(placeholder.group(1) == null ? 2 : 1) + " in place of " + placeholder.group()
                    + ".");
        }
        for (Word word : Words.in(text)) {
            Double value = numbersByWord.get(word.name());
            if (value != null && !defined.contains(word.name()) && isBuiltIn(word) && canBeParameter(word.name())) {
                throw setting.invalid("'" + word.name() + "' has a meaning of its own here, and is also the flow"
                        + " variable " + word.name() + " = " + Numbers.exact(value) + ". Rename the variable, or write"
                        + " the built-in one plainly, as in exp(x), pi or sin(x)^2.");
            }
            if (value != null
                    && !defined.contains(word.name())
                    && added.contains(word.name())
                    && definesConstants(setting)) {
                throw setting.invalid(ignored(word).orElseThrow());
            }
        }
    }

    private Optional<String> ignored(Word word) {
        Double value = numbersByWord.get(word.name());
        if (value == null || canBeParameter(word.name()) && !added.contains(word.name())) {
            return Optional.empty();
        }
        String reason = added.contains(word.name())
                ? " is a species or a table function of this problem."
                : " has a meaning of its own in formulas.";
        return Optional.of("The flow variable " + word.name() + " = " + Numbers.exact(value) + " is not used, since "
                + word.name() + reason + " To use the variable, rename it.");
    }

    /** Text that is valid as it stands, such as {@code last} or {@code 2*pi}, stays as it is. */
    private Settings withValues(Setting<?> setting, Settings settings) {
        String text = settings.text(setting);
        if (text.isEmpty() || isValid(setting, settings)) {
            return settings;
        }
        StringBuilder filled = new StringBuilder();
        int done = 0;
        for (Word word : Words.in(text)) {
            Optional<Double> value = valueOf(setting, word);
            if (value.isPresent()) {
                filled.append(text, done, word.start()).append('(' + Numbers.exact(value.get()) + ')');
                done = word.end();
            }
        }
        Settings result = done == 0 ? settings : settings.with(setting.key(), filled + text.substring(done));
        try {
            if (done > 0 && setting.kind() != Setting.Kind.TEXT) {
                result = result.with(setting.key(), Scalars.number(setting.key(), result.text(setting)));
            }
            result.get(setting);
            return result;
        } catch (Scalars.NotANumber e) {
            throw setting.invalid(e.problem() + " No flow variable of that name reaches this node.");
        }
    }

    private Optional<Double> valueOf(Setting<?> setting, Word word) {
        if (word.called() && isFunction(word.name())) {
            return Optional.empty();
        }
        Double value = numbersByWord.get(word.name());
        if (value == null) {
            if (typesByWord.containsKey(word.name()) && !isBuiltIn(word)) {
                throw setting.invalid(notANumber(word.name()));
            }
            return Optional.empty();
        }
        if (added.contains(word.name())) {
            throw setting.invalid(ignored(word).orElseThrow());
        }
        if (!canBeParameter(word.name())) {
            if (Formula.parse(word.name()).value(0, 0, 0, 0) == Math.PI) {
                return Optional.empty();
            }
            throw setting.invalid(ignored(word).orElseThrow());
        }
        if (!Double.isFinite(value)) {
            throw setting.invalid("the flow variable " + word.name() + " is " + value + ". Give it a finite value.");
        }
        return Optional.of(value);
    }

    private String notANumber(String name) {
        return "the flow variable " + name + " is of type " + typesByWord.get(name) + ", and only a number can be used"
                + " by name. Make it a number upstream, or let it set the whole field with the flow-variable button.";
    }

    private static boolean definesConstants(Setting<?> setting) {
        return setting.equals(ProblemSettings.PARAMETERS) || setting.equals(SpeciesSettings.PARAMETERS);
    }

    private static boolean isValid(Setting<?> setting, Settings settings) {
        try {
            settings.get(setting);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }

    /** Whether the parser understands the word without any parameter: x, Pi, the e of e^x, the sin of sin^2(x). */
    private static boolean isBuiltIn(Word word) {
        return parses(word.name()) || word.raised() && (parses(word.name() + "^2") || parses(word.name() + "^2(1)"));
    }

    private static boolean isFunction(String name) {
        return Stream.of("(1)", "(1, 1)", "(1, 1, 1)").anyMatch(arguments -> parses(name + arguments));
    }

    private static boolean canBeParameter(String name) {
        try {
            return Formula.parse(name, Map.of(name, 1.0)).parametersUsed().contains(name);
        } catch (InvalidInputException e) {
            return true;
        }
    }

    private static boolean parses(String formula) {
        try {
            Formula.parse(formula);
            return true;
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
