package org.gradflow.pipeline.table;

/**
 * One column of a {@link Table}.
 *
 * @param integer whether its values are counts that fit an {@code int}
 */
public record Column(String name, boolean integer) {
    /** A column of real numbers. */
    public static Column number(String name) {
        return new Column(name, false);
    }

    /** A column of counts. */
    public static Column count(String name) {
        return new Column(name, true);
    }
}
