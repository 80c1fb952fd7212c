package org.duolux.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.HdrWriter;
import org.duolux.jobs.internal.site.Site;
import org.duolux.jobs.internal.site.SiteServer;
import org.duolux.media.Progress;
import org.duolux.metrics.CompareJob;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageJobTest {
    @TempDir
    Path folder;

    static Path clip(Path file) throws IOException {
        assumeTrue(
                Site.class.getResource(Site.PAGE) != null, "skipped: the player is not built, since Node.js is absent");
        try (var out = HdrWriter.create(file, EncoderSettings.builder().build())) {
            for (int frame = 0; frame < 4; frame++) {
                out.write(Pictures.waves(64, 48, frame));
            }
            out.finish();
        }
        return file;
    }

    @Test
    void writesThePageThePlayerAndTheSameVideo() throws IOException {
        Path input = clip(folder.resolve("<b>\"a\" & $1 {{src}}.mp4"));
        Path site = folder.resolve("new/site");
        PackageJob.of(input).writeTo(site, Progress.NONE);
        assertThat(site.toFile().list())
                .containsExactlyInAnyOrder("index.html", "duolux-player.js", "THIRD-PARTY.txt", "video.mp4");
        assertThat(site.resolve("video.mp4")).hasSameBinaryContentAs(input);
        assertThat(Files.readString(site.resolve("index.html")))
                .contains(
                        "<title>&#60;b&#62;&#34;a&#34; &#38; &#36;1 &#123;&#123;src&#125;&#125;</title>",
                        "src=\"video.mp4\"")
                .doesNotContain("{{", "http");
    }

    @Test
    void matroskaBecomesMp4WithTheSameFrames() throws IOException {
        Path input = clip(folder.resolve("in.mkv"));
        PackageJob.of(input).writeTo(folder.resolve("site"), Progress.NONE);
        Path video = folder.resolve("site/video.mp4");
        assertThat(Site.playsAsItIs(video)).isTrue();
        assertThat(CompareJob.of(input, video).metrics("delta-e").run().pooled())
                .containsEntry("delta_e_itp", 0.0);
    }

    @Test
    void aRefusalLeavesEverythingAsItWas() throws IOException {
        Path input = clip(folder.resolve("in.mp4"));
        Path site = Files.createDirectory(folder.resolve("site"));
        Files.writeString(site.resolve("index.html"), "mine");
        assertThatThrownBy(() -> PackageJob.of(input).writeTo(site, Progress.NONE))
                .isInstanceOf(FileAlreadyExistsException.class);
        assertThat(site.toFile().list()).containsExactly("index.html");
        PackageJob.of(input).title("Dusk").overwrite(true).writeTo(site, Progress.NONE);
        assertThat(site.resolve("index.html")).content().contains("<h1>Dusk</h1>");

        StripJob.of(input).writeTo(folder.resolve("plain.mp4"), Progress.NONE);
        assertThatThrownBy(() ->
                        PackageJob.of(folder.resolve("plain.mp4")).writeTo(folder.resolve("other"), Progress.NONE))
                .hasMessageContaining("plain video");
        assertThat(folder.resolve("other")).doesNotExist();
    }

    @Test
    void theServerGivesRangesOfItsOneFileAndNothingElse() throws Exception {
        Path input = clip(folder.resolve("in.mp4"));
        Files.writeString(folder.resolve("notes.txt"), "mine");
        byte[] whole = Files.readAllBytes(input);
        try (var server = new SiteServer(input, Progress.NONE)) {
            URI video = server.page().resolve("video.mp4");
            assertThat(InetAddress.getByName(video.getHost()).isLoopbackAddress())
                    .isTrue();
            assertThat(get(server.page(), "").body()).asString().contains("<duolux-video");
            assertThat(get(video, "").body()).isEqualTo(whole);
            assertThat(get(video, "bytes=3-9").body()).isEqualTo(Arrays.copyOfRange(whole, 3, 10));
            assertThat(get(video, "bytes=-5").body())
                    .isEqualTo(Arrays.copyOfRange(whole, whole.length - 5, whole.length));
            assertThat(get(video, "bytes=20-").headers().firstValue("Content-Range"))
                    .hasValue("bytes 20-" + (whole.length - 1) + "/" + whole.length);
            assertThat(get(video, "bytes=" + whole.length + "-").statusCode()).isEqualTo(416);
            for (String other : List.of("notes.txt", "in.mp4", "%2e%2e/notes.txt", "/video.mp4")) {
                assertThat(get(server.page().resolve(other), "").statusCode())
                        .as(other)
                        .isEqualTo(404);
            }
        }
    }

    private static HttpResponse<byte[]> get(URI address, String range) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(address);
        return HttpClient.newHttpClient()
                .send(
                        (range.isEmpty() ? request : request.header("Range", range)).build(),
                        HttpResponse.BodyHandlers.ofByteArray());
    }
}
