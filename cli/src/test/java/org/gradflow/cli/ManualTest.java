package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example and every case in the manual runs, and the manual names all that a run writes. */
class ManualTest {
    private static final Path DOCS = Path.of("..", "docs");
    private static final Pattern CASE = Pattern.compile("```toml\n(.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    static List<Path> examples() throws IOException {
        try (var files = Files.list(Path.of("examples"))) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    static List<String> equations() throws IOException {
        return cases("equations.md");
    }

    private static List<String> cases(String page) throws IOException {
        return CASE.matcher(Files.readString(DOCS.resolve(page)))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void eachExampleFinishesAndPassesTheMonitor(Path example) throws IOException {
        Outcome run =
                Outcome.run(example, folder, "--set=monitor.on_violation=fail").succeeded();
        assertThat(run.summary()).containsEntry("status", "finished");
        assertThat(run.number("final_min")).isPositive();
    }

    @ParameterizedTest
    @MethodSource("equations")
    void eachEquationMeetsItsClosedFormAsItsFirstLineSays(String text) throws IOException {
        double bound = Double.parseDouble(text.lines().findFirst().orElseThrow().replace("# error below ", ""));
        Outcome run =
                Outcome.run(folder, text, "--set=monitor.on_violation=fail").succeeded();
        assertThat(run.number("error_linf")).isLessThan(bound);
    }

    @Test
    void theCommandLinePageNamesEveryFileColumnAndKey() throws IOException {
        Outcome run = Outcome.run(folder, cases("command-line.md").get(0)).succeeded();
        String page = Files.readString(DOCS.resolve("command-line.md"));
        assertThat(run.number("error_linf")).isLessThan(1e-3);
        assertThat(page).contains(run.folder().toFile().list());
        assertThat(run.summary().keySet()).allSatisfy(key -> assertThat(page).contains("`" + key + "`"));
        assertThat(run.text("monitor.csv").lines().findFirst().orElseThrow().split(","))
                .allSatisfy(column -> assertThat(page).contains("`" + column + "`"));
    }
}
