package org.gradflow.pipeline.port;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.gradflow.pipeline.Fixtures.limited;
import static org.gradflow.pipeline.Fixtures.mesh;
import static org.gradflow.pipeline.Fixtures.problem;
import static org.gradflow.pipeline.Fixtures.solve;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.gradflow.pipeline.Fixtures;
import org.gradflow.pipeline.node.DirkIntegrator;
import org.gradflow.solver.Solution;
import org.junit.jupiter.api.Test;

class StoredFormatTest {
    private static final Samples.Sample PROBLEM = Samples.ALL.get(2);

    @Test
    void aSolutionOfSeveralBlocksComesBackBitForBit() throws IOException {
        MeshValue mesh = mesh("x_min=-2", "x_max=2", "cells_x=500", "grading_x=2");
        SolutionValue value = solve(limited(problem(mesh, "entropy=u^2", "initial=max(1 - x^2, 0)")), "end_time=1e-3");
        byte[] bytes = Samples.write(StoredFormat.SOLUTION, value);
        assertThat(bytes.length).isGreaterThan(Envelope.BLOCK_BYTES);

        ByteArrayInputStream followed = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 5));
        SolutionValue read = StoredFormat.SOLUTION.read(followed);
        assertThat(followed.available()).isEqualTo(5);
        assertThat(read.problem()).isEqualTo(value.problem());
        assertThat(read.details()).isEqualTo(value.details());
        Solution expected = value.solution();
        assertThat(read.solution().steps()).isEqualTo(expected.steps());
        assertThat(read.solution().bounds()).isEqualTo(expected.bounds());
        for (int i = 0; i < expected.snapshots().size(); i++) {
            assertThat(read.solution().snapshots().get(i).coefficients())
                    .isEqualTo(expected.snapshots().get(i).coefficients());
            assertThat(read.solution().snapshots().get(i).multipliers())
                    .isEqualTo(expected.snapshots().get(i).multipliers());
        }
    }

    @Test
    void anAdaptedSolutionOfTwoSpeciesComesBackBitForBit() throws IOException {
        SolutionValue value = solve(Fixtures.pulse(), "end_time=0.5", "accuracy=1e-2");
        SolutionValue read = Samples.read(StoredFormat.SOLUTION, Samples.write(StoredFormat.SOLUTION, value));
        assertThat(read.details()).isEqualTo(value.details());
        assertThat(read.solution().details())
                .usingRecursiveComparison()
                .isEqualTo(value.solution().details());
        assertThat(Fixtures.rows(DirkIntegrator.table(read)))
                .containsExactlyElementsOf(Fixtures.rows(DirkIntegrator.table(value)));
    }

    @Test
    void everyFlippedByteAndEveryTruncationIsFound() throws IOException {
        byte[] sound = PROBLEM.bytes();
        for (int i = 0; i < sound.length; i++) {
            byte[] flipped = sound.clone();
            flipped[i] ^= 4;
            assertRefused(flipped, "is damaged");
            assertRefused(Arrays.copyOf(sound, i), "ends too soon");
        }
    }

    @Test
    void aNewerVersionAsksForAnUpdate() throws IOException {
        byte[] payload = Samples.payload(PROBLEM.bytes());
        assertRefused(Samples.sealed(3, StoredFormat.VERSION + 1, payload.length, payload), "Update GradFlow");
    }

    @Test
    void anotherKindIsRefused() throws IOException {
        assertRefused(Samples.ALL.get(0).bytes(), "something else");
    }

    @Test
    void aValueTooLargeForTheHeapIsRefusedWithTheEstimate() throws IOException {
        assertRefused(Samples.sealed(3, 1, 5_000_000_000_000L, new byte[0]), "needs about 5 TB of memory");
    }

    @Test
    void aCountThatTheSizeCannotBackIsRefused() throws IOException {
        byte[] payload = Samples.payload(PROBLEM.bytes());
        int lengthOfU = payload.length - 3 * Double.BYTES - Integer.BYTES;
        ByteBuffer.wrap(payload).putInt(lengthOfU, 2_000_000_000);
        assertRefused(Samples.sealed(3, 1, payload.length, payload), "2000000000 items where only 24 bytes remain");
        ByteBuffer.wrap(payload).putInt(lengthOfU, 10_000_000);
        assertRefused(Samples.sealed(3, 1, 100_000_000, payload), "ends too soon");
    }

    private static void assertRefused(byte[] bytes, String words) {
        assertThatIOException()
                .isThrownBy(() -> Samples.read(StoredFormat.PROBLEM, bytes))
                .withMessageStartingWith("The stored problem ")
                .withMessageContaining(words);
    }
}
