package org.gradflow.formula;

import java.text.Normalizer;
import java.util.Arrays;

/** Typeset text in plain characters ({@code 3·x²} becomes {@code 3*x^(2)}), with the origin of each of them. */
final class PlainText {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵅᵝᵞᵟ";

    private final StringBuilder plain = new StringBuilder();
    private int[] origins;

    PlainText(String typed) {
        origins = new int[typed.length() + 1];
        boolean raised = false;
        for (int i = 0; i < typed.length(); i += Character.charCount(typed.codePointAt(i))) {
            int c = typed.codePointAt(i);
            if (c >= 128 && Character.getType(c) == Character.FORMAT && !isInvisibleTimes(c)) {
                continue; // byte-order marks, soft hyphens and the like take no room, so they separate nothing
            }
            boolean superscript = c >= 128 && SUPERSCRIPTS.indexOf(c) >= 0;
            if (superscript != raised) {
                append(superscript ? "^(" : ")", i);
                raised = superscript;
            }
            if (c < 128) {
                append((char) c, i);
            } else {
                append(spell(c), i);
            }
        }
        if (raised) {
            append(')', typed.length());
        }
        origins[plain.length()] = typed.length();
    }

    /** A name as formulas see it, so that the micro sign and the Greek mu are the same letter. */
    static String name(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC);
    }

    String text() {
        return plain.toString();
    }

    /** The index in the typed text that an index in the plain text, up to its length, comes from. */
    int origin(int index) {
        return origins[index];
    }

    private static boolean isInvisibleTimes(int c) {
        return c == 0x2062;
    }

    private static String spell(int c) {
        String folded = name(Character.toString(c));
        if (folded.length() > 2 && folded.contains("⁄")) {
            return "(" + folded.replace('⁄', '/') + ")"; // a vulgar fraction
        }
        return switch (folded) {
            case "−", "–", "—", "‐", "‒" -> "-";
            case "·", "⋅", "∙", "•", "×", "∗", "✕", "⨯" -> "*";
            case "÷", "∕", "⁄" -> "/";
            case "ˆ" -> "^";
            case "≤", "⩽", "≦" -> "<=";
            case "≥", "⩾", "≧" -> ">=";
            case "≠" -> "!=";
            default -> isInvisibleTimes(c) ? " " : folded;
        };
    }

    private void append(String characters, int origin) {
        for (int i = 0; i < characters.length(); i++) {
            append(characters.charAt(i), origin);
        }
    }

    private void append(char c, int origin) {
        if (plain.length() + 1 >= origins.length) {
            origins = Arrays.copyOf(origins, 2 * origins.length + 1);
        }
        origins[plain.length()] = origin;
        plain.append(c);
    }
}
