package org.gradflow.pipeline.port;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;

/** The stored samples, and ways to take an envelope apart and seal it again. */
final class Samples {
    record Sample(int version, String name, StoredFormat<? extends Summarized> format) {
        byte[] bytes() throws IOException {
            try (InputStream in = Objects.requireNonNull(
                    Samples.class.getResourceAsStream("/stored/v" + version + "/" + name + ".bin"))) {
                return in.readAllBytes();
            }
        }
    }

    static final List<Sample> ALL = List.of(
            new Sample(1, "mesh", StoredFormat.MESH),
            new Sample(1, "problem-spec", StoredFormat.PROBLEM_SPEC),
            new Sample(1, "problem", StoredFormat.PROBLEM),
            new Sample(1, "solution-spec", StoredFormat.SOLUTION_SPEC),
            new Sample(1, "solution-1d", StoredFormat.SOLUTION),
            new Sample(1, "solution-2d", StoredFormat.SOLUTION),
            new Sample(2, "problem-spec", StoredFormat.PROBLEM_SPEC),
            new Sample(2, "problem", StoredFormat.PROBLEM),
            new Sample(2, "solution-spec", StoredFormat.SOLUTION_SPEC),
            new Sample(2, "solution-1d", StoredFormat.SOLUTION),
            new Sample(2, "solution-2d", StoredFormat.SOLUTION));

    private static final int KIND_AT = 8;

    private Samples() {}

    static <T> byte[] write(StoredFormat<T> format, T value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        format.write(value, bytes);
        return bytes.toByteArray();
    }

    static <T> T read(StoredFormat<T> format, byte[] bytes) throws IOException {
        return format.read(new ByteArrayInputStream(bytes));
    }

    static int kind(byte[] stored) {
        return ByteBuffer.wrap(stored).getInt(KIND_AT);
    }

    static byte[] payload(byte[] stored) throws IOException {
        return Envelope.open(new ByteArrayInputStream(stored), kind(stored), StoredFormat.VERSION)
                .readAllBytes();
    }

    /** An envelope with sound checksums, whatever it holds and claims. */
    static byte[] sealed(int kind, int version, long length, byte[] payload) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = Envelope.seal(bytes, kind, version, length)) {
            out.write(payload);
        }
        return bytes.toByteArray();
    }
}
