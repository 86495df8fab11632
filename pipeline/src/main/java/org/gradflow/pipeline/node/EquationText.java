package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.ANISOTROPY_XX;
import static org.gradflow.pipeline.settings.ProblemSettings.ANISOTROPY_XY;
import static org.gradflow.pipeline.settings.ProblemSettings.ANISOTROPY_YY;
import static org.gradflow.pipeline.settings.ProblemSettings.DIFFUSIVITY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY_DERIVATIVE;
import static org.gradflow.pipeline.settings.ProblemSettings.INTERACTION;
import static org.gradflow.pipeline.settings.ProblemSettings.MOBILITY;
import static org.gradflow.pipeline.settings.ProblemSettings.POTENTIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.SOURCE;
import static org.gradflow.pipeline.settings.ProblemSettings.STORAGE;
import static org.gradflow.pipeline.settings.ProblemSettings.VELOCITY_X;
import static org.gradflow.pipeline.settings.ProblemSettings.VELOCITY_Y;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Words;

/** The equation that the settings describe: first in symbols, then with the user's formulas put in. */
final class EquationText {
    private static final Pattern NEEDS_NO_BRACKETS = Pattern.compile("[\\p{L}\\d._]+(\\([^()]*\\))?");
    private static final int LONGEST_FORMULA = 48;

    private final String u;
    private final Settings settings;
    private final boolean symbolic;

    private EquationText(String u, Settings settings, boolean symbolic) {
        this.u = u;
        this.settings = settings;
        this.symbolic = symbolic;
    }

    /** @param settings those of Problem Definition or of Add Species */
    static String of(String species, Settings settings) {
        return new EquationText(species, settings, true).line() + "\n"
                + new EquationText(species, settings, false).line();
    }

    private String line() {
        String flux = gradientFlux();
        if (has(ANISOTROPY_XX) || has(ANISOTROPY_XY) || has(ANISOTROPY_YY)) {
            flux = tensor() + " (" + flux + ")";
        }
        if (has(VELOCITY_X) || has(VELOCITY_Y)) {
            flux += " − " + u + " " + velocity();
        }
        return rate() + " = ∇ · [" + flux + "]" + (has(SOURCE) ? " + " + term(shown(SOURCE, "s")) : "");
    }

    private String rate() {
        if (text(STORAGE).equals("0")) {
            return "0";
        }
        return "∂" + (has(STORAGE) ? factor(shown(STORAGE, law("S", STORAGE))) : u) + "/∂t";
    }

    private String gradientFlux() {
        String f = text(MOBILITY).isEmpty() && !symbolic ? u : factor(shown(MOBILITY, law("f", MOBILITY)));
        List<String> parts = new ArrayList<>();
        if (has(POTENTIAL)) {
            parts.add(shown(POTENTIAL, "φ"));
        }
        if (has(INTERACTION)) {
            parts.add(factor(shown(INTERACTION, "W")) + " ∗ " + u);
        }
        if (!text(DIFFUSIVITY).isEmpty()) {
            return factor(shown(DIFFUSIVITY, law("D", DIFFUSIVITY))) + " ∇" + u
                    + (parts.isEmpty() ? "" : " + " + f + " ∇" + sum(parts));
        }
        Setting<String> given = text(ENTROPY_DERIVATIVE).isEmpty() && has(ENTROPY) ? ENTROPY : ENTROPY_DERIVATIVE;
        if (symbolic && parts.isEmpty()) {
            return f + " ∇" + law("H′", given);
        }
        parts.add(
                given.equals(ENTROPY) && !symbolic
                        ? "d/d" + u + " " + factor(shown(ENTROPY, law("H", ENTROPY)))
                        : shown(ENTROPY_DERIVATIVE, law("H′", given)));
        return f + " ∇" + sum(parts);
    }

    private String velocity() {
        if (symbolic) {
            return "v";
        }
        return has(VELOCITY_Y)
                ? "(" + shown(VELOCITY_X, "vx") + ", " + shown(VELOCITY_Y, "vy") + ")"
                : factor(shown(VELOCITY_X, "vx")) + " eₓ";
    }

    private String tensor() {
        String mixed = shown(ANISOTROPY_XY, "Axy");
        return symbolic
                ? "A"
                : "[" + shown(ANISOTROPY_XX, "Axx") + ", " + mixed + "; " + mixed + ", " + shown(ANISOTROPY_YY, "Ayy")
                        + "]";
    }

    /** A law's symbol with the species, and with x, y and t where its formula names them. */
    private String law(String symbol, Setting<String> setting) {
        List<String> words =
                Words.in(text(setting)).stream().map(Words.Word::name).toList();
        Stream<String> others = Stream.of("u", "x", "y", "t").filter(name -> !name.equals(u) && words.contains(name));
        return Stream.concat(Stream.of(u), others).collect(Collectors.joining(", ", symbol + "(", ")"));
    }

    private boolean has(Setting<String> setting) {
        return !text(setting).isEmpty()
                && !text(setting).equals(settings.section().defaults().text(own(setting)));
    }

    /** The formula, or its symbol if it is missing or too long for one line. */
    private String shown(Setting<String> setting, String symbol) {
        String text = text(setting).replaceAll("\\s+", " ");
        return symbolic || text.isEmpty() || text.length() > LONGEST_FORMULA ? symbol : text;
    }

    private String text(Setting<String> setting) {
        return settings.text(own(setting));
    }

    private Setting<?> own(Setting<String> setting) {
        return settings.section().find(setting.key());
    }

    private static String sum(List<String> parts) {
        return parts.size() == 1
                ? factor(parts.get(0))
                : parts.stream()
                        .skip(1)
                        .map(EquationText::term)
                        .collect(Collectors.joining(" + ", "(" + parts.get(0) + " + ", ")"));
    }

    private static String factor(String text) {
        return NEEDS_NO_BRACKETS.matcher(text).matches() ? text : "(" + text + ")";
    }

    private static String term(String text) {
        return text.startsWith("-") || text.startsWith("−") ? "(" + text + ")" : text;
    }
}
