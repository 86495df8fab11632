package org.gradflow.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gradflow.InvalidInputException;
import org.gradflow.Mutator;
import org.junit.jupiter.api.Test;

class GmshFuzzTest {
    private static final List<String> WORDS = List.of(
            ("0 -1 0.5 1e-9 1e49 1e-320 1e999 NaN 1,5 2147483647 4294967297 -9223372036854775808 99999999999999999999"
                            + " 2.2 4.1 \" \n $ $Nodes $EndNodes $Elements $Entities $PhysicalNames $Periodic")
                    .split(" "));

    @Test
    void damageGivesASoundMeshOrAShortMessage() {
        List<String> samples = List.of(MeshChecks.resource("plate-2.2.msh"), MeshChecks.resource("plate-4.1.msh"));
        Mutator mutator = new Mutator(1, samples, WORDS);
        int runs = Mutator.runs(3000);
        int refused = 0;
        for (int run = 0; run < runs; run++) {
            String text = mutator.next();
            try {
                Mesh mesh = GmshReader.read(text);
                MeshChecks.assertSound(mesh);
                double[] centre = MeshChecks.point(mesh, new Location(run % mesh.cellCount(), 0, 0));
                assertThat(mesh.locate(centre[0], centre[1])).isPresent();
            } catch (InvalidInputException e) {
                refused++;
                assertThat(e.getMessage())
                        .startsWith("file: ")
                        .hasSizeLessThan(400)
                        .doesNotContain("\n");
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("on input:\n" + text, e);
            }
        }
        assertThat(refused).as("both outcomes are exercised").isBetween(runs / 20, runs - runs / 20);
    }
}
