package org.gradflow;

import java.util.List;
import java.util.Random;

/** Seeded damage to text, for the fuzz tests. {@code -Dgradflow.fuzz=N} sets how many inputs each of them tries. */
public final class Mutator {
    private final Random random;
    private final List<String> samples;
    private final List<String> words;

    /** @param words what to insert, beside random characters and pieces of the samples */
    public Mutator(long seed, List<String> samples, List<String> words) {
        this.random = new Random(seed);
        this.samples = samples;
        this.words = words;
    }

    public static int runs(int byDefault) {
        return Integer.getInteger("gradflow.fuzz", byDefault);
    }

    /** One of the samples after a few edits. */
    public String next() {
        StringBuilder text = new StringBuilder(pick(samples));
        do {
            edit(text);
        } while (random.nextBoolean());
        return text.toString();
    }

    private void edit(StringBuilder text) {
        int from = random.nextInt(text.length() + 1);
        int to = Math.min(text.length(), from + random.nextInt(1 << random.nextInt(7)) + 1);
        switch (random.nextInt(10)) {
            case 0 -> text.delete(from, to);
            case 1 -> text.insert(from, pick(words));
            case 2 -> text.insert(from, (char) random.nextInt(1 << (7 + random.nextInt(10))));
            case 3 -> text.insert(from, text.substring(from, to).repeat(1 << random.nextInt(9)));
            case 4 -> text.setLength(from);
            case 5 -> {
                String other = pick(samples);
                int start = random.nextInt(other.length());
                text.replace(from, to, other.substring(start, Math.min(other.length(), start + to - from)));
            }
            case 6, 7 -> replaceWord(text, from, pick(words));
            default -> replaceWord(text, from, Integer.toString(random.nextInt(30)));
        }
    }

    private static void replaceWord(StringBuilder text, int at, String word) {
        int from = at;
        int to = at;
        while (from > 0 && isInWord(text.charAt(from - 1))) {
            from--;
        }
        while (to < text.length() && isInWord(text.charAt(to))) {
            to++;
        }
        text.replace(from, to, word);
    }

    private static boolean isInWord(char c) {
        return Character.isLetterOrDigit(c) || c == '.';
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
