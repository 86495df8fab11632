package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gradflow.cli.Outcome.HEAT;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary input gives the same result as clean input, and each kind of bad input is explained. */
class InputTest {
    @TempDir
    Path folder;

    @Test
    void aCaseAsEditorsSaveItGivesTheSameResult() throws IOException {
        String clean = Outcome.run(folder, HEAT.replace("2 + cos(pi*x)", "2 + 3*x^2") + "output_times = '0.02, 0.05'")
                .succeeded()
                .text("solution.csv");
        String typed = HEAT.replace("2 + cos(pi*x)", "2 +\u00A03·x²")
                        .replace("log(u)", "LN(u)")
                        .replace("[mesh]", "# Wärme\n[Mesh]")
                        .replace("cells_x = 8", "Cells-X\u00A0= \"8\"")
                        .replace("\n", "\r\n")
                + "output_times = [0.05, 2E-2]";
        for (String charset : List.of("UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252")) {
            Path file = Files.write(folder.resolve("typed.toml"), typed.getBytes(Charset.forName(charset)));
            assertThat(Outcome.run(file, folder.resolve(charset)).succeeded().text("solution.csv"))
                    .isEqualTo(clean);
        }
    }

    @Test
    void aPastedFormulaGivesTheSameResult() throws IOException {
        String clean = Outcome.run(folder, HEAT, "--set=problem.initial=3 - (x^2)*sin(pi*x)")
                .text("solution.csv");
        Outcome pasted = Outcome.run(folder, HEAT.replace("2 + cos(pi*x)", "3 − x**2 × Sin(π x)"));
        assertThat(pasted.succeeded().text("solution.csv")).isEqualTo(clean);
    }

