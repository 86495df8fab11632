package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.gradflow.pipeline.port.Measurements;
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
                "x,u\n0,1.5\nx,u\n-0.25,0.002\n"
            })
    void eachWayOfSavingGivesTheSameValues(String text) throws IOException {
        Measurements data = read(text, 1);
        assertThat(data.x()).containsExactly(0, -0.25);
        assertThat(data.u()).containsExactly(1.5, 0.002);
        assertThat(warnings).isEmpty();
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
