package org.gradflow.pipeline.port;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Mutates payloads and seals them again, so that the checksums hide no fault of the decoder. Each must give a value or
 * a clear error, without much memory. -Dgradflow.fuzz sets the number of inputs.
 */
class StoredFormatFuzzTest {
    private static final int INPUTS = Integer.getInteger("gradflow.fuzz", 11_000);
    private static final long MOST_BYTES = 16 << 20;
    private static final int[] COUNTS = {-1, 0, 1, 2, 7, 255, 65_536, 50_000_000, Integer.MAX_VALUE, Integer.MIN_VALUE};
    private static final double[] REALS = {Double.NaN, Double.POSITIVE_INFINITY, -1, 0, Double.MIN_VALUE, 1e308};

    @Test
    void eachMutationGivesAValueOrAClearError() throws IOException {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(20);
        int refused = 0;
        for (Samples.Sample sample : Samples.ALL) {
            byte[] stored = sample.bytes();
            byte[] payload = Samples.payload(stored);
            for (int i = 0; i < INPUTS / Samples.ALL.size(); i++) {
                byte[] mutated = mutated(payload, random);
                byte[] input = Samples.sealed(Samples.kind(stored), sample.version(), mutated.length, mutated);
                long before = thread.getCurrentThreadAllocatedBytes();
                try {
                    Summarized value = Samples.read(sample.format(), input);
                    assertThat(value.summary()).isNotBlank();
                    assertThat(value.details()).isNotEmpty();
                } catch (IOException e) {
                    assertThat(e.getMessage()).startsWith("The stored ").doesNotContain("(null)");
                    refused++;
                }
                assertThat(thread.getCurrentThreadAllocatedBytes() - before)
                        .as("bytes allocated for mutation %d of %s", i, sample.name())
                        .isLessThan(MOST_BYTES);
            }
        }
        assertThat(refused).isBetween(INPUTS / 4, INPUTS - INPUTS / 50);
    }

    private static byte[] mutated(byte[] original, Random random) {
        byte[] bytes = original.clone();
        for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
            // Counts and sizes crowd near the start.
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(bytes.length, 96));
            int room = bytes.length - at;
            int kind = random.nextInt(6);
            if (kind == 0 && room >= Integer.BYTES) {
                ByteBuffer.wrap(bytes).putInt(at, COUNTS[random.nextInt(COUNTS.length)]);
            } else if (kind == 1 && room >= Double.BYTES) {
                ByteBuffer.wrap(bytes).putDouble(at, REALS[random.nextInt(REALS.length)]);
            } else if (kind == 2) {
                bytes = Arrays.copyOf(bytes, random.nextBoolean() ? at : bytes.length + 1 + random.nextInt(9));
            } else if (kind == 3) {
                int from = random.nextInt(bytes.length);
                System.arraycopy(bytes, from, bytes, at, Math.min(16, Math.min(room, bytes.length - from)));
            } else {
                bytes[at] ^= (byte) (1 << random.nextInt(8));
            }
        }
        return bytes;
    }
}
