package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The section [fit]. The data come from closed forms, with errors of alternating sign that cancel in pairs. */
class FitTest {
    /** The truth is D = 0.1 and a = 0.7, from which k follows. */
    private static final String RIPPLE = """
            [mesh]
            x_min = 0
            x_max = 1
            cells_x = 6
            degree = 3
            [problem]
            parameters = "D = 0.5, a = 1, k = -4*D, spare = 1, w = 2"
            diffusivity = "D"
            source = "k*u"
            initial = "2 + a*cos(pi*x)"
            exact = "w"
            [integrator]
            end_time = 1
            estimate = false
            [fit]
            parameters = "D, a"
            data_file = "data.csv"
            """;

    @TempDir
    Path folder;

    private static double ripple(double t, double x) {
        return Math.exp(-0.4 * t) * (2 + 0.7 * Math.exp(-0.1 * Math.PI * Math.PI * t) * Math.cos(Math.PI * x));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "\n", "\n"));
    }

    private static double error(int row) {
        return row % 2 == 0 ? 0.01 : -0.01;
    }

    private static String profiles(String header, String tail) {
        return header
                + rows(20, i -> {
                    double t = i < 10 ? 0.5 : 1;
                    double x = i / 2 % 5 / 4.0;
                    return t + "," + x + "," + (ripple(t, x) + error(i)) + tail;
                });
    }

    private Outcome run(String text, String data, String... options) throws IOException {
        Files.writeString(folder.resolve("data.csv"), data);
        return Outcome.run(folder, text, options);
    }

    private static double cell(Outcome run, String file, int row, String column) throws IOException {
        List<String[]> lines =
                run.text(file).lines().map(line -> line.split(",", -1)).toList();
        return Double.parseDouble(lines.get(row)[List.of(lines.get(0)).indexOf(column)]);
    }

    @Test
    void writesTheEstimatesTheResidualsAndTheBestFit() throws IOException {
        Outcome run = run(RIPPLE, profiles("t (h),x (cm),U", "") + "1,0.3,NA\n,0.3,1\n")
                .succeeded();

        assertThat(run.text("fit.csv"))
                .startsWith("name,value,std_error,ci_lower,ci_upper,correlation_D,correlation_a\nD,")
                .hasLineCount(3);
        assertThat(cell(run, "fit.csv", 1, "value")).isCloseTo(0.1, withinPercentage(0.05));
        assertThat(cell(run, "fit.csv", 2, "value")).isCloseTo(0.7, withinPercentage(0.05));
        assertThat(run.text("residuals.csv"))
                .startsWith("t (h),x (cm),U,u_fitted,u_residual\n")
                .hasLineCount(23);
        assertThat(cell(run, "residuals.csv", 2, "u_fitted")).isCloseTo(ripple(0.5, 0), within(2e-4));
        assertThat(cell(run, "residuals.csv", 2, "u_residual")).isCloseTo(-0.01, within(2e-4));
        assertThat(run.number("final_mass")).isCloseTo(2 * Math.exp(-0.4), withinPercentage(0.02));
        assertThat(run.number("fit_rms")).isCloseTo(0.01, withinPercentage(0.1));
        assertThat(run.summary()).containsEntry("fit_status", "converged").containsEntry("fit_skipped", "2");
        assertThat(run.summary().get("warnings")).startsWith("The fit skipped 2 missing values");
        assertThat(Files.readString(Path.of("..", "docs", "fitting.md")))
                .contains("fit.csv", "residuals.csv", "fit.png")
                .contains(run.summary().keySet().stream()
                        .filter(key -> key.startsWith("fit_"))
                        .toList());
        assertThat(run.folder().resolve("fit.png")).isNotEmptyFile();
    }

    @Test
    void theManualsExampleFindsTheTruthWithinItsIntervals() throws IOException {
        Path example = Path.of("examples", "fit", "chloride.toml");
        Outcome run = Outcome.run(example, folder).succeeded();

        assertThat(2e-12).isBetween(cell(run, "fit.csv", 1, "ci_lower"), cell(run, "fit.csv", 1, "ci_upper"));
        assertThat(0.5).isBetween(cell(run, "fit.csv", 2, "ci_lower"), cell(run, "fit.csv", 2, "ci_upper"));
        assertThat(run.summary()).containsEntry("warnings", "");
        assertThat(Files.readString(Path.of("..", "docs", "fitting.md")))
                .contains(Files.readString(example).replaceFirst("(?s)^.*?\n\n", ""));
    }

    @ParameterizedTest
    @CsvSource({"mass, ''", "weight, --set=fit.value_column=weight --set=fit.quantity=mass"})
    void fitsAColumnOfTheMonitor(String column, String options) throws IOException {
        String data =
                "t;" + column + rows(8, i -> (1 + i / 2) / 4.0 + ";" + (2 * Math.exp(-0.1 * (1 + i / 2)) + error(i)));

        Outcome run = run(
                RIPPLE,
                data.replace('.', ','),
                (options + " --set=fit.parameters=D").strip().split(" "));

        assertThat(run.succeeded().number("fitted_D")).isCloseTo(0.1, withinPercentage(0.05));
    }

    @Test
    void fitsAFurtherSpeciesAndWhatFlowsThroughASide() throws IOException {
        String text = RIPPLE + """
                [species.v]
                parameters = "q = 1, rate = 2*q"
                diffusivity = "1"
                initial = "1"
                boundary = "left: inflow = rate*t"
                """;
        String data = "t,inflow_left_v,flux_left_v,mass_v"
                + rows(8, i -> {
                    double t = (1 + i / 2) / 4.0;
                    return t + "," + (3 * t * t + error(i)) + "," + (6 * t + 10 * error(i)) + ","
                            + (1 + 3 * t * t - error(i));
                });

        Outcome run = run(text, data, "--set=fit.parameters=q").succeeded();

        assertThat(run.number("fitted_q")).isCloseTo(3, withinPercentage(0.01));
        assertThat(run.summary()).containsEntry("fit_values", "24").containsEntry("warnings", "");
    }

    @Test
    void aLargeDeviationTakesTheWeightOffAnOutlier() throws IOException {
        String outlier = "1,0.5,50,1e4\n";
        Outcome weighted = run(RIPPLE, profiles("t,x,u,sd", ",0.01") + outlier).succeeded();
        assertThat(weighted.number("fitted_D")).isCloseTo(0.1, withinPercentage(0.05));

        Outcome unread = run(RIPPLE, profiles("t,x,u,sigma", ",0.01")).succeeded();
        assertThat(unread.summary().get("warnings")).contains("'sigma' is not used", "sd_column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            D >= 0.2; 0 < a < 10  | D ended on its lower bound, 0.2
            3/5 >= D, 2 ≥ a ≥ 0.9 | a ended on its lower bound, 0.9
            """)
    void keepsToBounds(String bounds, String warning) throws IOException {
        Outcome run =
                run(RIPPLE, profiles("t,x,u", ""), "--set=fit.bounds=" + bounds).succeeded();

        assertThat(run.summary().get("warnings")).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit.parameters=D, E       | t,x,u     | fit.parameters: 'E' is unknown
            fit.parameters=D, spare   | t,x,u     | spare is unused
            fit.parameters=w          | t,x,u     | w is unused
            fit.parameters=D = 1      | t,x,u     | takes names only
            fit.parameters=D, D       | t,x,u     | names D twice
            fit.bounds=D > 1          | t,x,u     | but it starts at 0.5
            fit.bounds=k < 0          | t,x,u     | does not compare one of D, a
            fit.bounds=D > 0,1        | t,x,u     | '0,1' in 'D > 0,1' is not a number
            fit.end_time=2            | t,x,u     | It belongs under [integrator]
            fit.data_file=            | t,x,u     | data_file: needs a value
            fit.data_file=none.csv    | t,x,u     | none.csv
            fit.confidence=95         | t,x,u     | between 0 and 1
            fit.confidence=0.9        | t,x,conc  | Set value_column to one of the table's numeric columns (t, x, conc)
            fit.confidence=0.9        | time,x,u  | Set t_column to one of: time, x, u
            fit.confidence=0.9        | 1,1,1     | has no header
            fit.value_column=x        | t,x,u     | chosen twice
            integrator.end_time=0.8   | t,x,u     | data_file: has a value at t = 1, outside the time span
            mesh.x_max=0.9            | t,x,u     | x = 1, outside the mesh
            """)
    void namesBadInput(String setting, String header, String words) throws IOException {
        run(RIPPLE, profiles(header, ""), "--set=" + setting).refused(words);
    }

    @Test
    void refusesFewerRowsThanParametersWithThePlaceInTheCase() throws IOException {
        run(RIPPLE, "t,x,u\n1,0.5,1\n1,0.6,\n").refused("case.toml", "17", "fewer rows");
    }
}
