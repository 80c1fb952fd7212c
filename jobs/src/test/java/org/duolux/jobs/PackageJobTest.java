package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.jobs.internal.site.Site;
import org.duolux.jobs.internal.site.SiteServer;
import org.duolux.media.Progress;
import org.duolux.testing.Folder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The clips have 60 frames, at 12 a second. */
class PackageJobTest {
    private static Studio studio;

    @BeforeAll
    static void encodeRenditions(@TempDir Path folder) throws IOException {
        assumeTrue(
                Site.class.getResource(Site.PAGE) != null, "skipped: the player is not built, since Node.js is absent");
        studio = new Studio(folder);
        Files.writeString(
                studio.path("cues.srt"),
                "1\n00:00:00,500 --> 00:00:01,500\n<i>Grüße</i> & 1 < 2 --> 3\n\n"
                        + "2\n00:00:04,000 --> 00:00:09,000\nEnd\n");
        studio.ffmpeg("-f lavfi -i testsrc2=s=128x96:r=12:d=5 -f lavfi -i sine=440:d=5 -f lavfi -i sine=880:d=5"
                + " -i @cues.srt -map 0 -map 1 -map 2 -map 3 -pix_fmt yuv420p10le -c:v ffv1 -c:a pcm_s16le -ac:a:1 2"
                + " -metadata:s:a:0 language=eng -metadata:s:a:1 language=ger -metadata:s:s language=fre"
                + " -metadata:s:a:1 title=\"<b>\",&{$x}\n#EXT" + Folder.PQ_TAGS + "@large.mkv");
        studio.ffmpeg("-i @large.mkv -map v -s 64x48 -c:v ffv1" + Folder.PQ_TAGS + "@small.mkv");
        encode("large.mkv", Studio.settings().keyframeInterval(24), "high.mp4");
        encode("small.mkv", Studio.settings().keyframeInterval(12), "low.mp4");
        PackageJob.of(paths("low.mp4", "high.mp4")).title("<a> & \"b\"").writeTo(studio.path("site"), Progress.NONE);
    }

    private static void encode(String master, EncoderSettings.Builder settings, String output) throws IOException {
        studio.write(studio.job(master).settings(settings.build()), output);
    }

    private static List<Path> paths(String... names) {
        return Stream.of(names).map(studio::path).toList();
    }

    /** Writes the site "other", and gives the notices. */
    private static List<String> pack(String... names) throws IOException {
        var heard = new Listener();
        PackageJob.of(paths(names)).overwrite(true).writeTo(studio.path("other"), heard);
        return heard.notices;
    }

    private static String text(String name) throws IOException {
        return Files.readString(studio.path(name));
    }

    private static List<String> matches(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static double[] lengths(String playlist) throws IOException {
        return matches(text(playlist), "#EXTINF:(.*),").stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Puts the files that a playlist names into one, and gives its name. */
    private static String joined(String site, String track) throws IOException {
        try (OutputStream out = Files.newOutputStream(studio.path("joined.mp4"))) {
            for (String name : matches(text(site + "/" + track + "-list.m3u8"), "([\\w-]+\\.(mp4|m4s))")) {
                Files.copy(studio.path(site + "/" + name), out);
            }
        }
        return "joined.mp4";
    }

    private static String inManifest(String path) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        path,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(studio.path("site/manifest.mpd").toFile()));
    }

    private static byte[] played(String name, String stream) throws IOException {
        String format = stream.startsWith("v") ? " -fps_mode passthrough -f rawvideo -" : " -f s16le -";
        return studio.ffmpeg("-xerror -i @" + name + " -map 0:" + stream + format);
    }

    @ParameterizedTest
    @ValueSource(strings = {"site/master.m3u8", "site/manifest.mpd"})
    void ffmpegPlaysEveryTrackAsItsFileHasIt(String manifest) throws IOException {
        assertThat(played(manifest, "v:0")).hasSize(60 * 64 * 48 * 3 / 2).isEqualTo(played("low.mp4", "v"));
        assertThat(played(manifest, "v:1")).isEqualTo(played("high.mp4", "v"));
        for (String sound : List.of("a:0", "a:1")) {
            assertThat(packets(manifest, sound)).hasSizeGreaterThan(200).isEqualTo(packets("high.mp4", sound));
            assertThat(played(manifest, sound)).hasSizeGreaterThanOrEqualTo(5 * 44_100 * Short.BYTES);
        }
        assertThat(packets(manifest, "v:1")).isEqualTo(packets("high.mp4", "v"));
    }

    private static List<String> packets(String name, String stream) throws IOException {
        return studio
                .probe("-select_streams " + stream + " -show_data_hash crc32 -show_entries packet=pts_time,data_hash @"
                        + name)
                .stream()
                .filter(line -> line.startsWith("pts_time") || line.startsWith("data_hash"))
                .toList();
    }

