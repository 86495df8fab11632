package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.FitSettings.BOUNDS;
import static org.gradflow.pipeline.settings.FitSettings.PARAMETERS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.fit.Parameter;
import org.gradflow.formula.Formula;
import org.gradflow.pipeline.port.ProblemSpec;
import org.gradflow.pipeline.port.SpeciesSpec;
import org.gradflow.pipeline.settings.ProblemSettings;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.SpeciesSettings;
import org.gradflow.pipeline.settings.Spelling;
import org.gradflow.pipeline.settings.Words;
import org.gradflow.pipeline.table.Numbers;

/** The parameters that a fit's settings name, and the problem for other values of them. */
final class FittedParameters {
    private static final Pattern COMPARISON = Pattern.compile("[<>]=?|[≤≥]");
    /** A comma between digits is left in, for the parser of numbers to object to. */
    private static final Pattern BETWEEN_BOUNDS = Pattern.compile("[;\\v]|(?<!\\d),|,(?!\\d)");

    private static final String FORM = "Write bounds like D >= 0, 0.2 <= c <= 1.";

    private final ProblemSpec spec;
    private final Map<String, Parameter> byName = new LinkedHashMap<>();

    FittedParameters(Settings settings, ProblemSpec spec) {
        this.spec = spec;
        requireDefinitionsThatCanBeRepeated();
        Set<String> needed = neededToSolve();
        for (String typed : pieces(settings.get(PARAMETERS), Pattern.compile("[,;\\s\\p{Z}]"))) {
            String name = among(typed, spec.parameters().keySet()).orElseThrow(() -> unknown(typed, settings));
            Parameter parameter =
                    Parameter.of(name, Objects.requireNonNull(spec.parameters().get(name)));
            if (byName.put(name, parameter) != null) {
                throw PARAMETERS.invalid("names " + name + " twice. Name it once.");
            }
            if (!needed.contains(name) && !changesAny(parameter, needed)) {
                throw PARAMETERS.invalid(name + " is unused: no formula of the equation or its data depends on it, so"
                        + " it cannot be fitted. Use it in one, or take it off the list.");
            }
        }
        if (byName.isEmpty()) {
            throw PARAMETERS.invalid("names nothing to fit. " + PARAMETERS.help());
        }
        pieces(settings.get(BOUNDS), BETWEEN_BOUNDS).forEach(this::bound);
    }

    List<Parameter> list() {
        return List.copyOf(byName.values());
    }

    /** The problem as if these values had been typed, so that the parameters defined by them follow. */
    ProblemSpec with(Map<String, Double> values) {
        Map<String, Double> all = new LinkedHashMap<>(spec.parameters());
        all.putAll(values);
        Settings first = redefined(spec.settings(), ProblemSettings.PARAMETERS, values);
        all = Formula.parseParameters(first.text(ProblemSettings.PARAMETERS), all);
        List<SpeciesSpec> species = new ArrayList<>();
        for (SpeciesSpec one : spec.species()) {
            Settings own = redefined(one.settings(), SpeciesSettings.PARAMETERS, values);
            all = Formula.parseParameters(own.text(SpeciesSettings.PARAMETERS), all);
            species.add(new SpeciesSpec(own, one.measured()));
        }
        return new ProblemSpec(spec.mesh(), first, all, spec.measured(), spec.limiter(), species, spec.functions());
    }

    /** Each definition reaches from its name to the next one's. */
    private static Settings redefined(Settings settings, Setting<String> setting, Map<String, Double> values) {
        StringBuilder text = new StringBuilder(settings.text(setting));
        List<Words.Word> defined =
                Words.in(text.toString()).stream().filter(Words.Word::defined).toList();
        for (int i = defined.size() - 1; i >= 0; i--) {
            Words.Word word = defined.get(i);
            boolean last = i == defined.size() - 1;
            int end = last ? text.length() : defined.get(i + 1).start();
            among(word.name(), values.keySet())
                    .map(values::get)
                    .ifPresent(
                            value -> text.replace(word.end(), end, " = " + Numbers.exact(value) + (last ? "" : ", ")));
        }
        return settings.with(setting.key(), text.toString());
    }

