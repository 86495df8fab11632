package org.gradflow.pipeline.io;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/**
 * Shares the heap among runs that start at the same time, as the branches of a workflow do. Each may fit alone while
 * together they do not, so a run waits until there is room beside the others, or until it is alone.
 */
public final class Reservations {
    /** Those of this JVM. */
    public static final Reservations HEAP = new Reservations(Heap::free);

    private static final long MILLISECONDS_BETWEEN_LOOKS = 100;

    private final DoubleSupplier free;
    private double reserved;
    private int holders;

    /** Memory that is set aside until this is closed. */
    public interface Reservation extends AutoCloseable {
        @Override
        void close();
    }

    /** @param free the bytes that are not in use */
    Reservations(DoubleSupplier free) {
        this.free = free;
    }

    /**
     * Sets memory aside. What another run has reserved counts in full, since it may not have allocated it yet.
     *
     * @param onWait called once, if there is no room at first
     * @throws CancellationException if {@code cancelled} turns true or the thread is interrupted while it waits
     */
    public synchronized Reservation reserve(double bytes, Runnable onWait, BooleanSupplier cancelled) {
        if (!hasRoom(bytes)) {
            onWait.run();
        }
        while (!hasRoom(bytes)) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            try {
                wait(MILLISECONDS_BETWEEN_LOOKS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        reserved += bytes;
        holders++;
        return () -> release(bytes);
    }

    private boolean hasRoom(double bytes) {
        return holders == 0 || reserved + bytes <= free.getAsDouble();
    }

    private synchronized void release(double bytes) {
        holders--;
        reserved = holders == 0 ? 0 : reserved - bytes;
        notifyAll();
    }
}
