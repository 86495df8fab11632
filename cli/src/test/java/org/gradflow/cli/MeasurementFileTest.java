package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.port.Measurements;
import org.gradflow.pipeline.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasurementFileTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Measurements read(String text, int dimension) throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), text);
        return MeasurementFile.read(file, ProblemDefinition.SETTINGS.defaults(), dimension, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,u\n0,1.5\n-0.25,2e-3\n",
                "\uFEFFX;U\r\n0;1,5\r\n-0,25;2,0E-03\r\n",
                "sep=;\nx;u\n0;1.5\n−0.25;0.002",
                "Run 7, 12, 2024\n\nx (m)\tnote\tu [mol]\n0\tfirst, of two\t1,5\n\t\t\n-0,25\t\t0,002\n",
                "Profile of 3, 4, 5\nx;u\n0;1,5\n-0,25;0,002\n",
                "\"u\",\"x\"\n\"1,5\",\"0\"\n\"0,002\",\"-0,25\"\n",
                "# x   u\n  0     1.5\n# halfway\n -.25   2d-3\n",
                ",x, u ,\n1, 0, 1.5,\n,,,\n2, -0.25, +0.002,\n",
                "x,u\nmm,mol/m^3\n0,1.5\n-0.25,0.002\n",
                "x (mm) u sd\n0 1.5 9\n-0.25 0.002 9\n",
                "x [mm] u (mol per l) sd\n0 1.5 9\n-0.25 0.002 9\n",
                "x / mm u / mol sd\n0 1.5 9\n-0.25 0.002 9\n",
                "well name   x   u   sd\n7 0 1.5 9\n8 -0.25 0.002 9\n",
                "x (mm, corrected),u,sd\n0,1.5,9\n-0.25,0.002,9\n",
                "x,u,note\n0,1.5\n-0.25,0.002\n",
                "# u against x\nx u\n0 1.5\n-0.25 0.002\n",
                "x,u,note\n0,1.5,a;1;2\n-0.25,0.002,\"3\t4\t5\"\n",
                "x;u;note\n0;1,5;1\t2\t3\n-0,25;0,002;4,5,6\n",
                "x,u,note\n0,1.5,\"two\nlines, 5 of them\"\n-0.25,0.002,2\" pipe\n",
                "note,x,\"u\n(mM)\"\n\"two\nlines\",0,1.5\n,-0.25,0.002\n",
                "x,2019,u\n0,9,1.5\n-0.25,9,0.002\n",
                "\"x\" \"u\"\n\"7\" 0 1.5\n\"3\" -0.25 0.002\n",
                "\"\",\"x\",\"u\"\n\"1\",0,1.5\n\"2\",-0.25,0.002\n",
                "x\tu\nA\t0\t1.5\nB\t-0.25\t0.002\n",
                "x,u\n0,1.5\nx,u\n-0.25,0.002\n"
            })
    void eachWayOfSavingGivesTheSameValues(String text) throws IOException {
        Measurements data = read(text, 1);
        assertThat(data.x()).containsExactly(0, -0.25);
        assertThat(data.u()).containsExactly(1.5, 0.002);
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            well,x,u~A,0,1~#2,1,5              | (line 3). It is read as data
            well x u~%1 0 1~#2 1 5             | 2 rows whose first cell starts with # or % (from line 2 to 3)
            x,u~0,1~#0.5,3~1,5                 | (line 3). It is skipped as comment
            id x u~7 0 1~# 8 0.5 3~9 1 5       | (line 3). It is skipped as comment
            x,u~m,1/m3~0,1~1,5                 | may hold units (line 2)
            x;u~10^-3 m;1~0;1~1;5              | may hold units (line 2)
            2,7~x,u~0,1~1,5                    | above the start of the table (line 1)
            2,~0,1~1,5                         | above the start of the table (line 1)
            x u~1 0 1~2 1 5                    | the row's name
            position x density u~0 1~1 5       | read from columns 1, 2
            """)
    void whatIsInDoubtIsNamedInAWarning(String lines, String words) throws IOException {
        Measurements data = read(lines.replace('~', '\n'), 1);
        assertThat(data.x()).containsExactly(0, 1);
        assertThat(data.u()).containsExactly(1, 5);
        assertThat(String.join("\n", warnings)).contains(words);
    }

    @Test
    void columnsMayBeNamedByNumbers() throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), "0,2019,2020\n0,1,5\n0,2019,2020\n");
        Settings names =
                ProblemDefinition.SETTINGS.defaults().with("x_column", 0L).with("u_column", 2020L);
        assertThat(MeasurementFile.read(file, names, 1, warnings::add).u()).containsExactly(5, 2020);
        assertThat(warnings).singleElement().asString().contains("line 1, which is taken for the header");
    }

    /** Long enough that most rows lie beyond the sample from which the layout is judged. */
    @Test
    void everyRowOfARandomTableIsReadWhateverItsOtherCellsHold() throws IOException {
        Random random = new Random(1);
        List<String> labels =
                List.of("A", "#2", "%5", "1;2;3", "4,5,6", "7\t8\t9", "1 2 3", "2\" pipe", "two\nlines", "1|2|3");
        for (int run = 0; run < 100; run++) {
            String delimiter = List.of(",", ";", "\t", "|", " ").get(run % 5);
            List<String> names = new ArrayList<>(List.of("x", "u", "sd", "label"));
            Collections.shuffle(names, random);
            double[] x = random.doubles(run < 5 ? 6000 : 1 + random.nextInt(5)).toArray();
            double[] u = random.doubles(x.length).toArray();
            StringBuilder text = new StringBuilder(String.join(delimiter, names).replace("x", "x (mm)")).append('\n');
            for (int row = 0; row < x.length; row++) {
                String label = labels.get(random.nextInt(labels.size()));
                boolean quote = label.contains(delimiter) || label.contains("\"") || label.contains("\n");
                Map<String, Object> cells = Map.of(
                        "x",
                        x[row],
                        "u",
                        u[row],
                        "sd",
                        row,
                        "label",
                        quote ? '"' + label.replace("\"", "\"\"") + '"' : label);
                text.append(String.join(
                                delimiter,
                                names.stream()
                                        .map(name -> cells.get(name).toString())
                                        .toList()))
                        .append('\n');
            }
            Measurements data = read(text.toString(), 1);
            assertThat(data.x()).as("run %d", run).isEqualTo(x);
            assertThat(data.u()).as("run %d", run).isEqualTo(u);
        }
    }

    @Test
    void rowsBeyondTheHeapAreRefusedWithTheCure() throws IOException {
        Path file = Files.writeString(folder.resolve("data.csv"), "x,u\n" + "0,1\n".repeat(1000));
        CsvRequest request = new CsvRequest(
                "file", file, List.of("x", "u"), false, names -> names, Integer.MAX_VALUE, warnings::add);
        assertThatThrownBy(() -> CsvColumns.read(request)).hasMessageContaining("Keep fewer rows");
    }

    @Test
    void aFileWithoutAHeaderIsReadByPositionWithAWarning() throws IOException {
        Measurements data = read("1,2,3\n4,5,6\n", 2);
        assertThat(data.y()).containsExactly(2, 5);
        assertThat(data.u()).containsExactly(3, 6);
        assertThat(warnings).singleElement().asString().contains("x, y, u");
    }

    @Test
    void twoColumnsOfOtherNamesAreReadByPositionWithAWarning() throws IOException {
        assertThat(read("depth;density\n1;2\n3;4\n", 1).u()).containsExactly(2, 4);
        assertThat(warnings).singleElement().asString().contains("x, u");
    }

    @Test
    void missingCellsBecomeNaN() throws IOException {
        Measurements data = read("x,u\n0,\n1,NA\n#N/A,7\n#DIV/0!,8\n3,4\n", 1);
        assertThat(data.x()).containsExactly(0, 1, Double.NaN, Double.NaN, 3);
        assertThat(data.u()).containsExactly(Double.NaN, Double.NaN, 7, 8, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            x,u/0,1/0,5,1,5      | line 3 has 4 cells
            x;u/0;1.250/1;2.500  | may separate thousands
            x;u/0,5;1.5          | both a comma
            x,u/0,1//1,2 mM      | '2 mM' in line 4
            x,u/0,1/1,1e999      | not a finite number
            pos,c,sd/0,1,2       | Set x_column to one of: pos, c, sd
            conc,x/0,1           | u_column
            x,u,u/0,1,2          | two columns named 'u'
            0,1,2/1,2,3          | no header
            x,u/"0,1/1,2         | quote in line 2
            x,u,n/0,1,"/1,2,"/2,3,a | quote in line 2 that is closed only
            n,x,u/"A,0,1/B",1,2  | quote in line 2 that is closed only
            "Run 5/x,u/0,1/"/x,u/1,2 | quote in line 1 that is closed only
            x mm u sd/0 1 9      | not clear which cells
            depth, true,x,u,sd/7,0,1,9 | not clear which cells
            `# u against x/0 1`  | not clear which cells
            x u sd/0 1 9/1 9     | line 3 has 2 cells
            x,u/1,1,5/2,2,5      | line 2 has 3 cells
            x,u/0.5mm,2mM/1,2    | '0.5mm' in line 2
            x,2019,2020/0,1,2/1,2,3 | Set u_column to one of: x, 2019, 2020
            `# x u/0 1/# u x/2 1`| second header in line 3
            u x/0;1/1;2          | not a finite number
            x,u                  | no row of 2 numbers
            """)
    void whatIsAmbiguousOrBrokenIsRefused(String lines, String words) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n'), 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void dataThatMissesTheDomainIsRefusedByTheKeyThatNamesIt() throws IOException {
        Files.writeString(folder.resolve("far.csv"), "x,u\n100,1\n200,2\n");
        Outcome.run(folder, Outcome.HEAT, "--set=problem.initial=", "--set=problem.initial_file=far.csv")
                .refused("--set: initial_file: ");
    }

    @Test
    void aCaseFindsItsDataBesideItself() throws IOException {
        Files.createDirectory(folder.resolve("lab data"));
        Files.writeString(folder.resolve("lab data/run 1.csv"), "depth;c\n1;4\n0;1,5\n");
        String text = Outcome.HEAT.replace(
                "initial = \"2 + cos(pi*x)\"",
                "initial_file = 'lab data\\run 1.csv'\nx_column = 'depth'\nu_column = 'c'");
        assertThat(Outcome.run(folder, text).succeeded().number("final_mass")).isCloseTo(2.75, within(1e-10));
    }
}
