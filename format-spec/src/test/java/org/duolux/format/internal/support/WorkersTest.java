package org.duolux.format.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void stripsCoverEveryRowOnceEvenAfterClosing() {
        var visits = new AtomicIntegerArray(1000);
        var workers = new Workers(4);
        for (int round = 0; round < 2; round++) {
            workers.forEachStrip(
                    1000, (top, bottom) -> IntStream.range(top, bottom).forEach(visits::incrementAndGet));
            workers.close();
        }
        assertThat(IntStream.range(0, 1000).map(visits::get)).containsOnly(2);
    }

    @Test
    void aFailureReachesTheCaller() {
        try (var workers = new Workers(3)) {
            assertThatThrownBy(() -> workers.forEach(50, i -> Objects.checkIndex(i, 40)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }
}