    private void requireDefinitionsThatCanBeRepeated() {
        with(Map.of()).parameters().forEach((name, value) -> {
            if (!value.equals(spec.parameters().getOrDefault(name, value))) {
                throw PARAMETERS.invalid("the problem defines " + name + " by a flow variable that one of its own"
                        + " parameters then hides, so a fit cannot follow it. Rename that variable.");
            }
        });
    }

    /** Those that a formula uses, other than an exact solution. */
    private Set<String> neededToSolve() {
        String exact = ProblemSettings.EXACT.key();
        Model model = Model.of(new ProblemSpec(
                spec.mesh(),
                spec.settings().with(exact, ""),
                spec.parameters(),
                spec.measured(),
                spec.limiter(),
                spec.species().stream()
                        .map(one -> new SpeciesSpec(one.settings().with(exact, ""), one.measured()))
                        .toList(),
                spec.functions()));
        return Stream.concat(Stream.of("u"), spec.speciesNames().stream())
                .flatMap(species -> model.equation(species).parametersUsed())
                .collect(Collectors.toSet());
    }

    private boolean changesAny(Parameter parameter, Set<String> others) {
        try {
            double other = parameter.start() == 0 ? Math.E : parameter.start() / Math.E;
            Map<String, Double> changed = with(Map.of(parameter.name(), other)).parameters();
            return others.stream()
                    .anyMatch(name ->
                            !Objects.equals(changed.get(name), spec.parameters().get(name)));
        } catch (InvalidInputException undefinedThere) {
            return true;
        }
    }

    private InvalidInputException unknown(String typed, Settings settings) {
        if (settings.get(PARAMETERS).contains("=")) {
            return PARAMETERS.invalid(
                    "takes names only, such as D, c. Give their start values in the problem's own" + " parameters.");
        }
        return PARAMETERS.invalid("'" + typed + "' is unknown: the problem uses no parameter of that name. "
                + (spec.parameters().isEmpty()
                        ? "Give it a start value in the problem's parameters, and use it in a formula."
                        : Spelling.advice(typed, spec.parameters().keySet())));
    }

    /** Reads a name between, before or after its limits. */
    private void bound(String text) {
        List<String> signs =
                COMPARISON.matcher(text).results().map(MatchResult::group).toList();
        List<String> terms =
                Arrays.stream(COMPARISON.split(text, -1)).map(String::strip).toList();
        List<String> names = terms.stream()
                .flatMap(term -> among(term, byName.keySet()).stream())
                .toList();
        int place =
                names.size() == 1 ? terms.stream().map(Words::plain).toList().indexOf(Words.plain(names.get(0))) : -1;
        if (signs.isEmpty() || signs.size() > 2 || place < 0 || (signs.size() == 2 && place != 1)) {
            throw BOUNDS.invalid("'" + text + "' does not compare one of " + String.join(", ", byName.keySet())
                    + " with a number. " + FORM);
        }
        for (int i = 0; i < signs.size(); i++) {
            boolean less = "<≤".indexOf(signs.get(i).charAt(0)) >= 0;
            double limit = number(terms.get(i == place ? i + 1 : i), text);
            Parameter old = Objects.requireNonNull(byName.get(names.get(0)));
            byName.put(
                    old.name(),
                    less == (i == place)
                            ? old.within(old.lower(), Math.min(old.upper(), limit))
                            : old.within(Math.max(old.lower(), limit), old.upper()));
        }
    }

    private static double number(String term, String bound) {
        try {
            return Formula.parse(term, Map.of(), Set.of()).value(0, 0, 0, 0);
        } catch (InvalidInputException e) {
            throw new InvalidInputException(
                    BOUNDS.key(), "'" + term + "' in '" + bound + "' is not a number. " + FORM, e);
        }
    }

    private static Optional<String> among(String typed, Set<String> names) {
        return names.stream()
                .filter(name -> Words.plain(name).equals(Words.plain(typed)))
                .findFirst();
    }

    private static List<String> pieces(String text, Pattern separator) {
        return separator
                .splitAsStream(text)
                .map(String::strip)
                .filter(piece -> !piece.isEmpty())
                .toList();
    }
}
