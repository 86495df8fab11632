package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.settings.ProblemSettings.DIFFUSIVITY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY;
import static org.gradflow.pipeline.settings.ProblemSettings.ENTROPY_DERIVATIVE;
import static org.gradflow.pipeline.settings.ProblemSettings.MOBILITY;
import static org.gradflow.pipeline.settings.ProblemSettings.POTENTIAL;
import static org.gradflow.pipeline.settings.ProblemSettings.SOURCE;

import java.util.regex.Pattern;
import org.gradflow.pipeline.settings.Setting;
import org.gradflow.pipeline.settings.Settings;

/** The equation that the settings describe: first in symbols, then with the user's formulas put in. */
final class EquationText {
    private static final Pattern NEEDS_NO_BRACKETS = Pattern.compile("[\\p{L}\\d._]+(\\([^()]*\\))?");
    private static final int LONGEST_FORMULA = 48;

    private EquationText() {}

    static String of(Settings settings) {
        boolean drift = !settings.text(POTENTIAL).equals("0");
        boolean source = !settings.text(SOURCE).equals("0");
        String f = factor(shown(settings, MOBILITY, "f(u)"));
        String phi = shown(settings, POTENTIAL, "φ");
        String general;
        String particular;
        if (settings.text(DIFFUSIVITY).isEmpty()) {
            String slope = settings.text(ENTROPY_DERIVATIVE).isEmpty()
                            && !settings.text(ENTROPY).isEmpty()
                    ? "d/du " + factor(shown(settings, ENTROPY, "H(u)"))
                    : shown(settings, ENTROPY_DERIVATIVE, "H′(u)");
            general = drift ? "f(u) ∇(φ + H′(u))" : "f(u) ∇H′(u)";
            particular = f + " ∇" + (drift ? "(" + phi + " + " + term(slope) + ")" : factor(slope));
        } else {
            general = "D(u) ∇u" + (drift ? " + f(u) ∇φ" : "");
            particular = factor(shown(settings, DIFFUSIVITY, "D(u)")) + " ∇u"
                    + (drift ? " + " + f + " ∇" + factor(phi) : "");
        }
        return "∂u/∂t = ∇ · [" + general + "]" + (source ? " + s" : "") + "\n∂u/∂t = ∇ · [" + particular + "]"
                + (source ? " + " + term(shown(settings, SOURCE, "s")) : "");
    }

    /** The formula, or its symbol if it is missing or too long for one line. */
    private static String shown(Settings settings, Setting<String> setting, String symbol) {
        String text = settings.text(setting).replaceAll("\\s+", " ");
        return text.isEmpty() || text.length() > LONGEST_FORMULA ? symbol : text;
    }

    private static String factor(String text) {
        return NEEDS_NO_BRACKETS.matcher(text).matches() ? text : "(" + text + ")";
    }

    private static String term(String text) {
        return text.startsWith("-") || text.startsWith("−") ? "(" + text + ")" : text;
    }
}
