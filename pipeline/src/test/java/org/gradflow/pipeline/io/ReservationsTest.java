package org.gradflow.pipeline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.gradflow.pipeline.io.Reservations.Reservation;
import org.junit.jupiter.api.Test;

class ReservationsTest {
    private final Reservations heap = new Reservations(() -> 100);

    @Test
    void runsThatFitTogetherDoNotWaitAndNeitherDoesOneAlone() {
        List<String> waited = new ArrayList<>();
        heap.reserve(500, () -> waited.add("alone"), () -> true).close();
        heap.reserve(60, () -> waited.add("first"), () -> true);
        heap.reserve(40, () -> waited.add("second"), () -> true);
        assertThat(waited).isEmpty();
    }

    @Test
    void runWaitsUntilTheOtherHasEnded() throws Exception {
        Reservation first = heap.reserve(60, () -> {}, () -> false);
        CountDownLatch waiting = new CountDownLatch(1);
        var second = CompletableFuture.supplyAsync(() -> heap.reserve(60, waiting::countDown, () -> false));
        waiting.await();
        assertThat(second).isNotDone();
        first.close();
        assertThat(second.get()).isNotNull();
    }

    @Test
    void waitingCanBeCancelled() {
        heap.reserve(60, () -> {}, () -> false);
        assertThatThrownBy(() -> heap.reserve(60, () -> {}, () -> true)).isInstanceOf(CancellationException.class);
    }
}
