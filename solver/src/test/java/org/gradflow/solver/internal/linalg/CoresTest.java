package org.gradflow.solver.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class CoresTest {
    @Test
    void runsShareTheCoresAndGetThemBack() {
        Cores cores = new Cores(16);
        cores.enter(16);
        assertThat(cores.share(16)).isEqualTo(16);
        cores.enter(1);
        assertThat(cores.share(16)).as("beside a small run").isEqualTo(15);
        cores.enter(16);
        assertThat(cores.share(16)).isEqualTo(5);
        assertThat(cores.share(1)).isEqualTo(1);
        cores.leave(1);
        assertThat(cores.share(16)).isEqualTo(8);
        cores.leave(16);
        assertThat(cores.share(16)).isEqualTo(16);
    }

    @Test
    void helpersSitOutWhileOtherRunsTakeEveryCore() {
        int all = Runtime.getRuntime().availableProcessors();
        Set<Integer> working = ConcurrentHashMap.newKeySet();
        for (int run = 0; run < all; run++) {
            Cores.MACHINE.enter(1);
        }
        try (Workers workers = new Workers(4, () -> false)) {
            workers.forPieces(100_000, (worker, piece) -> working.add(worker));
        } finally {
            for (int run = 0; run < all; run++) {
                Cores.MACHINE.leave(1);
            }
        }
        assertThat(working).containsExactly(0);
    }
}
