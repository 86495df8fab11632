package org.gradflow.knime.port;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.gradflow.pipeline.port.StoredFormat;

/** The archive in which KNIME keeps a spec or a port object: one entry, in the value's versioned format. */
final class Archives {
    private static final String ENTRY = "gradflow.bin";
    private static final String DAMAGED = "The stored GradFlow data is damaged. Reset the node and execute it again.";

    private Archives() {}

    /**
     * The entry is stored as it is. Coefficients hardly shrink, and even at level 0 the deflater passes them on in
     * pieces of 512 bytes, which costs more than the extra pass for a stored entry's size and checksum.
     */
    static <V> void write(StoredFormat<V> format, V value, ZipOutputStream out) throws IOException {
        Tally tally = new Tally();
        format.write(value, tally);
        ZipEntry entry = new ZipEntry(ENTRY);
        entry.setMethod(ZipEntry.STORED);
        entry.setSize(tally.size);
        entry.setCrc(tally.checksum.getValue());
        out.putNextEntry(entry);
        format.write(value, out);
        out.closeEntry();
    }

    static <V> V read(StoredFormat<V> format, ZipInputStream in) throws IOException {
        try {
            ZipEntry entry = in.getNextEntry();
            if (entry == null || !ENTRY.equals(entry.getName())) {
                throw new IOException(DAMAGED);
            }
            V value = format.read(in);
            in.closeEntry(); // This is where the archive's checksum is compared.
            return value;
        } catch (ZipException e) {
            throw new IOException(DAMAGED, e);
        }
    }

    /** Keeps only the size and the checksum of what is written. */
    private static final class Tally extends OutputStream {
        private final CRC32 checksum = new CRC32();
        private long size;

        @Override
        public void write(int value) {
            checksum.update(value);
            size++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            checksum.update(bytes, offset, length);
            size += length;
        }
    }
}