    /** The browser's tests play these sites in our page, in hls.js and in Shaka Player. */
    @ParameterizedTest
    @CsvSource({
        "ladder, 1, ladder-high.mp4 ladder-low.mp4",
        "gain-curve, 0, gain-curve.mp4",
        "open-gop, 0, open-gop.mp4"
    })
    void theSitesThatBrowsersAreTestedWithAreWhatItWrites(String name, int seconds, String inputs) throws IOException {
        Path fixtures = Path.of("../web/test/fixtures");
        PackageJob job = PackageJob.of(
                        Stream.of(inputs.split(" ", -1)).map(fixtures::resolve).toList())
                .title(name);
        (seconds == 0 ? job : job.segment(Duration.ofSeconds(seconds))).writeTo(studio.path(name), Progress.NONE);
        var kept = new Folder(fixtures.resolve(name));
        assertThat(kept.names()).contains("master.m3u8", "manifest.mpd");
        for (String file : kept.names()) {
            assertThat(studio.path(name).resolve(file))
                    .as("%s, which web/test/fixtures/make.sh makes again", file)
                    .hasSameBinaryContentAs(kept.path(file));
        }
        assertThat(played(name + "/manifest.mpd", "v:0")).isEqualTo(played(name + "/master.m3u8", "v:0"));
    }

    @Test
    void segmentsStartAtSharedKeyframesOrOnTheGrid() throws IOException {
        assertThat(lengths("site/video-1-list.m3u8")).containsExactly(2, 2, 1);
        assertThat(lengths("site/video-2-list.m3u8")).containsExactly(2, 2, 1);
        assertThat(lengths("site/sound-2-list.m3u8")).containsExactly(new double[] {2, 2, 1}, within(0.03));
        // The multiples are at frames 11.88, 23.76, 35.64 and 47.52.
        PackageJob.of(studio.path("low.mp4"))
                .segment(Duration.ofMillis(990))
                .writeTo(studio.path("grid"), Progress.NONE);
        assertThat(lengths("grid/video-1-list.m3u8")).containsExactly(1, 1, 1, 1, 1);
    }

    @Test
    void ratesAreThoseOfTheFilesWithTheCostliestSound() throws Exception {
        double peak = 0;
        double average = 0;
        for (String track : List.of("video-2", "sound-2", "subtitles-1")) {
            double[] seconds = lengths("site/" + track + "-list.m3u8");
            long[] bits = matches(text("site/" + track + "-list.m3u8"), ",\n(.*)").stream()
                    .mapToLong(name -> 8 * studio.path("site/" + name).toFile().length())
                    .toArray();
            double most = 0;
            for (int i = 0; i < bits.length; i++) {
                most = Math.max(most, seconds[i] < 1 ? 0 : bits[i] / seconds[i]);
            }
            peak += most;
            average += Arrays.stream(bits).sum() / Arrays.stream(seconds).sum();
        }
        String master = text("site/master.m3u8");
        assertThat(Double.parseDouble(matches(master, ":BANDWIDTH=(\\d+)").get(1)))
                .isBetween(peak - 1, 1.01 * peak);
        assertThat(Double.parseDouble(
                        matches(master, "AVERAGE-BANDWIDTH=(\\d+)").get(1)))
                .isCloseTo(average, within(2.0));
        assertThat(Long.parseLong(inManifest("//*[@id='video-2']/@bandwidth")))
                .isGreaterThanOrEqualTo(8 * Files.size(studio.path("site/video-2-1.m4s")) * 1000 / 2030);
    }

    @Test
    void namesLanguagesAndCuesStayText() throws Exception {
        String master = text("site/master.m3u8");
        assertThat(matches(master, "NAME=\"([^\"\n]*)\",LANGUAGE"))
                .containsExactly("English", "'<b>',&{ $x} #EXT", "French");
        assertThat(matches(master, "LANGUAGE=\"(\\w+)")).containsExactly("en", "de", "fr");
        assertThat(matches(master, "CHANNELS=\"(\\d)")).containsExactly("1", "2");
        assertThat(inManifest("//*[@lang='de']/Label")).isEqualTo("'<b>',&{ $x} #EXT");
        assertThat(inManifest("//Title")).isEqualTo("<a> & \"b\"");
        assertThat(text("site/subtitles-1-cues.vtt"))
                .isEqualTo("WEBVTT\n\n00:00:00.500 --> 00:00:01.500\n<i>Grüße</i> &amp; 1 &lt; 2 --&gt; 3\n"
                        + "\n00:00:04.000 --> 00:00:05.000\nEnd\n");

        Files.copy(studio.path("low.mp4"), studio.path("<b>\"a\" & $1 {{src}}.mp4"));
        pack("<b>\"a\" & $1 {{src}}.mp4");
        assertThat(text("other/index.html"))
                .contains(
                        "<title>&#60;b&#62;&#34;a&#34; &#38; &#36;1 &#123;&#123;src&#125;&#125;</title>",
                        "src=\"master.m3u8\"")
                .doesNotContain("{{", "http");
    }

