package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sections {@code [function.NAME]} and {@code [species.NAME]}, and the files that they name. */
class NamedSectionsTest {
    private static final String COLUMN = """
            [mesh]
            x_min = 0
            x_max = 10
            cells_x = 10
            [problem]
            diffusivity = 2
            initial = 1
            boundary = "left: inflow = rain(t)"
            [integrator]
            end_time = 8
            estimate = false
            [function.rain]
            file = "rain.csv"
            interpolation = "step"
            [species.Na]
            diffusivity = 1
            initial = 3
            """;

    @TempDir
    Path folder;

    /** @param table with a slash for each line break */
    private Outcome run(String table, String... options) throws IOException {
        Files.writeString(folder.resolve("rain.csv"), table.replace('/', '\n'));
        return Outcome.run(folder, COLUMN, options);
    }

    /** Each table has 12 for a quarter of a day. */
    @ParameterizedTest
    @ValueSource(
            strings = {"day,mm/0,0/3,12/3.25,0/9,0", "Gauge 7/day;rain/d;mm/9;0/3,25;0/3;12/0;0", "0 0/3 12/3.25 0/9 0"
            })
    void aTableDeliversItsIntegral(String table) throws IOException {
        assertThat(run(table).succeeded().last("inflow_left")).isCloseTo(3, within(1e-10));
    }

    @Test
    void namedColumnsAndLinearInterpolation() throws IOException {
        Outcome run = run(
                "id,mm,day/7,0,0/7,4,8",
                "--set=function.rain.argument_column=day",
                "--set=function.rain.value_column=mm",
                "--set=function.rain.interpolation=linear");
        assertThat(run.succeeded().last("mass")).isCloseTo(10 + 16, within(1e-9));
    }

    @Test
    void beyondItsRowsATableWarnsOnce() throws IOException {
        assertThat(run("day,mm/0,0/3,1").succeeded().messages()).containsOnlyOnce("held the end value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day,mm/0,1/0,2     | line 13: function.rain.file | repeats the argument 0
            day,mm/0,1/1,NA    | line 13: function.rain.file | lacks its value
            day,mm             | line 13: function.rain.file | has no row of 2 numbers
            id,day,mm/1,0,1    | function.rain.argument_column | one of: id, day, mm
            """)
    void aBadTableIsRefused(String table, String place, String words) throws IOException {
        run(table).refused(place, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            problem.source=rian(t)        | Did you mean 'rain'?
            species.Na.source=na          | --set: species.Na.source: unknown name 'na'
            species.Na.sorce=1            | [species.Na] has no such setting. Did you mean source?
            species.Na.name=K             | [species.Na] has no such setting
            species.source=1              | [species] needs a name
            problem.a.source=1            | [problem] takes no name
            species.rain.initial=1        | 'rain' is already a table function
            problem.parameters=Na = 1     | 'Na' is already a parameter
            function.snow.interpolation=step | function.snow.file: needs a value
            problem.added_later=snow      | nothing has added snow
            species.Na.lower=0            | only a limiter holds a bound
            problem.source=in(clay)       | unknown region 'clay'
            problem.boundary=left: outflow = 1 | Write outflow alone
            integrator.accuracy=2         | accuracy: must be 1e-10 to below 1
            """)
    void aMistakeIsNamed(String setting, String words) throws IOException {
        Outcome run = run("day,mm/0,0/9,0", "--set=" + setting);
        run.refused(words);
        assertThat(run.messages()).doesNotContain("Names added later");
    }

    @Test
    void aFaultOfUIsPlacedAtItsOwnLine() throws IOException {
        Files.writeString(folder.resolve("rain.csv"), "day,mm\n0,0\n9,0");
        Outcome.run(folder, COLUMN.replace("diffusivity = 2", "diffusivity = -2"))
                .refused("line 6: diffusivity");
        Outcome.run(folder, COLUMN.replace("diffusivity = 1", "diffusivity = -1"))
                .refused("line 16: species.Na.diffusivity");
    }

    @Test
    void aSpeciesStartsFromItsOwnColumnOfAFile() throws IOException {
        Files.writeString(folder.resolve("start.csv"), "x,u,Na\n0,9,1\n10,9,3\n");
        Outcome run = run("day,mm/0,0/9,0", "--set=species.Na.initial=", "--set=species.Na.initial_file=start.csv");
        assertThat(run.succeeded().last("mass_Na")).isCloseTo(20, within(1e-9));
    }
}
