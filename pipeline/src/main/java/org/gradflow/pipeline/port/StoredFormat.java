package org.gradflow.pipeline.port;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * How one kind of port value or spec is stored: versioned, checksummed and self-contained.
 *
 * @param <T> what is stored
 */
public final class StoredFormat<T> {
    public static final StoredFormat<MeshValue> MESH = new StoredFormat<>(1, "mesh", Encoder::mesh, Decoder::mesh);
    public static final StoredFormat<ProblemSpec> PROBLEM_SPEC =
            new StoredFormat<>(2, "problem spec", Encoder::problemSpec, Decoder::problemSpec);
    public static final StoredFormat<ProblemValue> PROBLEM =
            new StoredFormat<>(3, "problem", Encoder::problem, Decoder::problem);
    public static final StoredFormat<SolutionSpec> SOLUTION_SPEC =
            new StoredFormat<>(4, "solution spec", Encoder::solutionSpec, Decoder::solutionSpec);
    public static final StoredFormat<SolutionValue> SOLUTION =
            new StoredFormat<>(5, "solution", Encoder::solution, Decoder::solution);

    static final int VERSION = 2;

    private interface Writer<T> {
        void write(Encoder out, T value) throws IOException;
    }

    private interface Reader<T> {
        T read(Decoder in) throws IOException;
    }

    private final int kind;
    private final String noun;
    private final Writer<T> writer;
    private final Reader<T> reader;

    private StoredFormat(int kind, String noun, Writer<T> writer, Reader<T> reader) {
        this.kind = kind;
        this.noun = noun;
        this.writer = writer;
        this.reader = reader;
    }

    /** Writes the value, and leaves the stream open. */
    public void write(T value, OutputStream out) throws IOException {
        ByteCounter counter = new ByteCounter();
        writer.write(new Encoder(counter), value);
        try (Encoder encoder = new Encoder(Envelope.seal(out, kind, VERSION, counter.bytes))) {
            writer.write(encoder, value);
        }
    }

    /**
     * Reads one value and no byte more, and leaves the stream open.
     *
     * @throws IOException with a message for the user, if the data is damaged, too new, or too large for the heap
     */
    public T read(InputStream in) throws IOException {
        try {
            Decoder decoder = new Decoder(Envelope.open(in, kind, VERSION));
            T value = reader.read(decoder);
            decoder.requireEnd();
            return value;
        } catch (Envelope.Refusal e) {
            throw new IOException("The stored " + noun + " " + e.getMessage(), e);
        } catch (EOFException e) {
            throw damaged("it ends too soon", e);
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(String.valueOf(e.getMessage()), e);
        }
    }

    private IOException damaged(String fault, Exception cause) {
        return new IOException(
                "The stored " + noun + " is damaged (" + fault + "). Reset the node and execute it again.", cause);
    }

    private static final class ByteCounter extends OutputStream {
        private long bytes;

        @Override
        public void write(int value) {
            bytes++;
        }

        @Override
        public void write(byte[] values, int offset, int length) {
            bytes += length;
        }
    }
}
