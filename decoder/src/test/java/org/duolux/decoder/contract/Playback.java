package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;

/** Reads whole clips through the public API. */
public final class Playback {
    private Playback() {}

    public static <T> List<T> read(Path file, ReaderSettings settings, Function<HdrFrame, T> take) throws IOException {
        return read(HdrReader.open(file, settings), take);
    }

    /** Reads the rest of the frames, and closes the reader. */
    public static <T> List<T> read(HdrReader in, Function<HdrFrame, T> take) throws IOException {
        List<T> frames = new ArrayList<>();
        try (in) {
            for (HdrFrame frame = in.read(); frame != null; frame = in.read()) {
                frames.add(take.apply(frame));
                frame.close();
            }
        }
        return frames;
    }

    /** A digest of each frame's Lu'v' planes. */
    public static List<Integer> digests(Path file, ReaderSettings settings) throws IOException {
        return read(file, settings, Playback::digest);
    }

    public static int digest(HdrFrame frame) {
        return Arrays.stream(HdrFrame.Component.values())
                .map(frame::plane)
                .toList()
                .hashCode();
    }

    public static void assertEverySeekIsExact(Path clip, ReaderSettings settings) throws IOException {
        List<Integer> wanted = digests(clip, settings);
        List<Duration> times = read(clip, settings, HdrFrame::time);
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, wanted.size()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        try (HdrReader in = HdrReader.open(Files.newByteChannel(clip), settings)) {
            for (int index : order) {
                for (int way = 0; way < 3; way++) {
                    if (way == 0) {
                        in.seekToFrame(index);
                    } else {
                        in.seek(times.get(index).plusMillis(way == 1 ? 0 : 30));
                    }
                    HdrFrame frame = in.read();
                    assertThat(frame.index()).as("way %d", way).isEqualTo(index);
                    assertThat(digest(frame)).isEqualTo(wanted.get(index));
                    assertThat(Optional.ofNullable(in.read()).map(Playback::digest))
                            .isEqualTo(wanted.stream().skip(index + 1L).findFirst());
                }
            }
            in.seek(Duration.ofHours(1));
            assertThat(in.read()).isNull();
            in.seekToFrame(wanted.size());
            assertThat(in.read()).isNull();
        }
    }

    /** For a clip of at least 18 frames, where both engines are on the class path. */
    public static void assertEnginesAgree(Path file) throws IOException {
        assertThat(observe(file, ReaderSettings.DEFAULT.withEngine("jcodec")))
                .isEqualTo(observe(file, ReaderSettings.DEFAULT.withEngine("ffmpeg")));
    }

    /** The track's properties, every frame, and the frames that seeks find. */
    private static List<Object> observe(Path file, ReaderSettings settings) throws IOException {
        Function<HdrFrame, Object> summary =
                frame -> List.of(frame.index(), frame.time(), frame.isKeyframe(), digest(frame));
        List<Object> seen = read(file, settings, summary);
        try (HdrReader in = HdrReader.open(file, settings)) {
            seen.addAll(List.of(in.frameCount(), in.frameRate(), in.pixelAspect(), in.duration(), in.startTime()));
            for (int index : new int[] {17, 0, 10, 9}) {
                in.seekToFrame(index);
                seen.add(summary.apply(in.read()));
                in.seek(Duration.ofMillis(40L * index));
                seen.add(summary.apply(in.read()));
            }
        }
        return seen;
    }
}
