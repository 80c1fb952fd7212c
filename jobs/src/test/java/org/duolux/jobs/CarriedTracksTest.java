package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a master has besides its pictures and its sound. */
class CarriedTracksTest {
    private static final String BARS = "-f lavfi -i testsrc2=s=64x64:r=25:d=";
    private static final String HEVC =
            " -c:v libx265 -preset ultrafast -pix_fmt yuv420p10le -x265-params log-level=none";
    private static final String PQ = Studio.PQ_TAGS;

    private Studio studio;

    @BeforeEach
    void makeStudio(@TempDir Path folder) {
        studio = new Studio(folder);
    }

    private static final String CUES = """
            1
            00:00:00,100 --> 00:00:00,500
            Gr\u00fc\u00df dich

            2
            00:00:00,300 --> 00:00:01,100
            <i>Both</i>
            """;

    private void makeFilm() throws IOException {
        Files.writeString(studio.path("s.srt"), CUES);
        Files.writeString(
                studio.path("c.txt"),
                ";FFMETADATA1\ntitle=Caf\u00e9\nlocation=+1.0+2.0/\n"
                        + "[CHAPTER]\nTIMEBASE=1/1000\nSTART=0\nEND=600\ntitle=One\n"
                        + "[CHAPTER]\nTIMEBASE=1/1000\nSTART=600\nEND=1200\ntitle=Two\n");
        studio.ffmpeg(BARS + "1.2 -i @s.srt -i @c.txt -map 0 -map 1 -map_metadata 2 -map_chapters 2" + HEVC + PQ
                + "-c:s srt -metadata:s:s:0 language=deu -timecode 10:00:00:00 -metadata"
                + " creation_time=2020-05-05T10:00:00Z @in.mkv");
    }

    private String cues(String name) throws IOException {
        return new String(studio.ffmpeg("-i @" + name + " -map 0:s -f srt -"), StandardCharsets.UTF_8)
                .replace("\r", "");
    }

