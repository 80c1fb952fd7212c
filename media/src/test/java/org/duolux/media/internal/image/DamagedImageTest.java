package org.duolux.media.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.duolux.testing.Fuzzing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded damage to the fuzzer's seeds, quick enough for every build. */
class DamagedImageTest {
    private static final int TRIALS_PER_SEED = 120;
    private static final byte[] TELLING = {0, 1, 127, -128, -1, '9', '-', '\n'};

    @ParameterizedTest
    @ValueSource(strings = {"exr", "hdr", "pfm", "pfs", "tif", "png", "dpx"})
    void damageIsReadOrRefusedButNeverCrashes(String extension, @TempDir Path folder) throws IOException {
        Seeds.write(extension, folder);
        var random = new Random(1);
        int refused = 0;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                byte[] seed = Files.readAllBytes(file);
                assertThat(ImageFuzzer.isRead(seed)).as("%s", file).isTrue();
                for (int trial = 0; trial < TRIALS_PER_SEED; trial++) {
                    refused += ImageFuzzer.isRead(damage(seed, random)) ? 0 : 1;
                }
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void jazzerFindsNothing(@TempDir Path folder) throws IOException {
        for (String extension : List.of("exr", "hdr", "pfm", "pfs", "tif", "png", "dpx")) {
            Seeds.write(extension, folder);
        }
        Fuzzing.run(ImageFuzzer.class, folder, 3000);
    }

    private static byte[] damage(byte[] seed, Random random) {
        byte[] bytes = seed.clone();
        for (int left = 1 + random.nextInt(4); left > 0; left--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
        }
        return bytes;
    }
}
