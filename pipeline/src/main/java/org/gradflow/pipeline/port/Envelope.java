package org.gradflow.pipeline.port;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.zip.CRC32C;
import org.gradflow.pipeline.io.Heap;

/**
 * The frame around every stored payload: a header with the kind, the version and the length, then the payload in
 * blocks. The header and each block end with their CRC-32C.
 *
 * <p>A block is checked before any of it is decoded, so damage cannot mislead. Before a count is believed, the blocks
 * that would back it are fetched, so a forged length cannot either.
 */
final class Envelope {
    /** Small enough to stay in cache between copying and summing. */
    static final int BLOCK_BYTES = 1 << 17;

    private static final byte[] MAGIC = "GRADFLOW".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + 2 * Integer.BYTES + Long.BYTES;

    private Envelope() {}

    /** A refusal whose message is fit to show as it is, after the words "The stored solution". */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }

    /** Writes the header, and returns the stream for the payload. Closing that leaves {@code out} open. */
    static OutputStream seal(OutputStream out, int kind, int version, long length) throws IOException {
        byte[] header = ByteBuffer.allocate(HEADER_BYTES)
                .put(MAGIC)
                .putInt(kind)
                .putInt(version)
                .putLong(length)
                .array();
        writeChecked(out, header, header.length);
        return new BlockWriter(out);
    }

    /** Reads and checks the header. The payload reads no byte beyond its own end. */
    static Payload open(InputStream in, int kind, int newestVersion) throws IOException {
        byte[] header = readFully(in, new byte[HEADER_BYTES], HEADER_BYTES);
        if (!Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new IllegalArgumentException("it does not start as GradFlow's data does");
        }
        verify(in, header, HEADER_BYTES);
        ByteBuffer fields = ByteBuffer.wrap(header, MAGIC.length, HEADER_BYTES - MAGIC.length);
        int storedKind = fields.getInt();
        int version = fields.getInt();
        long length = fields.getLong();
        if (storedKind != kind || version < 1 || length < 0) {
            throw new IllegalArgumentException("its header describes something else");
        }
        if (version > newestVersion) {
            throw new Refusal("was written by a newer GradFlow, in format " + version + "; this one reads up to format "
                    + newestVersion + ". Update GradFlow, or reset the node and execute it again.");
        }
        String shortage = Heap.shortage((double) length).orElse("");
        if (!shortage.isEmpty()) {
            throw new Refusal("needs " + shortage + ".");
        }
        return new Payload(in, version, length);
    }

    private static void writeChecked(OutputStream out, byte[] bytes, int length) throws IOException {
        out.write(bytes, 0, length);
        out.write(checksum(bytes, length));
    }

    private static void verify(InputStream in, byte[] bytes, int length) throws IOException {
        if (!Arrays.equals(readFully(in, new byte[Integer.BYTES], Integer.BYTES), checksum(bytes, length))) {
            throw new IllegalArgumentException("a checksum does not match");
        }
    }

    private static byte[] checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
    }

    private static byte[] readFully(InputStream in, byte[] bytes, int length) throws IOException {
        if (in.readNBytes(bytes, 0, length) < length) {
            throw new EOFException();
        }
        return bytes;
    }

    private static final class BlockWriter extends OutputStream {
        private final OutputStream out;
        private final byte[] block = new byte[BLOCK_BYTES];
        private int filled;

        BlockWriter(OutputStream out) {
            this.out = out;
        }

        @Override
        public void write(int value) throws IOException {
            block[filled++] = (byte) value;
            emitIfFull();
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            for (int done = 0; done < length; ) {
                int part = Math.min(length - done, BLOCK_BYTES - filled);
                System.arraycopy(bytes, offset + done, block, filled, part);
                filled += part;
                done += part;
                emitIfFull();
            }
        }

        private void emitIfFull() throws IOException {
            if (filled == BLOCK_BYTES) {
                writeChecked(out, block, filled);
                filled = 0;
            }
        }

        @Override
        public void close() throws IOException {
            if (filled > 0) {
                writeChecked(out, block, filled);
                filled = 0;
            }
            out.flush();
        }
    }

    /** The checked bytes of a payload. Blocks are reused, so reading costs little memory beyond the value itself. */
    static final class Payload extends InputStream {
        private final InputStream in;
        private final Deque<ByteBuffer> fetched = new ArrayDeque<>();
        private final Deque<byte[]> spare = new ArrayDeque<>();
        private final int version;
        private long remaining;
        private long unfetched;

        Payload(InputStream in, int version, long length) {
            this.in = in;
            this.version = version;
            this.remaining = length;
            this.unfetched = length;
        }

        int version() {
            return version;
        }

        /** By the header's word. */
        long remaining() {
            return remaining;
        }

        /** Proves that this many of the remaining bytes are really there. */
        void fetch(long bytes) throws IOException {
            while (remaining - unfetched < bytes) {
                int length = (int) Math.min(unfetched, BLOCK_BYTES);
                byte[] block = spare.isEmpty() ? new byte[length] : spare.pop();
                readFully(in, block, length);
                verify(in, block, length);
                fetched.add(ByteBuffer.wrap(block, 0, length));
                unfetched -= length;
            }
        }

        @Override
        public int read() throws IOException {
            if (remaining == 0) {
                return -1;
            }
            int value = current().get() & 0xFF;
            remaining--;
            return value;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            Objects.checkFromIndexSize(offset, length, bytes.length);
            if (remaining == 0) {
                return length == 0 ? 0 : -1;
            }
            ByteBuffer block = current();
            int part = Math.min(length, block.remaining());
            block.get(bytes, offset, part);
            remaining -= part;
            return part;
        }

        private ByteBuffer current() throws IOException {
            if (!fetched.isEmpty() && !fetched.getFirst().hasRemaining()) {
                spare.push(fetched.removeFirst().array());
            }
            fetch(1);
            return fetched.getFirst();
        }
    }
}
