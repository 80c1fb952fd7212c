package org.duolux.format.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunsTest {
    private static final int ROWS = 1003;

    @Test
    void aSecondCallerTakesOverWhatAStalledOneHasLeft() {
        var visits = new AtomicIntegerArray(ROWS);
        List<Integer> starts = new CopyOnWriteArrayList<>();
        var begun = new CompletableFuture<Boolean>();
        var overtaken = new CompletableFuture<Boolean>();
        var runs = new Runs(ROWS, 100, first -> {
            starts.add(first);
            (first == 0 ? begun : overtaken).complete(true);
            overtaken.join();
            var next = new AtomicInteger(first);
            return (top, bottom) -> {
                assertThat(next.getAndSet(bottom)).isEqualTo(top);
                IntStream.range(top, bottom).forEach(visits::incrementAndGet);
            };
        });
        var stalled = CompletableFuture.runAsync(() -> runs.complete(Workers.NONE));
        begun.join();
        runs.complete(Workers.NONE);
        assertThat(IntStream.range(0, ROWS).map(visits::get)).containsOnly(1);
        assertThat(starts).startsWith(0, 496);
        stalled.join();
    }

    @Test
    void aFailureReachesEveryCaller() {
        var runs = new Runs(ROWS, 8, first -> (top, bottom) -> Objects.checkIndex(top, 900));
        try (var workers = new Workers(3)) {
            assertThatThrownBy(() -> runs.complete(workers)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> runs.complete(workers)).isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
