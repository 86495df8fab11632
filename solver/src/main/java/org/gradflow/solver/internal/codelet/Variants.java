package org.gradflow.solver.internal.codelet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The variants of a kernel, each compiled when it is first asked for. Safe for all threads.
 *
 * @param <T> the kernel's interface
 */
public final class Variants<T> {
    private final IntFunction<T> compiler;
    private final List<@Nullable T> compiled;

    public Variants(int count, IntFunction<T> compiler) {
        this.compiler = compiler;
        compiled = new ArrayList<>(Collections.nCopies(count, null));
    }

    /** A kernel has no state, so a thread that sees one may use it without a lock. */
    public T get(int variant) {
        T kernel = compiled.get(variant);
        return kernel != null ? kernel : compile(variant);
    }

    private synchronized T compile(int variant) {
        T kernel = compiled.get(variant);
        if (kernel == null) {
            kernel = compiler.apply(variant);
            compiled.set(variant, kernel);
        }
        return kernel;
    }
}
