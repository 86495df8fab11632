package org.gradflow.pipeline.node;

import static org.gradflow.pipeline.node.ColumnNames.lookUp;
import static org.gradflow.pipeline.settings.FitSettings.QUANTITY;
import static org.gradflow.pipeline.settings.FitSettings.SD_COLUMN;
import static org.gradflow.pipeline.settings.FitSettings.T_COLUMN;
import static org.gradflow.pipeline.settings.FitSettings.VALUE_COLUMN;
import static org.gradflow.pipeline.settings.FitSettings.X_COLUMN;
import static org.gradflow.pipeline.settings.FitSettings.Y_COLUMN;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gradflow.fit.Quantity;
import org.gradflow.fit.Quantity.Figure;
import org.gradflow.pipeline.port.SolutionSpec;
import org.gradflow.pipeline.settings.Settings;
import org.gradflow.pipeline.settings.Spelling;
import org.gradflow.pipeline.table.Column;

/**
 * What the columns of a table of measurements mean.
 *
 * @param position the table's names for t and, if a species is measured at points, for x and in 2D y
 */
record FitColumns(List<String> position, List<Series> series) {
    private static final Pattern LIKE_DEVIATIONS = Pattern.compile(
            "(?i)(.*[ _])?(sd|se|sem|sigma|std|stdev|stddev|err|error|deviation|uncertainty)([ _(\\[].*)?");

    /**
     * One column of values.
     *
     * @param name that of its quantity, as the Entropy Monitor or the integrator's table has it
     * @param quantity for a species, at the origin
     */
    record Series(String name, Quantity quantity, String column, Optional<String> deviations) {}

    static FitColumns of(Settings settings, SolutionSpec spec, List<String> columns) {
        Map<String, Quantity> known = quantities(spec);
        List<Series> found = settings.get(VALUE_COLUMN).isEmpty()
                ? byName(known, columns)
                : List.of(chosen(settings, known, columns));
        List<Series> series = found.stream()
                .map(one -> new Series(
                        one.name(), one.quantity(), one.column(), deviations(settings, one, found.size(), columns)))
                .toList();
        boolean local = series.stream().anyMatch(one -> one.quantity() instanceof Quantity.Value);
        FitColumns all = new FitColumns(
                ColumnNames.find(
                        settings,
                        local ? List.of(T_COLUMN, X_COLUMN, Y_COLUMN) : List.of(T_COLUMN),
                        spec.dimension(),
                        columns),
                series);
        for (String name : all.names()) {
            if (all.names().indexOf(name) != all.names().lastIndexOf(name)) {
                throw (settings.get(SD_COLUMN).equals(name) ? SD_COLUMN : VALUE_COLUMN)
                        .invalid("the column '" + name + "' is chosen twice. Choose another.");
            }
        }
        return all;
    }

    /** All that are read: the position, and then each series with its deviations. */
    List<String> names() {
        return Stream.concat(
                        position.stream(),
                        series.stream()
                                .flatMap(one -> Stream.concat(Stream.of(one.column()), one.deviations().stream())))
                .toList();
    }

    /** Those that the fit adds to each row. */
    List<Column> added() {
        return series.stream()
                .flatMap(one -> Stream.of(one.name() + "_fitted", one.name() + "_residual"))
                .map(Column::number)
                .toList();
    }

    /** Warns of a column that its owner may take to be in use as weights. */
    void warnOfUnread(List<String> columns, Feedback feedback) {
        if (series.stream().allMatch(one -> one.deviations().isEmpty())) {
            columns.stream()
                    .filter(column -> !names().contains(column))
                    .filter(LIKE_DEVIATIONS.asMatchPredicate())
                    .findFirst()
                    .ifPresent(column -> feedback.warn("The column '" + column + "' is not used, so all values have the"
                            + " same weight. If it holds their standard deviations, set sd_column to it."));
        }
    }

    private static Map<String, Quantity> quantities(SolutionSpec spec) {
        Map<String, Quantity> known = new LinkedHashMap<>();
        spec.names().forEach(species -> known.put(species, new Quantity.Value(species, 0, 0)));
        add(known, "u", "", spec.openSides());
        spec.species().forEach(one -> add(known, one.name(), "_" + one.name(), one.openSides()));
        return known;
    }

    private static void add(Map<String, Quantity> known, String species, String suffix, List<String> sides) {
        for (Figure figure : Figure.values()) {
            if (suffix.isEmpty() || (figure != Figure.ENTROPY && figure != Figure.DISSIPATION)) {
                known.putIfAbsent(
                        figure.name().toLowerCase(Locale.ROOT) + suffix, new Quantity.Overall(species, figure));
            }
        }
        for (String side : sides) {
            known.putIfAbsent("inflow_" + side + suffix, new Quantity.Inflow(species, side));
            known.putIfAbsent("flux_" + side + suffix, new Quantity.Flux(species, side));
        }
    }

    /** Beside other values, a column such as min or source more likely means something else. */
    private static List<Series> byName(Map<String, Quantity> known, List<String> columns) {
        List<Series> found = new ArrayList<>();
        known.forEach((name, quantity) -> lookUp(name, columns)
                .filter(column -> column.equals(name) || !known.containsKey(column))
                .ifPresent(column -> found.add(new Series(name, quantity, column, Optional.empty()))));
        if (found.size() > 1) {
            found.removeIf(
                    one -> one.quantity() instanceof Quantity.Overall overall && overall.figure() != Figure.MASS);
        }
        if (found.isEmpty()) {
            throw VALUE_COLUMN.invalid("it is not clear what to fit. Set value_column to one of the table's numeric"
                    + " columns (" + String.join(", ", columns) + "), or name a column like one of: "
                    + String.join(", ", known.keySet()) + ".");
        }
        return found;
    }

    private static Series chosen(Settings settings, Map<String, Quantity> known, List<String> columns) {
        String column = ColumnNames.find(VALUE_COLUMN, settings.get(VALUE_COLUMN), columns);
        String name = settings.get(QUANTITY).isEmpty()
                ? Stream.concat(Stream.of(column).filter(known::containsKey), known.keySet().stream())
                        .filter(candidate -> lookUp(candidate, List.of(column)).isPresent())
                        .findFirst()
                        .orElse("u")
                : settings.get(QUANTITY);
        Quantity quantity = known.get(name);
        if (quantity == null) {
            throw QUANTITY.invalid("the problem has no '" + name + "'. " + Spelling.advice(name, known.keySet()));
        }
        return new Series(name, quantity, column, Optional.empty());
    }

    private static Optional<String> deviations(Settings settings, Series series, int count, List<String> columns) {
        if (settings.get(SD_COLUMN).isEmpty()) {
            return lookUp(series.name() + "_sd", columns)
                    .or(() -> lookUp(series.column() + "_sd", columns))
                    .or(() -> count == 1 ? lookUp("sd", columns) : Optional.empty());
        }
        if (count > 1) {
            throw SD_COLUMN.invalid("the table has several columns of values. Choose one as value_column, or leave this"
                    + " blank and name the deviations of each like " + series.name() + "_sd.");
        }
        return Optional.of(ColumnNames.find(SD_COLUMN, settings.get(SD_COLUMN), columns));
    }
}
