package org.duolux.media.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.duolux.testing.Fuzzing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    @Test
    void jazzerFindsNothing(@TempDir Path folder) throws IOException {
        Files.write(folder.resolve("seed"), PayloadFuzzer.seed());
        Fuzzing.run(PayloadFuzzer.class, folder, 1000);
    }
}