    private List<String> chapters(String name) throws IOException {
        return studio.probe("-show_entries chapter=start_time,end_time:chapter_tags=title @" + name).stream()
                .map(line -> line.replaceAll(".*=|0+$", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void subtitlesChaptersAndTagsAreKept(boolean resume) throws IOException {
        makeFilm();
        EncodeJob job = studio.job("in.mkv")
                .settings(Studio.settings().keyframeInterval(5).gainCurve(true).build());

        assertThat(studio.write(job.resume(resume), "out.mp4"))
                .singleElement()
                .asString()
                .endsWith("left out: location");
        studio.strip("out.mp4", "plain.mkv");
        studio.decode("out.mp4", "hdr10.mp4");
        for (String name : List.of("out.mp4", "plain.mkv", "hdr10.mp4")) {
            assertThat(cues(name))
                    .contains(
                            "00:00:00,100 --> 00:00:00,300\nGr\u00fc\u00df dich\n\n",
                            "00:00:00,500\nGr\u00fc\u00df dich\n<i>Both</i>",
                            "00:00:01,100");
            assertThat(chapters(name)).containsExactly("0.", "0.6", "One", "0.6", "1.2", "Two");
            assertThat(String.join(" ", studio.probe("-show_entries format_tags:stream_tags @" + name)))
                    .contains("title=Caf\u00e9", "2020-05-05T10", "10:00:00:00", "language=deu")
                    .doesNotContainIgnoringCase("location");
        }
    }

    @Test
    void theyAreCutWithThePictureAndJoinedAgain() throws IOException {
        makeFilm();
        studio.write(EncodeJob.of(studio.master("in.mkv").frames(0, 19)), "a.mp4");
        studio.write(EncodeJob.of(studio.master("in.mkv").frames(20, Studio.END)), "b.mp4");
        studio.write(studio.join("a.mp4", "b.mp4"), "out.mp4");

        assertThat(cues("a.mp4")).contains("--> 00:00:00,800").doesNotContain("00:00:01");
        assertThat(cues("b.mp4")).startsWith("1\n00:00:00,000 --> 00:00:00,300\n");
        assertThat(chapters("b.mp4")).containsExactly("0.", "0.4", "Two");
        assertThat(studio.probe("-select_streams v -show_entries stream_tags=timecode @b.mp4"))
                .containsExactly("TAG:timecode=10:00:00:20");
        assertThat(cues("out.mp4")).contains("00:00:00,800 --> 00:00:01,100");
        assertThat(chapters("out.mp4")).containsExactly("0.", "0.6", "One", "0.6", "1.2", "Two");
    }

    @Test
    void fragmentsKeepTheTagsAndNameWhatTheyLose() throws IOException {
        makeFilm();
        EncodeJob job = studio.job("in.mkv")
                .settings(Studio.settings().fragmented(true).keyframeInterval(5).build());

        assertThat(studio.write(job, "out.mp4"))
                .anyMatch(notice -> notice.contains("chapters are left out"))
                .anyMatch(notice -> notice.contains("subtitle track 1 (subrip) is left out"));
        assertThat(studio.probe("-show_entries format_tags:stream_tags @out.mp4"))
                .contains("TAG:title=Caf\u00e9", "TAG:timecode=10:00:00:00");
        assertThat(studio.decoded("out.mp4")).hasSize(30 * 64 * 64 * 12);
    }

    @ParameterizedTest
    @EnumSource(EncoderSettings.Codec.class)
    void captionsStayWithTheirFrames(EncoderSettings.Codec codec) throws IOException {
        String video = new String(
                studio.ffmpeg(BARS + 0.4 + HEVC + ":bframes=0" + PQ + "-f hevc -"), StandardCharsets.ISO_8859_1);
        var letter = new AtomicInteger('a');
        String captioned = Pattern.compile("(?=\0\0\1[\2&(]\1)")
                .matcher(video)
                .replaceAll(slice ->
                        "\0\0\1N\1\4\16\265\0001GA94\3A\377\374" + (char) letter.getAndIncrement() + "z\377\200");
        Files.write(studio.path("in.hevc"), captioned.getBytes(StandardCharsets.ISO_8859_1));
        studio.ffmpeg("-i @in.hevc -c copy @in.mp4");
        studio.write(
                studio.job("in.mp4").settings(Studio.settings().codec(codec).build()), "out.mp4");
        studio.decode("out.mp4", "hdr10.mp4");

        for (String name : List.of("out.mp4", "hdr10.mp4")) {
            Map<Long, Character> byTime = new TreeMap<>();
            try (Demuxer file = FfmpegEngine.demux(studio.path(name))) {
                for (Packet packet = file.read(); packet != null; packet = file.read()) {
                    byTime.put(packet.showTime(), (char)
                            PayloadCarriage.messages(file.track().framing(), packet.data(), 4)
                                    .get(0)[11]);
                }
            }
            assertThat(byTime.values()).hasToString("[a, b, c, d, e, f, g, h, i, j]");
        }
    }

    @Test
    void theStereoLayoutIsKeptAndASecondVideoTrackIsNamed() throws IOException {
        studio.ffmpeg(BARS + "0.2 -map 0 -map 0" + HEVC + PQ + "-metadata:s:v:0 stereo_mode=left_right @in.mkv");

        assertThat(studio.write(studio.job("in.mkv"), "out.mp4"))
                .singleElement()
                .asString()
                .contains("track 2 (video) is left out");
        assertThat(studio.probe("-show_streams @out.mp4")).contains("type=side by side");
    }

    @Test
    void theMasteringDisplayReachesPlayersAndHdr10() throws IOException {
        studio.ffmpeg(BARS + 0.2 + HEVC
                + ":master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(40000000,50)" + PQ
                + "@in.mp4");
        studio.write(studio.job("in.mp4"), "out.mp4");
        studio.decode("out.mp4", "hdr10.mp4");

        try (HdrReader in = HdrReader.open(studio.path("out.mp4"))) {
            assertThat(in.masteringDisplay()).contains(new MasteringDisplay(Primaries.P3, 0.005, 4000));
        }
        assertThat(studio.probe("-show_frames @hdr10.mp4"))
                .contains("red_x=34000/50000", "min_luminance=50/10000", "max_luminance=40000000/10000");
        assertThat(studio.probe("-show_frames -show_streams @out.mp4")).noneMatch(line -> line.contains("Mastering"));
    }

    @Test
    void aHeldLastFrameIsHeld() throws IOException {
        studio.ffmpeg(BARS + 0.4 + HEVC + ":bframes=0" + PQ + "@a.mkv");
        studio.ffmpeg("-i @a.mkv -c copy -bsf:v setts=duration=if(eq(N\\,9)\\,2/TB\\,DURATION) @in.mkv");
        studio.write(studio.job("in.mkv"), "out.mp4");

        assertThat(studio.probe("-show_entries stream=duration,nb_frames @out.mp4"))
                .containsExactly("duration=2.360000", "nb_frames=10");
    }
}
