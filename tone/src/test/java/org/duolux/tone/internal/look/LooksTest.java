package org.duolux.tone.internal.look;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.duolux.tone.Look;
import org.duolux.tone.ToneMapping;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LooksTest {
    @TempDir
    Path folder;

    private SortedMap<Long, Look> read(String text, Charset encoding) throws IOException {
        return Looks.of(ToneMapping.of("default:contrast=1.2")
                .shots(Files.writeString(folder.resolve("shots.txt"), text, encoding)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "24 exposure=-0.5 roll-off=2\n100\n",
                "\uFEFF# dusk\r\n\r\n24,exposure=-.5,roll-off=2 # darker\r\n100,,\r\n",
                "024;\"Exposure = -0.5\";roll-off=2.0\r100",
                "  24\texposure=-5e-1\u00A0roll-off=+2\n100"
            })
    void aShotAdjustsTheClipsLook(String text) throws IOException {
        Look clip = Look.NEUTRAL.contrast(1.2);
        for (Charset encoding : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16)) {
            assertThat(read(text, encoding))
                    .isEqualTo(Map.of(0L, clip, 24L, clip.exposure(-0.5).rollOff(2), 100L, clip));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "9 exposure=0,5|with a point in any decimal number",
                "5 exposure=1|frame 5 does not come after frame 5",
                "00:00:01:00 exposure=1|first frame, not '00:00:01:00'",
                "9 exposure=9|from -8 to 8",
                "9 exposure=1d|must be a number",
                "9 exposure=1 exposure=2|given twice",
                "9 gamma=2|no parameter 'gamma'"
            })
    void aWrongLineIsNamed(String line, String cause) {
        assertThatThrownBy(() -> read("5\n" + line, StandardCharsets.UTF_8))
                .hasMessageContainingAll("shots.txt", "line 2", cause);
    }
}
