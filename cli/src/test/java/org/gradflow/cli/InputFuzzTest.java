package org.gradflow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.gradflow.InvalidInputException;
import org.gradflow.pipeline.node.Feedback;
import org.gradflow.pipeline.node.ProblemDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each mutated case is accepted or clearly refused before it runs. -Dgradflow.fuzz sets the number of inputs. */
class InputFuzzTest {
    private static final int INPUTS = Integer.getInteger("gradflow.fuzz", 1500);
    private static final String DATA = "Profile\nx;note;u (mol)\n0;\"a;b\";1,5\n0,5;;NA\n1;;2e-1\n";
    private static final String CASE = """
            [mesh]
            x_min = 0
            x_max = "pi/3"
            cells_x = 4
            [problem]
            entropy = "a*u^2"
            parameters = {a = 2, b = 0.5}
            initial_file = "data.csv"
            boundary = "left: value = 1 + t; right: inflow = -b*u"
            [limiter]
            lower = 0
            [integrator]
            end_time = 1
            output_times = [0.25, "1/2"]
            scheme = "dirk3"
            """;
    private static final List<String> PIECES = List.of(
            "",
            "",
            "\n",
            " ",
            "\t",
            "\"",
            "'",
            ",",
            ";",
            ":",
            ".",
            "=",
            "[",
            "]",
            "{",
            "(",
            ")",
            "#",
            "\\",
            "-",
            "0",
            "9",
            "e308",
            "nan",
            "inf",
            "true",
            "all",
            "u",
            "\0",
            "é",
            "−",
            "\uD83D\uDE00",
            "1979-05-27");

    @TempDir
    Path folder;

    @Test
    void eachMutationIsAcceptedOrClearlyRefused() throws IOException {
        Random random = new Random(7);
        int refused = 0;
        for (int i = 0; i < INPUTS; i++) {
            String caseText = i % 3 == 0 ? CASE : mutated(CASE, random);
            String data = i % 3 == 0 ? mutated(DATA, random) : DATA;
            Files.write(folder.resolve("data.csv"), data.getBytes(StandardCharsets.UTF_8));
            Path file = Files.write(folder.resolve("case.toml"), caseText.getBytes(StandardCharsets.UTF_8));
            try {
                CaseRun.prepare(CaseFile.read(file, List.of(), Feedback.NONE), Feedback.NONE);
            } catch (InvalidInputException e) {
                assertThat(e.problem()).as(caseText + data).isNotBlank().doesNotContain("Exception", "null.");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("crashed on:\n" + caseText + data, e);
            }
        }
        assertThat(refused).isBetween(INPUTS / 4, INPUTS - INPUTS / 20);
    }

    @Test
    void eachMutatedTableIsReadOrClearlyRefused() throws IOException {
        List<String> tables = List.of(
                "# run 7\nx (mm)  u [mol / l]  sd\n0 1.5 9\n# 1 2 3\n2 2.5 9\n",
                "\"x\" \"u\"\n\"1\" 0 1\n\"2\" 1 5\n",
                "well,x,u,2019\n,m,1/m3,\n#2,0,1,\"two\nlines\"\nB,1,NA,7\nC,2,3,7\n",
                "depth;density\n0,5;1\n1,5;2\n");
        Random random = new Random(7);
        int refused = 0;
        for (int i = 0; i < INPUTS; i++) {
            String data = mutated(mutated(tables.get(i % tables.size()), random), random);
            Path file = Files.write(folder.resolve("data.csv"), data.getBytes(StandardCharsets.UTF_8));
            try {
                assertThat(MeasurementFile.read(file, ProblemDefinition.SETTINGS.defaults(), 1, Feedback.NONE)
                                .u())
                        .isNotEmpty();
            } catch (InvalidInputException e) {
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("crashed on:\n" + data, e);
            }
        }
        assertThat(refused).isBetween(INPUTS / 10, INPUTS - INPUTS / 10);
    }

    private static String mutated(String text, Random random) {
        StringBuilder changed = new StringBuilder(text);
        for (int left = 1 + random.nextInt(2); left > 0; left--) {
            int at = random.nextInt(changed.length());
            changed.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
        }
        return changed.toString();
    }
}
