package org.duolux.decoder.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.HdrReader;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.SoundPacket;
import org.duolux.decoder.SoundTrack;
import org.duolux.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sound's packets, against what ffprobe lists. */
public interface SoundContract extends UnderTest {
    /** Six seconds of video, and a tone of each of two pitches. */
    String INPUTS = "-stream_loop 3 -i IN -f lavfi -i sine=440:d=6:r=48000"
            + " -f lavfi -i sine=660:d=6:r=48000 -map 0 -map 1 -c:v copy ";

    /** A packet's track, its time in milliseconds and its bytes' CRC-32. */
    record Heard(int track, double millis, long crc) {
        static Heard of(SoundPacket packet) {
            var crc = new CRC32();
            crc.update(packet.data());
            return new Heard(packet.track(), packet.time().toNanos() / 1e6, crc.getValue());
        }
    }

    @Test
    default void everyPacketComesOnTheFramesClock(@TempDir Path folder) throws IOException {
        for (Container container : containers()) {
            Path file = Fixture.RESIDUAL.remux(
                    folder, container.name(), INPUTS + "-map 2 -c:a aac " + container.arguments());
            ReaderSettings settings = settings().withSound(true);
            for (HdrReader in :
                    List.of(HdrReader.open(file, settings), HdrReader.open(Files.newInputStream(file), settings))) {
                assertThat(in.soundTracks()).hasSize(2);
                List<Heard> heard = new ArrayList<>();
                try (in) {
                    for (HdrFrame frame = in.read(); frame != null; frame = in.read()) {
                        Duration until = frame.time().plusMillis(200);
                        List<SoundPacket> packets = in.readSound(until);
                        assertThat(packets).allMatch(packet -> packet.time().compareTo(until) < 0);
                        packets.stream().map(Heard::of).forEach(heard::add);
                        // A tone's packets last 21 ms, so the sound has kept up.
                        assertThat(heard.stream()
                                        .mapToDouble(Heard::millis)
                                        .max()
                                        .orElseThrow())
                                .isGreaterThan(Math.min(until.toMillis(), 5900) - 25);
                    }
                    in.readSound(Duration.ofSeconds(Long.MAX_VALUE)).stream()
                            .map(Heard::of)
                            .forEach(heard::add);
                }
                for (int track = 0; track < 2; track++) {
                    assertSame(heard, listed(file, track, in.startTime()));
                }
            }
        }
    }

