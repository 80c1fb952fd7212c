package org.duolux.media.internal.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.PacketDecoder;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.contract.DescriptionContract;
import org.duolux.decoder.contract.Fixture;
import org.duolux.decoder.contract.MisuseContract;
import org.duolux.decoder.contract.OwnPlayer;
import org.duolux.decoder.contract.PacketContract;
import org.duolux.decoder.contract.Playback;
import org.duolux.decoder.contract.ReadingContract;
import org.duolux.decoder.contract.SoundContract;
import org.duolux.decoder.contract.StreamContract;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.StaticMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegEngineTest
        implements ReadingContract, DescriptionContract, StreamContract, SoundContract, MisuseContract, PacketContract {
    @Override
    public ReaderSettings settings() {
        return ReaderSettings.DEFAULT.withEngine("ffmpeg");
    }

    @Override
    public List<Container> containers() {
        return List.of(MP4, FRAGMENTED, INDEXED, MATROSKA, TRANSPORT);
    }

    @Test
    void thePureJavaEngineAgreesOnTheEncodersFiles(@TempDir Path folder) throws IOException {
        for (Fixture each : List.of(Fixture.ODD, Fixture.FRAGMENTED, Fixture.RESIDUAL)) {
            Playback.assertEnginesAgree(each.copyTo(folder));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-ss 0.15 -i IN -c copy",
                "-i IN -c copy -movflags frag_keyframe",
                "-stream_loop 1 -i IN -c copy -aspect 2"
            })
    void thePureJavaEngineAgreesOnWhatFfmpegRemuxed(String arguments, @TempDir Path folder) throws IOException {
        Playback.assertEnginesAgree(Fixture.ODD.remux(folder, "remuxed.mp4", arguments));
    }

    @Test
    void whatIsNotMediaIsSaidToBeSo(@TempDir Path folder) {
        assertThatThrownBy(() -> HdrReader.open(Files.writeString(folder.resolve("empty.mp4"), "")))
                .hasMessageContaining("it is empty");
        assertThatThrownBy(() -> HdrReader.open(Files.writeString(folder.resolve("text.mp4"), "hello")))
                .hasMessageContaining("not a media file");
        assertThatThrownBy(() -> HdrReader.open(InputStream.nullInputStream(), settings()))
                .hasMessageContaining("the stream: it is empty");
    }

    @Test
    void aPlayersOwnPicturesGiveTheReadersFramesInOneLayer(@TempDir Path folder) throws IOException {
        Path file = Fixture.ONE_LAYER.copyTo(folder);
        try (PacketDecoder hdr = PacketDecoder.create(ReaderSettings.DEFAULT)) {
            assertThat(OwnPlayer.play(file, hdr, -1)).isEqualTo(digests(file));
        }
        assertThat(Playback.read(file, settings(), HdrFrame::layers))
                .hasSize(20)
                .containsOnly(1);
    }

    @Test
    void theContainersWordCountsWhereTheBitstreamHasNone(@TempDir Path folder) throws IOException {
        Path source = Fixture.ODD.remux(
                folder,
                "untagged.mp4",
                "-i IN -c copy -bsf:v "
                        + "h264_metadata=colour_primaries=2:transfer_characteristics=2:matrix_coefficients=2");
        for (String name : List.of("stated.mp4", "stated.mkv")) {
            Path file = restated(source, folder.resolve(name));
            for (String engine : name.endsWith("mp4") ? List.of("ffmpeg", "jcodec") : List.of("ffmpeg")) {
                try (HdrReader in = HdrReader.open(file, settings().withEngine(engine))) {
                    MasteringDisplay display = in.masteringDisplay().orElseThrow();
                    assertThat(new double[] {
                                display.primaries().redX(),
                                display.primaries().blueY(),
                                display.minNits(),
                                display.maxNits()
                            })
                            .containsExactly(new double[] {0.708, 0.046, 0.0001, 4000}, within(1e-7));
                    assertThat(in.contentLightLevel()).contains(new ContentLightLevel(3000, 200));
                    int[] pixels = new int[99 * 66];
                    in.read().toSdrArgb(pixels);
                    assertThat(pixels)
                            .isEqualTo(firstSdrPicture(Fixture.ODD.remux(
                                    folder, "tagged.mp4", "-i IN -c copy -bsf:v h264_metadata=matrix_coefficients=6")))
                            .isNotEqualTo(firstSdrPicture(Fixture.ODD.copyTo(folder)));
                }
            }
        }
    }

    private static int[] firstSdrPicture(Path file) throws IOException {
        try (HdrReader in = HdrReader.open(file)) {
            int[] pixels = new int[in.width() * in.height()];
            in.read().toSdrArgb(pixels);
            return pixels;
        }
    }

    /** A copy whose container states the BT.601 matrix and HDR10's static metadata. */
    private static Path restated(Path source, Path target) throws IOException {
        try (Demuxer in = FfmpegEngine.demux(source);
                PendingFile file = PendingFile.create(target, false)) {
            Track track = in.track();
            var format = new CodedFormat(
                    track.codec(),
                    new Geometry(100, 66, ChromaLayout.LEFT),
                    8,
                    new ColourTags(1, 1, 6, false),
                    track.frameRate(),
                    track.pixelAspect());
            var video = new MovieWriter.Video(
                    format,
                    track.configuration(),
                    track.timeBase().denominator(),
                    Orientation.UPRIGHT,
                    new StaticMetadata(
                            new MasteringDisplay(Primaries.BT2020, 0.0001, 4000), new ContentLightLevel(3000, 200)),
                    false);
            try (MovieWriter out =
                    MovieWriter.create(file, MovieFormat.of(target, false), video, Companions.NONE, null)) {
                for (Packet packet = in.read(); packet != null; packet = in.read()) {
                    out.write(packet);
                }
                out.finish();
            }
            file.commit();
        }
        return target;
    }
}
