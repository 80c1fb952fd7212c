package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.format.Limits;
import org.duolux.testing.Pictures;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
    @Test
    void listsTheFramesInDisplayOrder(@TempDir Path folder) throws IOException {
        var bench = new Workbench(folder);
        bench.stills("stills", 6, frame -> Pictures.flat(64, 48, 100 * Math.pow(1.3, frame)));
        bench.succeed("encode @stills -o @in.mp4 --fps 25");
        MeasuringRun info = bench.succeed("info @in.mp4 --json");
        String list = info.output().substring(info.output().indexOf("\"per_frame\""));
        List<MeasuringRun> frames =
                list.lines().map(line -> new MeasuringRun(0, line, "")).toList();
        assertThat(frames).hasSize(6);
        for (int i = 0; i < frames.size(); i++) {
            assertThat(frames.get(i).number("frame")).isEqualTo(i);
            assertThat(frames.get(i).number("time")).isCloseTo(i / 25.0, within(1e-6));
            assertThat(frames.get(i).number("max")).isCloseTo(100 * Math.pow(1.3, i), withinPercentage(1));
        }
        assertThat(frames.get(0).output()).contains("\"key\": true");
        for (String layer : List.of("base", "enhancement")) {
            assertThat(frames.stream().mapToDouble(frame -> frame.number(layer)).sum())
                    .isEqualTo(info.number(layer));
        }
    }

    @Test
    void givesTheFormatVersionThatTheStreamStates(@TempDir Path folder) throws IOException {
        var bench = new Workbench(folder);
        bench.waves("stills", 1);
        bench.succeed("encode @stills -o @in.mp4");
        StreamSurvey survey = StreamSurvey.of(bench.path("in.mp4"), Limits.DEFAULT, unit -> {});
        assertThat(bench.succeed("info @in.mp4 --json").number("format_version"))
                .isEqualTo(survey.parameters().sequence().version());
        try (InputStream future =
                Main.class.getResourceAsStream("/org/duolux/conformance/vectors/refuse-version/stream.mp4")) {
            Files.copy(Objects.requireNonNull(future), bench.path("future.mp4"));
        }
        MeasuringRun refused = bench.run("info @future.mp4 --json");
        assertThat(refused.errors()).contains("it is in format version 2");
        assertThat(refused.output()).isEmpty();
    }

    @Test
    void namesStayTextAndPointsStayPointsInAGermanLocale(@TempDir Path folder) throws IOException {
        var bench = new Workbench(folder);
        bench.waves("stills", 3);
        Programs.Result run = bench.shell(
                "\"$@\" encode stills -o '=<\",.mp4' --crf 20.5 && \"$@\" info =* && \"$@\" info =* --json",
                "-Duser.language=de",
                "-Duser.country=DE");
        assertThat(run.text())
                .as(run.errors())
                .contains("0.125 s", "\"seconds\": 0.125", "\"=<\\\",.mp4\"")
                .doesNotContainPattern("\\d,\\d");
    }

    @Test
    void aMasterIsDescribedWithWhatEncodeWouldDo(@TempDir Path own) throws IOException {
        var masters = new Workbench(own);
        masters.ffmpeg("-f lavfi -i testsrc2=s=64x48:d=0.2 -f lavfi -i sine=d=0.2 -c:v ffv1 -c:a pcm_s16le"
                + " -metadata title=A -metadata mood=B @in.mkv");

        assertThat(masters.succeed("info @in.mkv").output())
                .contains(
                        "64x48",
                        "refused    the video does not state its transfer",
                        "(pcm_s16le), converted to AAC",
                        "left out: mood");
        assertThat(masters.succeed("info @in.mkv --transfer pq --json").output())
                .contains("taking BT.2020", "the tags title")
                .doesNotContain("refusal");
    }
}