    @Test
    default void aSeekStartsTheSoundJustBeforeTheFrame(@TempDir Path folder) throws IOException {
        for (Container container : containers()) {
            Path file = Fixture.RESIDUAL.remux(folder, container.name(), INPUTS + "-c:a aac " + container.arguments());
            try (HdrReader in = HdrReader.open(file, settings().withSound(true))) {
                List<Heard> all = listed(file, 0, in.startTime());
                for (int index : new int[] {100, 48, 7, 131, 0}) {
                    if (index % 2 == 0) {
                        in.seekToFrame(index);
                    } else {
                        in.seek(Duration.ofMillis(1000 * index / 24 + 10));
                    }
                    List<Heard> heard = in.readSound(Duration.ofMillis(1000 * index / 24 + 400)).stream()
                            .map(Heard::of)
                            .toList();
                    double shown = in.read().time().toMillis();
                    double first = heard.get(0).millis();
                    assertThat(first).as("%s at %d", file, index).isBetween(shown - 123, index == 0 ? 0 : shown - 78);
                    assertThat(heard.get(heard.size() - 1).millis()).isGreaterThan(shown + 375);
                    assertSame(
                            heard,
                            all.stream()
                                    .filter(each -> each.millis() > first - 2)
                                    .limit(heard.size())
                                    .toList());
                }
                in.seek(Duration.ofHours(1));
                assertThat(in.readSound(Duration.ofHours(2))).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "aac, aac, 6, 44100",
        "libmp3lame, mp3, 2, 32000",
        "ac3, ac3, 6, 48000",
        "eac3, eac3, 1, 48000",
        "libopus, opus, 2, 48000",
        "flac, flac, 1, 96000",
        "alac, alac, 2, 44100"
    })
    default void aTrackHasWhatItsDecoderNeeds(
            String encoder, String codec, int channels, int rate, @TempDir Path folder) throws IOException {
        Path file = Fixture.SHORT.remux(
                folder,
                "sound.mp4",
                "-i IN -f lavfi -i sine=d=0.3 -c:v copy -strict -2 -metadata:s:a language=fra -c:a " + encoder + " -ac "
                        + channels + " -ar " + rate);
        try (HdrReader in = HdrReader.open(file, settings().withSound(true))) {
            SoundTrack track = in.soundTracks().get(0);
            assertThat(List.of(track.codec(), track.channels(), track.sampleRate()))
                    .containsExactly(codec, channels, rate);
            assertThat(track.language()).contains("fra");
            var crc = new CRC32();
            crc.update(track.configuration());
            String stated = probe(file, "a", "stream=extradata_hash").get(0).getOrDefault("extradata_hash", "CRC32:0");
            assertThat(crc.getValue()).isEqualTo(crcIn(stated));
            assertSame(
                    in.readSound(Duration.ofHours(1)).stream().map(Heard::of).toList(),
                    listed(file, 0, in.startTime()));
        }
    }

    @Test
    default void theSoundMustBeAskedFor(@TempDir Path folder) throws IOException {
        Path silent = Fixture.SHORT.copyTo(folder);
        try (HdrReader without = HdrReader.open(silent, settings());
                HdrReader with = HdrReader.open(silent, settings().withSound(true))) {
            assertThatThrownBy(without::soundTracks).hasMessageContaining("withSound");
            assertThatThrownBy(() -> without.readSound(Duration.ZERO)).hasMessageContaining("withSound");
            assertThat(with.soundTracks()).isEmpty();
            assertThat(with.readSound(Duration.ofHours(1))).isEmpty();
        }
    }

    /** Compares the packets of the track that {@code wanted} is of. Matroska's clock counts milliseconds. */
    private static void assertSame(List<Heard> heard, List<Heard> wanted) {
        List<Heard> own = heard.stream()
                .filter(each -> each.track() == wanted.get(0).track())
                .toList();
        assertThat(own.stream().map(Heard::crc))
                .containsExactlyElementsOf(wanted.stream().map(Heard::crc).toList());
        for (int i = 0; i < own.size(); i++) {
            assertThat(own.get(i).millis()).isCloseTo(wanted.get(i).millis(), within(1.1));
        }
    }

    private static List<Heard> listed(Path file, int track, Duration startTime) throws IOException {
        double start =
                Double.parseDouble(probe(file, "v", "packet=pts_time").get(0).get("pts_time"));
        assertThat(startTime.toNanos() / 1e9).isCloseTo(start, within(1e-5));
        return probe(file, "a:" + track, "packet=pts_time,data_hash").stream()
                .filter(fields -> fields.containsKey("pts_time"))
                .map(fields -> new Heard(
                        track,
                        1e3 * (Double.parseDouble(fields.get("pts_time")) - start),
                        crcIn(fields.get("data_hash"))))
                .toList();
    }

    private static long crcIn(String hash) {
        return Long.parseLong(hash.substring("CRC32:".length()), 16);
    }

    /** The fields of each of ffprobe's sections. */
    private static List<Map<String, String>> probe(Path file, String streams, String entries) throws IOException {
        String text = Programs.run(
                        "ffprobe",
                        "-v",
                        "error",
                        "-select_streams",
                        streams,
                        "-show_entries",
                        entries,
                        "-show_data_hash",
                        "crc32",
                        file)
                .text();
        return Stream.of(text.split("\\[/(PACKET|STREAM)]"))
                .map(section -> section.lines()
                        .filter(line -> line.contains("="))
                        .map(line -> line.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1], (a, b) -> a)))
                .toList();
    }
}
