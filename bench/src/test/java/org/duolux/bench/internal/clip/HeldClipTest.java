package org.duolux.bench.internal.clip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeldClipTest {
    @ParameterizedTest
    @CsvSource({"30, 4", "29, 7"})
    void isWorkedOutAgainOnlyIfItIsOverTheBudget(long budgetBytes, int framesMade) throws IOException {
        List<Integer> made = new ArrayList<>();
        Clip<Integer> source = Clip.of(List.of(1, 2, 3)).map(frame -> {
            made.add(frame);
            return frame;
        });
        var held = new HeldClip<>(source, frame -> 10, budgetBytes);
        try (Clip.Reader<Integer> unfinished = held.open()) {
            assertThat(unfinished.next()).isEqualTo(1);
        }
        assertThat(held.toList()).containsExactly(1, 2, 3);
        assertThat(held.toList()).containsExactly(1, 2, 3);
        assertThat(made).hasSize(framesMade);
    }
}
