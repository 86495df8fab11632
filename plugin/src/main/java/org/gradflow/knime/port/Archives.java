package org.gradflow.knime.port;

import java.io.IOException;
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

    static <V> void write(StoredFormat<V> format, V value, ZipOutputStream out) throws IOException {
        out.putNextEntry(new ZipEntry(ENTRY));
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
}
