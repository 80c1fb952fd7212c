package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.decoder.ChromaSiting;
import org.duolux.decoder.FileKind;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.Luminance;
import org.duolux.decoder.Rotation;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.LinearFrame;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader says of a file and of its frames. */
public interface DescriptionContract extends UnderTest {
    @Test
    default void everyContainerGivesTheDurationAndTheKeyframes(@TempDir Path folder) throws IOException {
        for (Path file : copies(folder)) {
            HdrReader in = HdrReader.open(file, settings());
            assertThat(in.duration().orElseThrow())
                    .as("%s", file)
                    .isCloseTo(Duration.ofMillis(1500), Duration.ofMillis(2));
            List<Boolean> keys = Playback.read(in, HdrFrame::isKeyframe);
            assertThat(IntStream.range(0, 36).filter(keys::get)).containsExactly(0, 12, 24);
        }
        try (HdrReader in =
                HdrReader.open(Fixture.RESIDUAL.remux(folder, "cut.mp4", "-ss 0.75 -i IN -c copy"), settings())) {
            assertThat(in.duration()).contains(Duration.ofMillis(750));
        }
    }

    @Test
    default void theEncodersOwnFileIsUprightAndStatesNoDisplay(@TempDir Path folder) throws IOException {
        try (HdrReader in = HdrReader.open(Fixture.ODD.copyTo(folder), settings())) {
            assertThat(in.layers()).isEqualTo(2);
            assertThat(in.rotation()).isEqualTo(new Rotation(false, 0));
            assertThat(in.chromaSiting()).isEqualTo(ChromaSiting.LEFT);
            assertThat(in.masteringDisplay()).isEmpty();
            assertThat(in.contentLightLevel()).isEmpty();
            assertThat(in.isSeekable()).isTrue();
        }
    }

    @Test
    default void aCopiedBaseKeepsItsLayoutAndItsSei(@TempDir Path folder) throws IOException {
        try (HdrReader in = HdrReader.open(Fixture.TAGGED.copyTo(folder), settings());
                HdrFrame frame = in.read()) {
            assertThat(List.of(in.rotation(), frame.rotation())).containsOnly(new Rotation(false, 270));
            assertThat(List.of(in.chromaSiting(), frame.chromaSiting())).containsOnly(ChromaSiting.CENTRE);
            assertThat(in.masteringDisplay()).contains(new MasteringDisplay(Primaries.P3, 0.005, 1000));
            assertThat(in.contentLightLevel()).contains(new ContentLightLevel(900, 120));
        }
    }

    @Test
    default void theSdrPictureIsTheOneThatFfmpegShows(@TempDir Path folder) throws IOException {
        Path raw = Fixture.TAGGED.remux(
                folder,
                "shown.raw",
                "-i IN -frames:v 1 -sws_flags accurate_rnd+full_chroma_int -pix_fmt argb -f rawvideo");
        ByteBuffer shown = ByteBuffer.wrap(Files.readAllBytes(raw));
        int[] pixels = new int[48 * 64];
        try (HdrReader in = HdrReader.open(Fixture.TAGGED.copyTo(folder), settings())) {
            in.read().toSdrArgb(pixels);
        }
        for (int shift : new int[] {0, 8, 16}) {
            assertThat(IntStream.range(0, pixels.length)
                            .map(i -> Math.abs((pixels[i] >> shift & 0xFF) - (shown.getInt(4 * i) >> shift & 0xFF)))
                            .average()
                            .orElseThrow())
                    .isLessThan(1);
        }
    }

    @Test
    default void theLightLevelsAreTheMasters(@TempDir Path folder) throws IOException {
        Path file = Fixture.RESIDUAL.copyTo(folder);
        var first = new DoubleSummaryStatistics();
        var all = new DoubleSummaryStatistics();
        for (int index = 0; index < 36; index++) {
            LinearFrame master = Pictures.waves(128, 96, index);
            for (int i = 0; i < 128 * 96; i++) {
                (index == 0 ? first : all).accept(Pictures.nits(master, i % 128, i / 128));
            }
        }
        all.combine(first);
        assertLevels(Playback.read(file, settings(), HdrFrame::luminance).get(0).orElseThrow(), first);
        assertLevels(HdrReader.scanLuminance(file, settings()).orElseThrow(), all);
    }

    private static void assertLevels(Luminance stated, DoubleSummaryStatistics nits) {
        assertThat(stated.minNits()).isCloseTo(nits.getMin(), withinPercentage(2));
        assertThat(stated.meanNits()).isCloseTo(nits.getAverage(), withinPercentage(5));
        assertThat(stated.maxNits()).isCloseTo(nits.getMax(), withinPercentage(2));
    }

    @Test
    default void theProbeThrowsForNoKindOfFile(@TempDir Path folder) throws IOException {
        assertThat(HdrReader.probe(Fixture.ODD.copyTo(folder), settings())).isEqualTo(FileKind.DUOLUX);
        for (String text : List.of("", "hello")) {
            SeekableByteChannel channel = Files.newByteChannel(Files.writeString(folder.resolve("text.mp4"), text));
            assertThat(HdrReader.probe(channel, settings())).isEqualTo(FileKind.UNKNOWN);
            assertThat(channel.isOpen()).isFalse();
        }
        String stripped = "-i IN -c copy -bsf:v filter_units=remove_types=6";
        assertThat(HdrReader.probe(Fixture.ODD.remux(folder, "sdr.mp4", stripped), settings()))
                .isEqualTo(FileKind.PLAIN_SDR);
        Path pq = Fixture.ODD.remux(folder, "pq.mp4", stripped + ",h264_metadata=transfer_characteristics=16");
        assertThat(HdrReader.probe(pq, settings())).isEqualTo(FileKind.PLAIN_HDR);
        assertThat(HdrReader.probe(Fixture.ODD.remux(folder, "other.mp4", "-i IN -c mpeg4"), settings()))
                .isEqualTo(FileKind.UNKNOWN);
    }
}
