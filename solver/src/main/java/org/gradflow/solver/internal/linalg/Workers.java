package org.gradflow.solver.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one run. The calling thread is worker 0; with a count of one no thread is started.
 *
 * <p>A Newton iteration has dozens of parallel loops of well under a millisecond, so a helper spins briefly before it
 * parks. An executor's hand-over would cost as much as the loop.
 */
public final class Workers implements AutoCloseable {
    private static final int CELLS_PER_PIECE = 32;

    /** So few cells are taken in one go: in a sum, and by a thread that is alone. */
    private static final int CELLS_ALONE = 128;

    private static final long SPIN_NANOS = 500_000;

    /** One of several independent pieces of work. */
    @FunctionalInterface
    public interface Piece {
        void run(int worker, int piece);
    }

    /** Work on the cells {@code from <= cell < to}. */
    @FunctionalInterface
    public interface Range {
        void run(int worker, int from, int to);
    }

    /** The share of a sum that the cells {@code from <= cell < to} contribute. */
    @FunctionalInterface
    public interface Summand {
        double of(int worker, int from, int to);
    }

    private final int count;
    private final BooleanSupplier cancelled;
    private final Cores cores;
    private final List<Thread> helpers = new ArrayList<>();
    private volatile @Nullable Job job;
    private volatile boolean closed;
    private boolean thrown;
    private boolean held;

    /**
     * Soon after {@code cancelled} turns true a loop throws {@link CancellationException}. That happens once, so that
     * the results so far can still be put together.
     */
    public Workers(int count, BooleanSupplier cancelled) {
        this(count, cancelled, Cores.MACHINE);
    }

    private Workers(int count, BooleanSupplier cancelled, Cores cores) {
        this.count = count;
        this.cancelled = cancelled;
        this.cores = cores;
        cores.enter(count);
        for (int worker = 1; worker < count; worker++) {
            int index = worker;
            Thread helper = new Thread(() -> help(index), "gradflow-worker-" + worker);
            helper.setDaemon(true);
            helpers.add(helper);
        }
        helpers.forEach(Thread::start);
    }

    /** The calling thread alone, cancelled by interrupting it. */
    public static Workers single() {
        return new Workers(1, Thread.currentThread()::isInterrupted, new Cores(1));
    }

    /** One workspace for each worker, by the worker's index. */
    public <T> List<T> each(Supplier<T> workspace) {
        List<T> all = new ArrayList<>();
        for (int worker = 0; worker < count; worker++) {
            all.add(workspace.get());
        }
        return all;
    }

    /** Lets a cancellation through, between long pieces of work that are not loops of this class. */
    public void checkpoint() {
        checkCancelled(0);
    }

    /** Does what must not be left half done. A cancellation waits until afterwards. */
    public void uninterrupted(Runnable work) {
        held = true;
        try {
            work.run();
        } finally {
            held = false;
        }
    }

    public void forCells(int cells, Range range) {
        if (cells <= CELLS_ALONE && cores.share(count) == 1) {
            checkCancelled(0);
            range.run(0, 0, cells);
            return;
        }
        forPieces(pieces(cells), (worker, piece) -> range.run(worker, start(piece), end(piece, cells)));
    }

    /** A sum over cells, in an order that does not depend on the number of threads. */
    public double sum(int cells, Summand summand) {
        if (cells <= CELLS_ALONE) {
            checkCancelled(0);
            return summand.of(0, 0, cells);
        }
        double[] shares = new double[pieces(cells)];
        forPieces(
                shares.length, (worker, piece) -> shares[piece] = summand.of(worker, start(piece), end(piece, cells)));
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        return sum;
    }

    public void forPieces(int pieces, Piece work) {
        int share = cores.share(count);
        if (share == 1 || pieces == 1) {
            for (int piece = 0; piece < pieces; piece++) {
                checkCancelled(piece);
                work.run(0, piece);
            }
            return;
        }
        Job started = new Job(pieces, work, share);
        job = started;
        helpers.subList(0, share - 1).forEach(LockSupport::unpark);
        started.work(0);
        for (long since = System.nanoTime(); started.unfinished.get() > 0; ) {
            if (System.nanoTime() - since < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                Thread.yield();
            }
        }
        Throwable failure = started.failure;
        if (failure instanceof RuntimeException exception) {
            throw exception;
        } else if (failure instanceof Error error) {
            throw error;
        }
    }

    @Override
    public void close() {
        if (!closed) {
            cores.leave(count);
        }
        closed = true;
        helpers.forEach(LockSupport::unpark);
    }

    private static int pieces(int cells) {
        return (cells + CELLS_PER_PIECE - 1) / CELLS_PER_PIECE;
    }

    private static int start(int piece) {
        return piece * CELLS_PER_PIECE;
    }

    private static int end(int piece, int cells) {
        return Math.min(cells, start(piece + 1));
    }

    private void checkCancelled(int turn) {
        if (turn % 4 == 0 && !thrown && !held && cancelled.getAsBoolean()) {
            thrown = true;
            throw new CancellationException();
        }
    }

    private void help(int worker) {
        Job done = null;
        long idleSince = System.nanoTime();
        while (!closed) {
            Job next = job;
            if (next != null && next != done && worker < next.share) {
                next.work(worker);
                done = next;
                idleSince = System.nanoTime();
            } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park();
            }
        }
    }

    /**
     * Each worker starts on its own run of the pieces, which is the same from one loop to the next, so that the data
     * stays in its core's cache. Then it helps the others, from the far end of their runs.
     */
    private final class Job {
        /** Two runs' counters lie this far apart, on different cache lines. */
        private static final int SPACING = 16;

        private final Piece work;
        private final int share;

        /** By run: its first piece that has not been taken in the upper half, and its end in the lower. */
        private final AtomicLongArray runs;

        private final AtomicInteger unfinished;
        private volatile @Nullable Throwable failure;

        Job(int pieces, Piece work, int share) {
            this.share = share;
            this.work = work;
            unfinished = new AtomicInteger(pieces);
            runs = new AtomicLongArray(SPACING * share);
            for (int run = 0; run < share; run++) {
                runs.set(SPACING * run, (long) run * pieces / share << Integer.SIZE | (run + 1L) * pieces / share);
            }
        }

        void work(int worker) {
            int done = 0;
            for (int i = 0; i < share; i++) {
                int run = SPACING * ((worker + i) % share);
                for (int piece = take(run, i == 0); piece >= 0; piece = take(run, i == 0)) {
                    run(worker, piece, done++);
                }
            }
            unfinished.addAndGet(-done);
        }

        /** A run's first or last piece; -1 if it has none left. */
        private int take(int run, boolean first) {
            while (true) {
                long left = runs.get(run);
                int from = (int) (left >> Integer.SIZE);
                if (from == (int) left) {
                    return -1;
                }
                if (runs.compareAndSet(run, left, first ? left + (1L << Integer.SIZE) : left - 1)) {
                    return first ? from : (int) left - 1;
                }
            }
        }

        private void run(int worker, int piece, int turn) {
            try {
                if (worker == 0) {
                    checkCancelled(turn);
                }
                if (failure == null) {
                    work.run(worker, piece);
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }
    }
}
