package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.duolux.decoder.HdrReader;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.LinearFrame;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodeCommandTest {
    @TempDir
    static Path folder;

    private static Workbench bench;

    @BeforeAll
    static void makeMaster() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 12);
        bench.succeed("encode @stills -o @plain.mp4 --keyint 4");
    }

    @ParameterizedTest
    @CsvSource({"out.mkv, '', Matroska", "out.mkv, --codec hevc, Matroska", "out.mp4, --layers 1, MPEG-4"})
    void everyContainerHoldsTheSameFrames(String name, String options, String format) throws IOException {
        bench.succeed("encode @stills -o @usual.mp4 --force " + options);
        bench.succeed("encode @stills --force -o @" + name + (name.endsWith("mp4") ? " --fragmented " : " ") + options);
        assertThat(bench.decoded(name)).isEqualTo(bench.decoded("usual.mp4"));
        assertThat(bench.times(name)).containsExactly(bench.times("usual.mp4"), within(1e-3));
        assertThat(bench.tool("mediainfo --Inform=General;%Format% @" + name).text())
                .startsWith(format);
    }

    @Test
    void aFragmentedFileHasAnIndexAndAFragmentForEachKeyframe() throws IOException {
        bench.succeed("encode @stills -o @parts.mp4 --keyint 4 --fragmented");
        ByteBuffer file = ByteBuffer.wrap(Files.readAllBytes(bench.path("parts.mp4")));
        List<String> boxes = new ArrayList<>();
        for (int at = 0; at < file.limit(); at += file.getInt(at)) {
            boxes.add(new String(file.array(), at + Integer.BYTES, Integer.BYTES, StandardCharsets.US_ASCII));
        }
        assertThat(String.join(" ", boxes)).isEqualTo("ftyp moov sidx" + " moof mdat".repeat(3));
        try (HdrReader in = HdrReader.open(bench.path("parts.mp4"))) {
            assertThat(in.frameCount()).hasValue(12);
        }
        bench.succeed("decode @parts.mp4 -o @late.pfs --frames 9:11");
        bench.succeed("decode @plain.mp4 -o @same.pfs --frames 9:11");
        assertThat(bench.path("late.pfs")).hasSameBinaryContentAs(bench.path("same.pfs"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hls -hls_segment_type fmp4 -hls_time 0.1 " + "-hls_list_size 0 @list.m3u8",
                "dash -seg_duration 0.1 @list.mpd"
            })
    void survivesPackagingForStreaming(String packaging) throws IOException {
        bench.succeed("encode @stills -o @source.mp4 --keyint 4 --fragmented --force");
        bench.ffmpeg("-i @source.mp4 -c copy -f " + packaging);
        bench.ffmpeg("-i " + packaging.substring(packaging.indexOf('@')) + " -c copy @fetched.mp4");
        assertThat(bench.decoded("fetched.mp4")).isEqualTo(bench.decoded("plain.mp4"));
    }

    @Test
    void stillsTakeTheRateOfTheirGrade() throws IOException {
        bench.ffmpeg("-r 30000/1001 -i @plain.mp4 @grade.y4m");
        String encode = "encode @stills -o @graded.mp4 --sdr @grade.y4m --force";
        bench.succeed(encode);
        assertThat(bench.probe("-show_streams @graded.mp4")).contains("r_frame_rate=30000/1001");
        bench.succeed(encode + " --fps 50");
        assertThat(bench.probe("-show_streams @graded.mp4")).contains("r_frame_rate=50/1");
    }

    @Test
    void meetsABitRateOverTenSeconds() throws IOException {
        var random = new Random(1);
        bench.stills("long", 120, frame -> {
            LinearFrame picture = Pictures.waves(Workbench.WIDTH, Workbench.HEIGHT, frame);
            for (int i = 0; i < picture.green().length; i++) {
                picture.green()[i] *= 1 + 0.3f * random.nextFloat();
            }
            return picture;
        });
        bench.succeed("encode @long -o @rate.mp4 --fps 12 --bitrate 60k");
        MeasuringRun info = bench.succeed("info @rate.mp4 --json");
        assertThat(info.number("seconds")).isEqualTo(10);
        assertThat((info.number("base") + info.number("enhancement")) * Byte.SIZE / 10)
                .isCloseTo(60_000, withinPercentage(5));
    }

    @Test
    void theWritersLimitsCanBeSet() throws IOException {
        EncoderSettings settings = EncoderSettings.builder()
                .limits(new Limits(32, 1 << 20, 1 << 20))
                .build();
        try (HdrWriter out = HdrWriter.create(bench.path("large.mp4"), settings)) {
            assertThatThrownBy(() -> out.write(Pictures.flat(33, 8, 1)))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageContainingAll("33x8", "32");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"=a <b> \"c\", 100% d.mp4", "rtp:x?#.mkv"})
    void anOddNameIsOnlyAName(String name) {
        assertThat(MeasuringRun.of("encode", bench.path("stills"), "-o", bench.path(name))
                        .status())
                .isZero();
        assertThat(MeasuringRun.of("verify", bench.path(name)).output()).contains(name + ": ok, 12 frames");
    }

    @ParameterizedTest
    @CsvSource({
        "2, @stills, --output",
        "2, @stills -o -, .mp4",
        "2, @stills -o @x.webm, .mp4",
        "2, @stills -o @x.mkv --fragmented, fragmented",
        "2, @stills -o @x.mp4 --crf 60, 51",
        "2, @stills -o @x.mp4 --crf 9 --bitrate 1M, not both",
        "2, @stills -o @x.mp4 --fps 0, rate",
        "2, @stills -o @x.mp4 --frames 3:1, FIRST",
        "2, @stills -o @x.mp4 --threads 0, --threads",
        "2, @stills -o @x.mp4 --nonsense, --nonsense",
        "1, @absent.mov -o @x.mp4, no such file",
        "1, @absent.pfs -o @x.mp4, no such file",
        "1, @stills -o @plain.mp4, --force",
        "1, @plain.mp4 -o @stills/../plain.mp4 --force, also an input",
        "1, @stills -o @plain.mp4 --sdr @plain.mp4 --force, also an input"
    })
    void isRefusedInOneLine(int status, String arguments, String cause) throws IOException {
        byte[] before = Files.readAllBytes(bench.path("plain.mp4"));
        bench.refuse(status, "encode " + arguments, cause);
        assertThat(bench.path("plain.mp4")).hasBinaryContent(before);
    }
}
