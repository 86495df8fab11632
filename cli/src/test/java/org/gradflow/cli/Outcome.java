package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** One run of the command in this JVM, and what it left behind. */
record Outcome(int status, String messages, Path folder) {
    /** A small, closed heat problem of mass 2. */
    static final String HEAT = """
            [mesh]
            x_min = 0
            x_max = 1
            cells_x = 8
            [problem]
            entropy_derivative = "log(u)"
            initial = "2 + cos(pi*x)"
            [limiter]
            [integrator]
            end_time = 0.1
            """;

    /** Writes the case into the folder, and its results into "out" there. */
    static Outcome run(Path folder, String caseText, String... options) throws IOException {
        return run(Files.writeString(folder.resolve("case.toml"), caseText), folder.resolve("out"), options);
    }

    static Outcome run(Path caseFile, Path out, String... options) {
        List<String> arguments = new ArrayList<>(List.of("run", caseFile.toString(), "--out", out.toString()));
        for (String setting : List.of("plot.width=400", "plot.height=300", "monitor.width=400", "monitor.height=300")) {
            arguments.add("--set=" + setting);
        }
        arguments.addAll(List.of(options));
        StringWriter standardOut = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(standardOut), new PrintWriter(err), arguments.toArray(String[]::new));
        assertThat(standardOut.toString()).isEmpty();
        assertThat(err.toString()).doesNotContain("\tat ", "Exception");
        return new Outcome(status, err.toString(), out);
    }

    Outcome succeeded() {
        assertThat(status).as(messages).isZero();
        return this;
    }

    void refused(String... words) {
        assertThat(status).as(messages).isEqualTo(2);
        assertThat(messages).contains(words);
        assertThat(folder.resolve("solution.csv").toFile().exists()).isFalse();
    }

    String text(String file) throws IOException {
        return Files.readString(folder.resolve(file));
    }

    /** summary.json, with each array's items run together. */
    Map<String, String> summary() throws IOException {
        Map<String, String> fields = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(text("summary.json"))) {
            String key = "";
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.FIELD_NAME) {
                    key = json.getText();
                    fields.put(key, "");
                } else if (token.isScalarValue()) {
                    fields.merge(key, json.getText(), String::concat);
                }
            }
        }
        return fields;
    }

    /** A column of one of the CSV files. An empty cell is NaN. */
    double[] column(String file, String name) throws IOException {
        try (CSVParser csv = CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text(file)))) {
            return csv.stream()
                    .map(row -> row.get(name))
                    .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                    .toArray();
        }
    }

    double last(String monitored) throws IOException {
        double[] values = column("monitor.csv", monitored);
        return values[values.length - 1];
    }

    /** The integral over solution.csv at its last time of a function of x and of one column. */
    double integral(String name, DoubleBinaryOperator integrand) throws IOException {
        double[] t = column("solution.csv", "t");
        double[] x = column("solution.csv", "x");
        double[] weights = column("solution.csv", "weight");
        double[] values = column("solution.csv", name);
        return IntStream.range(0, t.length)
                .filter(i -> t[i] == t[t.length - 1])
                .mapToDouble(i -> weights[i] * integrand.applyAsDouble(x[i], values[i]))
                .sum();
    }

    double number(String key) throws IOException {
        return Double.parseDouble(summary().get(key));
    }
}
