package org.gradflow.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.gradflow.pipeline.table.Column;
import org.gradflow.pipeline.table.Table;

/**
 * Writes a table as CSV. A name is quoted where it has to be, since it may hold that of a mesh's side. Each
 * number has the fewest digits that read back as the same double; a missing one is empty.
 */
final class Csv {
    private Csv() {}

    static void write(Table table, OutputStream out) throws IOException {
        List<Column> columns = table.columns();
        out.write(columns.stream()
                .map(Csv::name)
                .collect(Collectors.joining(",", "", "\n"))
                .getBytes(StandardCharsets.UTF_8));
        // Times, weights and multipliers repeat from row to row, and finding digits is most of the work.
        double[] above = new double[columns.size()];
        byte[][] text = new byte[columns.size()][0];
        Arrays.fill(above, Double.NaN);
        for (double[] row : table) {
            for (int i = 0; i < row.length; i++) {
                if (Double.compare(row[i], above[i]) != 0) {
                    above[i] = row[i];
                    text[i] = ascii(cell(row[i], columns.get(i)));
                }
                out.write(text[i]);
                out.write(i == row.length - 1 ? '\n' : ',');
            }
        }
    }

    private static String name(Column column) {
        String name = column.name();
        return name.chars().anyMatch(c -> ",;\"\r\n".indexOf(c) >= 0) ? '"' + name.replace("\"", "\"\"") + '"' : name;
    }

    private static String cell(double value, Column column) {
        if (Double.isNaN(value)) {
            return "";
        }
        return column.integer() ? Long.toString((long) value) : NumberOutput.toString(value, true);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
