package org.gradflow.solver.internal.linalg;

/**
 * Shares the cores among the runs that go on at the same time. Helpers spin between loops, so more of them than cores
 * would slow every run down. A share is asked for at each loop, and so grows again when another run ends.
 */
final class Cores {
    static final Cores MACHINE = new Cores(Runtime.getRuntime().availableProcessors());

    private final int count;
    private volatile int runs;
    private volatile int threads;

    Cores(int count) {
        this.count = count;
    }

    synchronized void enter(int wanted) {
        runs++;
        threads += wanted;
    }

    synchronized void leave(int wanted) {
        runs--;
        threads -= wanted;
    }

    /** For a run that has entered: all it wants if it is alone, and else an even share or what the others leave. */
    int share(int wanted) {
        int running = runs;
        return running <= 1
                ? wanted
                : Math.max(1, Math.min(wanted, Math.max(count / running, count - (threads - wanted))));
    }
}
