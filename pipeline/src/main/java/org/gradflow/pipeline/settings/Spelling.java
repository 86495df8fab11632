package org.gradflow.pipeline.settings;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Advice for a name that is not among the valid ones. */
public final class Spelling {
    private static final int LONGEST_COMPARED = 64;

    private Spelling() {}

    /** Names the nearest valid name if one is near, and otherwise all of them. */
    public static String advice(String given, Collection<String> valid) {
        String typed = given.substring(0, Math.min(given.length(), LONGEST_COMPARED));
        return valid.stream()
                .min(Comparator.comparingInt(name -> distance(typed, name)))
                .filter(name -> distance(typed, name) <= Math.max(2, typed.length() / 3) && typed.length() > 2)
                .map(name -> "Did you mean " + name + "?")
                .orElse("Choose from: " + String.join(", ", valid) + ".");
    }

    /** Levenshtein's distance, blind to letter case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] row = new int[b.length() + 1];
        Arrays.setAll(row, j -> j);
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