    @Test
    void aGermanLocaleChangesNothing() throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            pack("low.mp4", "high.mp4");
        } finally {
            Locale.setDefault(before);
        }
        for (String name : List.of("master.m3u8", "sound-1-list.m3u8", "subtitles-1-cues.vtt")) {
            assertThat(text("other/" + name)).isEqualTo(text("site/" + name));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "H264, mkv, avc1\\.64000[a-d]",
        "H264, ts, avc1\\.64000[a-d]",
        "HEVC, mkv, hvc1\\.1\\.6\\.L\\d0\\.90",
        "AV1, mp4, av01\\.0\\.00M\\.10"
    })
    void everyBaseAndContainerKeepsItsHdr(EncoderSettings.Codec codec, String container, String name)
            throws IOException {
        studio.ffmpeg("-i @small.mkv -frames:v 14 -vf setpts=N*1001/6000/TB -r 6000/1001 -s 96x72 -c:v ffv1"
                + Folder.PQ_TAGS + "@slow.mkv");
        encode("slow.mkv", Studio.settings().codec(codec).keyframeInterval(6), "coded.mp4");
        studio.ffmpeg("-i @coded.mp4 -c copy @wrapped." + container);
        pack("wrapped." + container);
        assertThat(matches(text("other/master.m3u8"), "CODECS=\"(.*?)\"").get(0))
                .matches(name);
        assertThat(lengths("other/video-1-list.m3u8")).containsExactly(new double[] {2.002, 0.3337}, within(2e-4));
        assertThat(studio.decoded(joined("other", "video-1"))).isEqualTo(studio.decoded("coded.mp4"));
    }

    @Test
    void theTurnAndThePixelAspectStay() throws IOException {
        studio.ffmpeg("-i @small.mkv -frames:v 3 -vf setsar=2 -c:v libx264" + Folder.PQ_TAGS + "@wide.mp4");
        encode("wide.mp4", Studio.settings(), "upright.mp4");
        studio.ffmpeg("-i @upright.mp4 -c copy -metadata:s:v rotate=90 @portrait.mp4");
        pack("portrait.mp4");
        String entries = "-show_entries stream=sample_aspect_ratio:stream_side_data=rotation @";
        assertThat(studio.probe(entries + joined("other", "video-1")))
                .isEqualTo(studio.probe(entries + "portrait.mp4"))
                .contains("sample_aspect_ratio=2:1", "rotation=90");
        assertThat(text("other/master.m3u8")).contains("RESOLUTION=48x128");
        assertThat(text("other/manifest.mpd")).contains("width=\"64\" height=\"48\" sar=\"2:1\"");
    }

    @Test
    void whatAnEditListHidesTakesNoTime() throws IOException {
        studio.ffmpeg("-ss 0.5 -i @high.mp4 -map v -map a:0 -c copy @cut.mp4");
        assertThat(pack("cut.mp4")).singleElement().asString().contains("6 pictures");
        double[] times = studio.times(joined("other", "video-1"));
        assertThat(times[5]).isBetween(0.0, 1e-4);
        assertThat(Arrays.copyOfRange(times, 6, times.length)).containsExactly(studio.times("cut.mp4"), within(1e-4));
        assertThat(packets("cut.mp4", "a"))
                .endsWith(packets(joined("other", "sound-1"), "a").toArray(String[]::new));
    }

    @Test
    void soundIsFilledOutAndHasACopyThatBrowsersStream() throws IOException {
        studio.ffmpeg("-i @low.mp4 -itsoffset 1.5 -f lavfi -i sine=d=1 -map 0 -map 1 -map 1 -c:v copy -c:a:0 aac"
                + " -c:a:1 ac3 @brief.mp4");
        assertThat(pack("brief.mp4")).anyMatch(notice -> notice.matches(".*ac3.*starts after.*will wait.*"));
        for (String track : List.of("sound-1", "sound-3")) {
            assertThat(lengths("other/" + track + "-list.m3u8")).containsExactly(new double[] {2, 2, 1}, within(0.03));
            String log = new String(
                    studio.ffmpeg("-xerror -i @" + joined("other", track)
                            + " -af silencedetect=d=0.5,ametadata=print:file=- -f null -"),
                    StandardCharsets.UTF_8);
            assertThat(Double.parseDouble(matches(log, "silence_end=(.*)").get(0)))
                    .isCloseTo(1.5, within(0.03));
        }
        assertThat(matches(text("other/master.m3u8"), "mp4a.40.2\",NAME=\"(.*?)\""))
                .containsExactly("Sound", "Sound 2");
        assertThat(matches(text("other/master.m3u8"), "CODECS=\".*?,(.*?)\"")).containsExactly("mp4a.40.2", "ac-3");
    }

    @Test
    void renditionsThatDoNotAlignAreRefusedByTheirFirstFrame() throws IOException {
        encode("small.mkv", Studio.settings().keyframeInterval(20), "odd.mp4");
        studio.ffmpeg("-i @low.mp4 -c copy -frames:v 36 @short.mp4");
        studio.ffmpeg("-itsscale 2 -i @low.mp4 -c copy @half.mp4");
        refuses(PackageJob.of(paths("high.mp4", "odd.mp4")), "high.mp4", "frame 20", "odd.mp4 has a keyframe");
        refuses(PackageJob.of(paths("high.mp4", "short.mp4")), "short.mp4", "frame 36");
        refuses(PackageJob.of(paths("high.mp4", "half.mp4")), "half.mp4", "frame 1:", "0.167 s");
        refuses(PackageJob.of(paths("low.mp4", "high.mp4")).segment(Duration.ofSeconds(1)), "high.mp4", "frame 12");
    }

    @Test
    void whatIsNoWholeDuoluxFileIsRefused() throws IOException {
        studio.strip("low.mp4", "plain.mp4");
        refuses(PackageJob.of(paths("high.mp4", "plain.mp4")), "plain.mp4", "plain video");
        byte[] whole = Files.readAllBytes(studio.path("low.mp4"));
        Files.write(studio.path("torn.mp4"), Arrays.copyOf(whole, whole.length * 3 / 4));
        refuses(PackageJob.of(studio.path("torn.mp4")), "torn.mp4", "frame", "cut short");
    }

    private static void refuses(PackageJob job, String... words) throws IOException {
        studio.refuses(InvalidMediaException.class, () -> job.writeTo(studio.path("new/site"), Progress.NONE), words);
    }

    @Test
    void anEarlierSiteIsKeptWholeOrReplacedWhole() throws IOException {
        pack("low.mp4", "high.mp4");
        var site = new Folder(studio.path("other"));
        Files.writeString(site.path("video-notes.m4s"), "mine");
        List<String> before = site.names();
        PackageJob job = PackageJob.of(studio.path("low.mp4"));
        assertThatThrownBy(() -> job.writeTo(site.folder(), Progress.NONE))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThatThrownBy(() -> Site.checkWritable(site.folder(), true, List.of(site.path("video-1-init.mp4"))))
                .isInstanceOf(FileSystemException.class)
                .hasMessageContaining("also an input");
        assertThatThrownBy(() -> job.overwrite(true).writeTo(site.folder(), new CancelledInSecondSegment()))
                .isInstanceOf(CancellationException.class);
        assertThat(site.names()).isEqualTo(before);

        job.overwrite(true).writeTo(site.folder(), Progress.NONE);
        assertThat(site.names())
                .containsExactlyInAnyOrder(
                        "index.html",
                        "duolux-player.js",
                        "THIRD-PARTY.txt",
                        "master.m3u8",
                        "manifest.mpd",
                        "video-1-list.m3u8",
                        "video-1-init.mp4",
                        "video-1-1.m4s",
                        "video-1-2.m4s",
                        "video-1-3.m4s",
                        "video-notes.m4s");
    }

    private static final class CancelledInSecondSegment implements Progress {
        private boolean cancelled;

        @Override
        public void update(String task, long frames, OptionalLong total) {
            cancelled |= task.equals("package") && frames == 30;
        }

        @Override
        public boolean isCancelled() {
            return cancelled;
        }
    }

    @Test
    void theServerGivesTheSiteAndNothingElse() throws Exception {
        try (var server = new SiteServer(studio.path("high.mp4"), Progress.NONE)) {
            assertThat(InetAddress.getByName(server.page().getHost()).isLoopbackAddress())
                    .isTrue();
            assertThat(get(server.page()).body()).asString().contains("<duolux-video");
            assertThat(get(server.page().resolve("master.m3u8")).headers().firstValue("Content-Type"))
                    .hasValue("application/vnd.apple.mpegurl");
            assertThat(studio.path("site/video-2-2.m4s"))
                    .hasBinaryContent(
                            get(server.page().resolve("video-1-2.m4s")).body());
            for (String other : List.of("high.mp4", "video-1-4.m4s", "%2e%2e/index.html", "/index.html")) {
                assertThat(get(server.page().resolve(other)).statusCode())
                        .as(other)
                        .isEqualTo(404);
            }
        }
    }

    private static HttpResponse<byte[]> get(URI address) throws Exception {
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofByteArray());
    }
}
