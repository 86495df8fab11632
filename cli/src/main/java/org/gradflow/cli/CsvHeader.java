package org.gradflow.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;

/**
 * A row that names the wanted columns.
 *
 * @param places where each wanted column stands among the names
 */
record CsvHeader(CsvRow row, List<String> names, int[] places) {
    /** Between spaces, these put a unit to a name: "x / mm". */
    private static final Set<String> BEFORE_UNIT = Set.of("/", "in");

    /** The first such row, or a later one with no data between, since a title too may mention the columns. */
    static Optional<CsvHeader> find(CsvSample sample, CsvRequest request) {
        Optional<CsvHeader> found = Optional.empty();
        boolean dataSeen = false;
        for (CsvRow row : sample.rows()) {
            boolean likeData = row.numbers() >= request.count();
            // A row of bare numbers can be a header only at the top.
            boolean candidate = row.cells().size() >= request.count()
                    && !(dataSeen && row.numbers() == row.cells().size());
            Optional<CsvHeader> header = candidate ? of(row, sample, request) : Optional.empty();
            if (header.isPresent()
                    && !((dataSeen || found.isPresent()) && header.get().isNumeric())) {
                found = header;
            } else if (likeData && found.isPresent()) {
                break;
            }
            dataSeen |= likeData;
        }
        return found;
    }

    private static Optional<CsvHeader> of(CsvRow row, CsvSample sample, CsvRequest request) {
        List<String> names = names(row, sample.delimiter());
        Optional<CsvHeader> plain = of(row, names, request);
        if (sample.delimiter() != ' ' || !sample.typed(row).contains("  ")) {
            return plain;
        }
        // In a table aligned with spaces, a single space lies within a name.
        List<String> aligned =
                List.of(sample.typed(row).replaceFirst("^[#%]++\\s*", "").split(" {2,}"));
        return of(row, aligned, request)
                .filter(header ->
                        plain.isEmpty() || header.names.size() == width(sample.dataBelow(row.line(), request.count())))
                .or(() -> plain);
    }

    private static Optional<CsvHeader> of(CsvRow row, List<String> names, CsvRequest request) {
        try {
            int[] places = request.finder().apply(names).stream()
                    .mapToInt(names::indexOf)
                    .toArray();
            return Optional.of(new CsvHeader(row, names, places));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** The cells of the widest row. */
    static int width(List<CsvRow> rows) {
        return rows.stream().mapToInt(CsvRow::width).max().orElse(0);
    }

    /** A row's cells, with each unit that the delimiter cut off joined to its name again. */
    static List<String> names(CsvRow row, char delimiter) {
        List<String> cells = CsvRow.unmarked(row.cells(), delimiter);
        List<String> names = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            int end = closing(cells, i);
            String name = String.join(String.valueOf(delimiter), cells.subList(i, end + 1));
            i = end;
            int last = names.size() - 1;
            if (delimiter == ' ' && last >= 0 && (name.startsWith("(") || name.startsWith("["))) {
                names.set(last, names.get(last) + " " + name);
            } else if (delimiter == ' ' && last >= 0 && BEFORE_UNIT.contains(name) && i + 1 < cells.size()) {
                names.set(last, names.get(last) + " (" + cells.get(++i) + ")");
            } else {
                names.add(name);
            }
        }
        return names;
    }

    /** The cell that closes the brackets which one opens; itself if none does. */
    private static int closing(List<String> cells, int from) {
        int depth = 0;
        for (int i = from; i < cells.size(); i++) {
            depth += cells.get(i)
                    .chars()
                    .map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0)
                    .sum();
            if (depth <= 0) {
                return i;
            }
        }
        return from;
    }

    /** Whether all wanted names are numbers, so that a row of data could pass for it. */
    boolean isNumeric() {
        return Arrays.stream(places).mapToObj(names::get).allMatch(NumberCells::looksNumeric);
    }

    boolean hasUsualOrder() {
        return IntStream.range(1, places.length).allMatch(i -> places[i - 1] < places[i]);
    }

    /**
     * The wanted columns in rows with fewer cells than there are names, if every way to join neighbouring names puts
     * them in the same places. Two wanted names are never joined.
     */
    Optional<int[]> placesAmong(int width) {
        int[] columns = new int[places.length];
        for (int i = 0; i < places.length; i++) {
            int place = places[i];
            int before =
                    (int) Arrays.stream(places).filter(other -> other < place).count();
            int leftmost = Math.max(before, place - (names.size() - width));
            int rightmost = Math.min(place, width - (places.length - before));
            if (leftmost != rightmost) {
                return Optional.empty();
            }
            columns[i] = leftmost;
        }
        return Optional.of(columns);
    }
}
