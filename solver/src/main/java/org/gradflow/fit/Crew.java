package org.gradflow.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Threads for solves that do not depend on each other. The calling thread waits, and watches for cancelling. */
final class Crew implements AutoCloseable {
    private static final long POLL_MILLIS = 20;

    private final ExecutorService pool;
    private final BooleanSupplier cancelled;

    Crew(int threads, BooleanSupplier cancelled) {
        this.cancelled = cancelled;
        pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "GradFlow fit");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** The results in the order of the tasks. */
    <T> List<T> all(List<Supplier<T>> tasks) {
        List<Future<T>> futures = new ArrayList<>();
        tasks.forEach(task -> futures.add(pool.submit(task::get)));
        return futures.stream().map(this::await).toList();
    }

    private <T> T await(Future<T> future) {
        while (!cancelled.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
            try {
                return future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                continue;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
        throw new CancellationException("The fit was cancelled.");
    }

    /** Interrupts the solves that still run, and waits until they have let go of their memory. */
    @Override
    public void close() {
        pool.shutdownNow();
        boolean interrupted = Thread.interrupted();
        try {
            pool.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
