package org.gradflow.pipeline.io;

import java.util.Optional;
import org.gradflow.pipeline.table.Numbers;

/** Refuses what cannot fit in memory before any of it is allocated. */
public final class Heap {
    private Heap() {}

    /** If this many bytes exceed the heap's limit, words that say so: "needs about 12 GB, but ...". */
    public static Optional<String> shortage(double bytes) {
        long limit = Runtime.getRuntime().maxMemory();
        return bytes <= limit
                ? Optional.empty()
                : Optional.of("about " + size(bytes) + " of memory, but Java may use only " + size(limit)
                        + " (-Xmx, in knime.ini or in JAVA_OPTS)");
    }

    /** The bytes that Java may still use. Garbage counts as used. */
    static double free() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    /** A size such as "1.5 GB". */
    public static String size(double bytes) {
        String[] units = {"bytes", "kB", "MB", "GB", "TB"};
        int unit = (int) Math.max(0, Math.min(units.length - 1, Math.floor(Math.log10(bytes) / 3)));
        return Numbers.rounded(bytes / Math.pow(1000, unit), 3) + " " + units[unit];
    }
}
