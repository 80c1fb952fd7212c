package org.duolux.media.internal.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.input.Videos;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VideoInputTest {
    private static final int FRAMES = 80;
    private static final int WANTED = 61;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "closed.mp4, true, -c:v libx264 -g 12",
        "trimmed.mp4, true, -c:v libx264 -g 12 -output_ts_offset -0.2",
        "fragments.mp4, true, -c:v libx264 -g 12 -movflags frag_keyframe+empty_moov",
        "closed.mkv, true, -c:v libx264 -g 12",
        "closed.ts, true, -c:v libx264 -g 12",
        "open.mp4, true, -c:v libx265 -x265-params keyint=12:b-adapt=0:log-level=none",
        "open.mkv, true, -c:v libx265 -x265-params keyint=12:b-adapt=0:log-level=none",
        "intra.mov, true, -c:v prores_ks",
        "plain.y4m, true, -f yuv4mpegpipe",
        "open.mov, false, -c:v libx264 -x264-params keyint=10:open-gop=1:b-adapt=0",
        "refresh.mp4, false, -c:v libx264 -x264-params keyint=12:intra-refresh=1",
        "timeless.h264, false, -c:v libx264 -g 12",
    })
    void startingLateGivesTheFramesThatReadingThroughDoes(String name, boolean mustSeek, String coding)
            throws IOException {
        Path file = folder.resolve(name);
        String line = "-v error -f lavfi -i testsrc2=s=64x48 -frames:v " + FRAMES + " " + coding;
        Programs.run(
                "ffmpeg",
                Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(file)).toArray());
        try (var workers = new Workers(2);
                VideoInput whole = Videos.open(file, InputOptions.DEFAULT);
                VideoInput late = Videos.openNear(file, WANTED, InputOptions.DEFAULT.withWorkers(workers))) {
            assertThat(late.position()).isBetween(mustSeek ? WANTED : 0L, (long) WANTED);
            List<String> all = rest(whole);
            assertThat(all.subList((int) late.position(), all.size()))
                    .isNotEmpty()
                    .isEqualTo(rest(late));
        }
    }

    private static List<String> rest(VideoInput video) throws IOException {
        List<String> frames = new ArrayList<>();
        for (VideoInput.Frame frame = video.read(); frame != null; frame = video.read()) {
            frames.add(frame.time() + " " + Arrays.hashCode(frame.picture().plane(0)));
        }
        return frames;
    }
}
