package org.duolux.tone.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.format.InvalidMediaException;

/** The target that Jazzer drives for {@code .cube} files: any bytes are either a LUT or refused in one line. */
public final class CubeFuzzer {
    private static final Path FILE =
            Path.of("target", "fuzz-" + ProcessHandle.current().pid() + ".cube");

    private CubeFuzzer() {}

    public static void fuzzerTearDown() throws IOException {
        Files.deleteIfExists(FILE);
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        try {
            CubeLut lut = CubeReader.read(Files.write(FILE, bytes), notice -> {});
            lut.apply(new float[] {0, 0.5f, 1});
            lut.apply(new float[] {-1, Float.MAX_VALUE, Float.NaN});
        } catch (InvalidMediaException e) {
            assertThat(e.getMessage()).hasLineCount(1);
        }
    }
}
