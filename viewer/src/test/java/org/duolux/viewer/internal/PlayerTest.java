package org.duolux.viewer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.duolux.decoder.HdrReader;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlayerTest {
    private static final int FRAMES = 6;

    /** Plays, doing one thing after each picture, and gives the frames that were shown. */
    private static List<Long> shown(Path folder, Transport transport, Runnable... actions) throws IOException {
        Path file = folder.resolve("clip.mp4");
        try (var out = HdrWriter.create(file, EncoderSettings.builder().build())) {
            for (int frame = 0; frame < FRAMES; frame++) {
                out.write(Pictures.waves(64, 36, frame));
            }
            out.finish();
        }
        List<Long> shown = new ArrayList<>();
        try (var reader = HdrReader.open(file)) {
            new Player(reader, transport, picture -> {
                        shown.add(picture.index());
                        if (shown.size() > actions.length) {
                            transport.close();
                        } else {
                            actions[shown.size() - 1].run();
                        }
                        return Optional.empty();
                    })
                    .run();
        }
        return shown;
    }

    @Test
    void stepsScrubsAndLoops(@TempDir Path folder) throws IOException {
        var transport = new Transport(false);
        var split = new View(View.Mode.SPLIT, DisplayCurve.LINEAR, 1, 0.5, null, false, false);
        assertThat(shown(
                        folder,
                        transport,
                        () -> transport.seek(1),
                        () -> transport.seek(FRAMES - 1),
                        () -> transport.seek(FRAMES),
                        () -> transport.setView(split),
                        () -> transport.setPlaying(true)))
                .containsExactly(0L, 1L, 5L, 5L, 5L, 0L);
    }

    @Test
    void aSeekBeforeTheFirstFrameIsKept(@TempDir Path folder) throws IOException {
        var transport = new Transport(false);
        transport.seek(3);
        assertThat(shown(folder, transport)).containsExactly(3L);
    }
}
