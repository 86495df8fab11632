package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gradflow.InvalidInputException;
import org.gradflow.Mutator;
import org.junit.jupiter.api.Test;

class GmshFuzzTest {
    private static final List<String> WORDS = List.of(
            ("0 -1 0.5 1e-9 1e49 1e-320 1e999 NaN 1,5 2147483647 4294967297 -9223372036854775808 99999999999999999999"
                            + " 2.2 4.1 \" \n $ $Nodes $EndNodes $Elements $Entities $PhysicalNames $Periodic")
                    .split(" "));

    @Test
    void damagedTextGivesASoundMeshOrAShortMessage() {
        List<String> samples = Stream.of("2.2", "4.1", "4.0", "2.2-parametric", "4.1-parts", "4.1-order-3")
                .map(kind -> MeshChecks.resource("plate-" + kind + ".msh"))
                .toList();
        Mutator mutator = new Mutator(1, samples, WORDS);
        fuzz(() -> mutator.next().getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void damagedBinaryGivesASoundMeshOrAShortMessage() {
        List<byte[]> samples = Stream.of("2.2", "4.1", "4.1-parts")
                .map(kind -> MeshChecks.bytes("plate-" + kind + "-binary.msh"))
                .toList();
        Random random = new Random(1);
        fuzz(() -> {
            byte[] bytes = samples.get(random.nextInt(samples.size())).clone();
            do {
                bytes[random.nextInt(bytes.length)] ^= (byte) (random.nextBoolean() ? 1 << random.nextInt(8) : -1);
            } while (random.nextBoolean());
            return random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
        });
    }

    private static void fuzz(Supplier<byte[]> inputs) {
        int runs = Mutator.runs(3000);
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            byte[] content = inputs.get();
            try {
                long announced = GmshReader.countCells(content);
                Mesh mesh = GmshReader.readBytes(content);
                MeshChecks.assertSound(mesh);
                assertThat(announced).isGreaterThanOrEqualTo(mesh.cellCount());
                double[] centre = MeshChecks.point(mesh, new Location(run % mesh.cellCount(), 0, 0));
                assertThat(mesh.locate(centre[0], centre[1])).isPresent();
            } catch (InvalidInputException e) {
                refused++;
                assertThat(e.getMessage())
                        .startsWith("file: ")
                        .hasSizeLessThan(400)
                        .doesNotContain("\n");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("on input " + run + ":\n" + new String(content, StandardCharsets.UTF_8), e);
            }
        }
        assertThat(refused).as("both outcomes are exercised").isBetween(runs / 20, runs - runs / 20);
    }
}