    /** The first column holds settings for --set, and the second the words that the message must have. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            integrator.tolerence=1                         | tolerence & Did you mean tolerance?
            integrator.degree=1                            | belongs under [mesh]
            limitter.lower=0                               | Did you mean limiter?
            cells_x=3                                      | section.key=value
            problem.potential=kapa*x & problem.parameters=kappa=1 | potential & kapa & kappa
            problem.potential=y                            | potential & mesh is 1D & only on x, t & cells_y
            problem.initial=1,5                            | initial & comma
            problem.initial=                               | initial: needs a value
            problem.entropy_derivative=                    | entropy_derivative & diffusivity
            problem.diffusivity=1                          | diffusivity & in place of
            problem.initial_file=data.csv                  | initial_file & in place of initial
            mesh.degree=7                                  | degree & 0 to 6
            mesh.x_max=-1                                  | x_m
            mesh.file=gone.msh                             | file & gone.msh
            mesh.cells_y=2 & mesh.geometry=spherical       | geometry & 1D
            mesh.cells_x=900000 & mesh.cells_y=900000      | cells_x & TB of memory
            integrator.end_time=-1                         | end_time
            integrator.output_times=0.05, 7                | output_times
            integrator.tolerance=0                         | tolerance & 1e-13
            limiter.upper=inf                              | upper & leave the setting blank
            integrator.end_time=2024-10-12                 | end_time & is a date
            integrator.output_times=12/10/2024             | output_times & is a date
            limiter.lower=3 & limiter.upper=2              | upper
            plot.times=0,5                                 | times & decimal comma
            problem.initial=sqrt(x - 0.5)                  | initial & x =
            problem.potential=log(x - 2)                   | potential & x =
            limiter.upper=1.5                              | initial & upper
            problem.entropy_derivative=u & problem.initial=x - 3 & problem.mobility=1 | initial & lower
            problem.entropy_derivative=1/u                 | entropy_derivative & backward
            problem.mobility=2 - u                         | mobility & negative
            problem.entropy=u^2                            | entropy & derivative
            """)
    void aBadSettingIsRefusedByName(String overrides, String words) throws IOException {
        String[] options = Arrays.stream(overrides.split(" & "))
                .map(pair -> "--set=" + pair)
                .toArray(String[]::new);
        Outcome.run(folder, HEAT, options).refused(words.split(" & "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            max_step = 0,5           | decimal point
            max_step = .5            | digit on both sides
            scheme = dirk2           | need quotes
            scheme = “dirk2”         | straight quotes
            scheme = "C:\\meshes"    | forward slashes
            start_time = 2024-10-12  | holds a date
            output_times = [08:30:00] | time of day
            max_step = inf           | leave the setting blank
            scheme: dirk2            | equals sign
            end_time = 2             | previously defined
            END_TIME = 2             | given twice
            sheme = "dirk2"          | Did you mean scheme?
            scheme = "dirk5"         | scheme: 'dirk5' is not a choice
            """)
    void aSlipInTheFileIsRefusedWithItsLine(String line, String words) throws IOException {
        Outcome.run(folder, HEAT + line + "\n").refused("case.toml, line 11", words);
    }

    @Test
    void stringsKeepTheirCharactersAndTheRestIsMadePlain() throws IOException {
        Files.writeString(folder.resolve("T−5\u00A0#.csv"), "x,T −5,T -5\n−1,1,7\n1,3,7\n");
        for (String quote : List.of("\"", "'", "\"\"\"", "'''")) {
            String text = HEAT.replace("x_min = 0", "# it's \"typeset\nx_min\u00A0= −1")
                    .replace(
                            "initial = \"2 + cos(pi*x)\"",
                            "initial_file = `T−5\u00A0#.csv`\nu_column = `T −5`".replace("`", quote));
            assertThat(Outcome.run(folder, text).succeeded().number("final_mass"))
                    .isCloseTo(4, within(1e-9));
        }
    }

    @Test
    void aDateInAFormulaOrAnEscapeInAPathIsExplained() throws IOException {
        Outcome.run(folder, HEAT.replace("[limiter]", "parameters = {t0 = 2024-10-12}"))
                .refused("line 8", "holds a date");
        for (String path : List.of("data\\test.csv", "data\\new.csv", "\\run.csv")) {
            Outcome.run(folder, HEAT.replace("initial = \"2 + cos(pi*x)\"", "initial_file = \"" + path + "\""))
                    .refused("line 7", "forward slashes");
        }
    }

    @Test
    void aKeyOutsideAnySectionIsRefused() throws IOException {
        Outcome.run(folder, "degree = 1\n" + HEAT).refused("line 1", "outside any section");
    }

    @Test
    void aMissingKeyNamesItsSection() throws IOException {
        Outcome.run(folder, HEAT.replace("end_time = 0.1", "")).refused("[integrator]: end_time: needs a value");
    }

    @Test
    void inputBeyondTheStatedLimitsIsRefused() throws IOException {
        Outcome.run(folder, HEAT, "--set=problem.initial=" + "1+".repeat(5000) + "1")
                .refused("initial", "10,000");
        Outcome.run(folder, HEAT, "--set=problem.initial=" + "(".repeat(201) + "1" + ")".repeat(201))
                .refused("initial", "200");
        Outcome.run(folder, HEAT + "max_step = " + "[".repeat(100_000)).refused("case.toml");
    }

    @Test
    void aCountInAMeshFileThatItsSizeCannotBackIsRefused() throws IOException {
        Files.writeString(
                folder.resolve("big.msh"), "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2000000000\n1 0 0 0\n");
        Outcome.run(folder, HEAT, "--set=mesh.file=big.msh").refused("file", "line 5");
    }

    @Test
    void storedStatesThatWillNotFitTheHeapAreRefusedWithTheEstimate() throws IOException {
        long perState = 20_000 * (3 + 4) * Double.BYTES;
        long states = Runtime.getRuntime().maxMemory() / perState + 1;
        StringBuilder times = new StringBuilder();
        for (long i = 1; i <= states; i++) {
            times.append(i).append("e-9, ");
        }
        Outcome.run(folder, HEAT, "--set=mesh.cells_x=20000", "--set=integrator.output_times=" + times)
                .refused("output_times", "B of memory");
    }

    @Test
    void filesThatAreMissingOrInTheWayAreRefused() throws IOException {
        Outcome.run(folder.resolve("gone.toml"), folder.resolve("out")).refused("there is no file");
        Outcome.run(folder, HEAT, "--repeat=0").refused("--repeat");
        Files.writeString(folder.resolve("out"), "");
        Outcome.run(folder, HEAT).refused("--out", "in the way");
    }
}
