package org.duolux.media.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A small seeded run of the fuzz target, in every build. */
class DamagedPayloadTest {
    @Test
    void damageBehindAValidCrcIsRefusedOrHarmless() {
        byte[] seed = PayloadFuzzer.seed();
        assertThat(PayloadFuzzer.accepted(seed)).isEqualTo(2);
        var random = new Random(1);
        Set<Integer> outcomes = new HashSet<>();
        for (int trial = 0; trial < 500; trial++) {
            byte[] bytes = seed.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            outcomes.add(PayloadFuzzer.accepted(bytes));
        }
        assertThat(outcomes).contains(0, 1, 2);
    }
}
