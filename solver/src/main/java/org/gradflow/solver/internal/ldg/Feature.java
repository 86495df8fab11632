package org.gradflow.solver.internal.ldg;

import org.gradflow.solver.internal.codelet.Slice;
import org.gradflow.solver.internal.codelet.Value;

/** The bits that choose a variant of a kernel. A kernel has no code for what it is not asked for. */
final class Feature {
    /** The metric has entries off its diagonal. */
    static final int SKEWED = 1;

    /** The penalty is the whole flux. */
    static final int FACES_ONLY = 2;

    static final int UNPENALIZED = 4;

    /** The pressure changes in the cell. */
    static final int PRESSURE = 8;

    /** The density changes in the cell, and the term has a coefficient that depends on it. */
    static final int DENSITY = 16;

    /** The pressure changes beyond the cell's faces, and nothing within it. */
    static final int BEYOND = 32;

    /** The flux leaves through an open face. */
    static final int LEAKING = 64;

    static final int COMBINATIONS = 128;

    private Feature() {}

    /** Entries of a slice if the feature is there, and else zeros. */
    static Value[] changes(int features, int feature, Slice slice, int first, int count, int stride) {
        return has(features, feature) ? slice.get(first, count, stride) : Value.zeros(count);
    }

    static boolean has(int features, int feature) {
        return (features & feature) != 0;
    }
}
