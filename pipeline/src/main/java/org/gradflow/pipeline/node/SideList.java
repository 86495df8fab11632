package org.gradflow.pipeline.node;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The sides before a condition, as in {@code left, "2; inner": ...}.
 *
 * @param colon where the colon after them stands in the text
 */
record SideList(List<String> names, int colon) {
    /** @param end where the comma or colon after it stands */
    private record Match(String name, int end, boolean sameCase) {}

    static String plainSpaces(String text) {
        return text.replaceAll("[\\p{Z}\\t\\r]", " ");
    }

    /** The list that starts at an index, if it holds only the mesh's names and "all", each in quotes or bare. */
    static Optional<SideList> at(String text, int start, List<String> sideNames) {
        List<String> names = new ArrayList<>();
        for (int index = start; ; ) {
            int from = afterSpaces(text, index);
            Optional<Match> longest = Stream.concat(sideNames.stream(), Stream.of("all"))
                    .flatMap(name -> Stream.of("", "\"").flatMap(quote -> match(text, from, name, quote).stream()))
                    .max(Comparator.comparingInt(Match::end).thenComparing(Match::sameCase));
            if (longest.isEmpty()) {
                return Optional.empty();
            }
            names.add(longest.get().name());
            if (text.charAt(longest.get().end()) == ':') {
                return Optional.of(new SideList(names, longest.get().end()));
            }
            index = longest.get().end() + 1;
        }
    }

    private static Optional<Match> match(String text, int from, String name, String quote) {
        String written = quote + plainSpaces(name) + quote;
        if (!text.regionMatches(true, from, written, 0, written.length())) {
            return Optional.empty();
        }
        int end = afterSpaces(text, from + written.length());
        return text.startsWith(",", end) || text.startsWith(":", end)
                ? Optional.of(new Match(name, end, text.startsWith(written, from)))
                : Optional.empty();
    }

    private static int afterSpaces(String text, int from) {
        int index = from;
        while (text.startsWith(" ", index)) {
            index++;
        }
        return index;
    }
}
