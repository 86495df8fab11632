package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every example and every case in the manual runs, and the manual names all that a run writes. */
class ManualTest {
    private static final Path DOCS = Path.of("..", "docs");
    private static final Pattern BOUND = Pattern.compile("# error below (\\S+)");
    private static final Pattern VALUE = Pattern.compile("# (\\w+) = (\\S+) ± (\\S+)");
    private static final Pattern TABLE = Pattern.compile("(\\w+\\.csv):\\s+```csv\n(.*?)```", Pattern.DOTALL);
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

    static Stream<Named<String>> equations() throws IOException {
        return Stream.of(Files.readString(DOCS.resolve("equations.md")).split("\n## "))
                .flatMap(section -> CASE.matcher(section)
                        .results()
                        .map(found -> Named.of(section.lines().findFirst().orElseThrow(), found.group(1))));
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
        for (MatchResult table : TABLE.matcher(Files.readString(DOCS.resolve("equations.md")))
                .results()
                .toList()) {
            Files.writeString(folder.resolve(table.group(1)), table.group(2));
        }
        Outcome run =
                Outcome.run(folder, text, "--set=monitor.on_violation=fail").succeeded();
        assertThat(run.summary()).containsEntry("warnings", "");
        String claim = text.lines().findFirst().orElseThrow();
        Matcher value = VALUE.matcher(claim);
        if (value.matches()) {
            assertThat(run.number(value.group(1)))
                    .isCloseTo(Double.parseDouble(value.group(2)), within(Double.parseDouble(value.group(3))));
            return;
        }
        double bound = Double.parseDouble(BOUND.matcher(claim).replaceFirst("$1"));
        assertThat(run.summary().keySet())
                .filteredOn(key -> key.startsWith("error_linf"))
                .isNotEmpty()
                .allSatisfy(key -> assertThat(run.number(key)).as(key).isLessThan(bound));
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
