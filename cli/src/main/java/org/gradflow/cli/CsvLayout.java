package org.gradflow.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a file has the wanted numbers, as judged from its start.
 *
 * @param header its cells; none if the columns go by position
 * @param firstLine where the rows below the title and the header begin
 * @param model one of the widest rows of data
 */
record CsvLayout(char delimiter, List<String> header, long firstLine, int[] columns, int width, List<String> model) {
    /** The file as one delimiter shows it. */
    private record Reading(CsvSample sample, Optional<CsvHeader> header, List<CsvRow> data) {
        static Reading of(CsvSample sample, CsvRequest request) {
            Optional<CsvHeader> header = CsvHeader.find(sample, request);
            long line = header.map(found -> found.row().line()).orElse(0L);
            return new Reading(sample, header, sample.dataBelow(line, request.count()));
        }

        /** A header over no data still forbids reading by position against its order. */
        int rank() {
            if (header.isEmpty()) {
                return data.isEmpty() ? 0 : 2;
            }
            return !data.isEmpty()
                    ? 4
                    : header.get().hasUsualOrder()
                                    || sample.delimiter() == ' '
                                            && header.get().names().size()
                                                    > header.get().places().length
                            ? 1
                            : 3;
        }

        long textCells() {
            return data.stream()
                    .mapToLong(row -> row.cells().size() - row.numbers())
                    .sum();
        }
    }

    /** Takes the delimiter under which a header names the columns, and then that with the most rows of numbers. */
    static CsvLayout of(List<CsvSample> samples, CsvRequest request) {
        Reading best = samples.stream()
                .map(sample -> Reading.of(sample, request))
                .max(Comparator.comparingInt(Reading::rank)
                        .thenComparingInt(reading -> reading.data().size())
                        .thenComparingLong(reading -> -reading.textCells()))
                .orElseThrow();
        if (best.rank() == 0) {
            throw samples.stream()
                    .flatMapToLong(sample -> sample.openQuote().stream())
                    .mapToObj(request::openQuote)
                    .findFirst()
                    .orElseGet(request::noNumbers);
        }
        return best.header().isPresent() ? named(best, best.header().get(), request) : byPosition(best, request);
    }

    private static CsvLayout named(Reading reading, CsvHeader header, CsvRequest request) {
        List<String> names = header.names();
        for (int place : header.places()) {
            if (names.lastIndexOf(names.get(place)) != place) {
                throw request.invalid("has two columns named '" + names.get(place) + "'. Rename one.");
            }
        }
        long line = header.row().line();
        if (header.isNumeric()) {
            request.warn("has numbers for names in line " + line + ", which is taken for the header.");
        }
        int width = reading.data().isEmpty() ? names.size() : CsvHeader.width(reading.data());
        int[] columns = header.places();
        if (width < names.size()) {
            columns = realigned(header, width, reading.sample().delimiter(), request);
        } else if (hasRowNames(reading, names.size(), request)) {
            columns = Arrays.stream(columns).map(column -> column + 1).toArray();
            width = names.size() + 1;
        } else {
            width = names.size();
        }
        return new CsvLayout(
                reading.sample().delimiter(), header.row().cells(), line + 1, columns, width, model(reading));
    }

    /** Only between spaces do names fall apart, and words in another order are more likely a title: "u against x". */
    private static int[] realigned(CsvHeader header, int width, char delimiter, CsvRequest request) {
        String misfit = "has " + header.names().size() + " names in its header (line "
                + header.row().line() + ") but " + width + " cells in its rows";
        int[] columns = header.placesAmong(width)
                .filter(found -> Arrays.equals(found, header.places()) || delimiter == ' ' && header.hasUsualOrder())
                .orElseThrow(() -> request.invalid(misfit + ", so it is not clear which cells are " + request.order()
                        + ". Give each column one name, in quotes if it holds "
                        + (delimiter == ' ' ? "a space." : "the delimiter, and each row all its cells.")));
        if (!Arrays.equals(columns, header.places())) {
            request.warn(misfit + ". " + request.order() + " are read from columns "
                    + String.join(
                            ", ",
                            Arrays.stream(columns)
                                    .mapToObj(column -> "" + (column + 1))
                                    .toList()) + ".");
        }
        return columns;
    }

    /** R writes a name before each row, and none above them. Bare numbers could as well be the first named column. */
    private static boolean hasRowNames(Reading reading, int named, CsvRequest request) {
        List<CsvRow> data = reading.data();
        if (data.stream().noneMatch(row -> row.cells().size() > named)
                || data.stream().anyMatch(row -> row.width() != named + 1)) {
            return false;
        }
        if (data.stream().noneMatch(row -> NumberCells.looksNumeric(row.cell(0)))) {
            return true;
        }
        CsvSample sample = reading.sample();
        if (data.stream()
                .allMatch(row ->
                        sample.typed(row).startsWith("\"") && !sample.typed(row).endsWith("\""))) {
            return true;
        }
        boolean counting = data.size() > 1
                && IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).cell(0).equals(Integer.toString(i + 1)));
        boolean maybeDecimalCommas = sample.delimiter() == ','
                && data.stream().noneMatch(row -> sample.typed(row).contains("."));
        if (counting && !maybeDecimalCommas) {
            request.warn("has one cell more in its rows than in its header. The first, which counts 1, 2, ..., is taken"
                    + " for the row's name, as R writes it.");
        }
        return counting && !maybeDecimalCommas;
    }

    private static CsvLayout byPosition(Reading reading, CsvRequest request) {
        List<CsvRow> rows = reading.sample().rows();
        int first = rows.indexOf(reading.data().get(0));
        if (reading.data().size() > 1
                && hasNamesAbove(rows.get(first), reading.data().get(1))) {
            first++;
        }
        char delimiter = reading.sample().delimiter();
        int width = rows.get(first).cells().size();
        List<String> names = first == 0 ? List.of() : CsvHeader.names(rows.get(first - 1), delimiter);
        if (names.size() >= request.count() && (width != request.count() || !fitsByPosition(names, request))) {
            request.finder().apply(names); // Throws, with the names to choose from.
        }
        if (width != request.count()) {
            throw request.invalid(
                    "has " + width + " columns and no header. Add one that names " + request.order() + ".");
        }
        request.warn("has no header that names " + request.order() + ", so its columns are read in that order.");
        return new CsvLayout(
                delimiter,
                List.of(),
                rows.get(first).line(),
                IntStream.range(0, width).toArray(),
                width,
                model(reading));
    }

    /** Whether a row with numbers is a header all the same: "x, 2019, 2020". */
    private static boolean hasNamesAbove(CsvRow row, CsvRow below) {
        return IntStream.range(0, row.cells().size())
                .anyMatch(i -> NumberCells.isText(row.cell(i)) && NumberCells.looksNumeric(below.cell(i)));
    }

    /** Whether a header of other names has just the wanted columns, and nothing speaks against their usual order. */
    private static boolean fitsByPosition(List<String> names, CsvRequest request) {
        return !request.chosen()
                && names.size() == request.count()
                && IntStream.range(0, names.size()).allMatch(i -> {
                    int place = request.usual()
                            .indexOf(
                                    names.get(i).replaceFirst("[ (\\[/_].*", "").toLowerCase(Locale.ROOT));
                    return place < 0 || place == i;
                });
    }

    private static List<String> model(Reading reading) {
        return reading.data().stream()
                .map(CsvRow::cells)
                .max(Comparator.comparingInt(List::size))
                .orElse(List.of());
    }
}
