package org.duolux.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.decoder.internal.Engines;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.LinearFrame;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
    @TempDir
    static Path folder;

    private static Workbench bench;
    private static byte[] sound;

    @BeforeAll
    static void encodeClip() throws IOException {
        bench = new Workbench(folder);
        bench.waves("stills", 12);
        bench.succeed("encode @stills -o @sound.mp4 --keyint 4");
        sound = Files.readAllBytes(bench.path("sound.mp4"));
    }

    @Test
    void passesASoundFile() {
        assertThat(bench.succeed("verify @sound.mp4").output()).contains("sound.mp4: ok, 12 frames");
    }

    @Test
    void namesEachRunOfDamageThatConcealmentThenCovers() throws IOException {
        byte[] bytes = sound.clone();
        List<Packet> packets = packets("sound.mp4");
        for (int keyframe : new int[] {0, 8}) {
            byte[] data = packets.get(keyframe).data();
            bytes[latin1(bytes).indexOf(latin1(data)) + 40] ^= 1;
        }
        Files.write(bench.path("flipped.mp4"), bytes);
        MeasuringRun run = bench.run("verify @flipped.mp4");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors())
                .hasLineCount(2)
                .containsSubsequence("frame 0: ", "CRC", "frame 3", "frame 8: ", "frame 11");
        bench.refuse(1, "decode @flipped.mp4 -o @x.y4m", "frame 0: ", "CRC");
        assertThat(bench.succeed("decode @flipped.mp4 -o @all.pfs --conceal").errors())
                .contains("frame 8: ");
        List<LinearFrame> concealed = bench.frames("all.pfs");
        bench.succeed("decode @sound.mp4 -o @exact.pfs");
        assertThat(concealed).hasSize(12);
        assertThat(concealed.get(4).green())
                .isEqualTo(bench.frames("exact.pfs").get(4).green());
    }

    @Test
    void aBaseReEncodedUnderTheOldSeiIsNeverShownAsHdr() throws IOException {
        bench.succeed("encode @stills -o @intra.mp4 --keyint 1");
        bench.ffmpeg("-i @intra.mp4 -c:v libx264 -udu_sei 1 -crf 25 -g 1 @again.mp4");
        bench.refuse(1, "verify @again.mp4", "frame 0: ", "re-encoded", "frame 11");
        bench.refuse(1, "decode @again.mp4 -o @x.y4m", "frame 0: ", "re-encoded");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv", "mp4 --fragmented"})
    void aFileThatIsCutShortFails(String container) throws IOException {
        bench.succeed("encode @stills --keyint 4 --force -o @whole." + container);
        byte[] whole = Files.readAllBytes(bench.path("whole." + container.substring(0, 3)));
        Files.write(bench.path("cut"), Arrays.copyOf(whole, whole.length * 3 / 4));
        assertCutShort();
    }

    @Test
    void aFileThatLostAWholeFragmentFails() throws IOException {
        bench.succeed("encode @stills --keyint 4 --fragmented -o @parts.mp4");
        byte[] whole = Files.readAllBytes(bench.path("parts.mp4"));
        Files.write(bench.path("cut"), Arrays.copyOf(whole, latin1(whole).lastIndexOf("moof") - Integer.BYTES));
        assertCutShort();
    }

    @Test
    void saysWhatAnotherFileIs() throws IOException {
        Files.createFile(bench.path("empty.mp4"));
        bench.refuse(1, "verify @empty.mp4", "it is empty", "expected a Duolux");
        bench.refuse(1, "verify @stills/0000.exr", "0000.exr", "expected a Duolux");
        bench.refuse(1, "verify @stills", "stills");
    }

    private static void assertCutShort() {
        MeasuringRun run = bench.run("verify @cut");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).containsPattern("frame \\d+: the file is cut short");
        assertThat(bench.succeed("decode @cut -o @rest.y4m --conceal --force").errors())
                .contains("cut short");
    }

    private static List<Packet> packets(String name) throws IOException {
        List<Packet> packets = new ArrayList<>();
        try (Demuxer demuxer = Engines.best().demux(Files.newByteChannel(bench.path(name)), name)) {
            for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                packets.add(packet);
            }
        }
        return packets;
    }

    private static String latin1(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** The groups of pictures are frames 0:3, 4:7 and 8:11, and a row lists those that the file is made of. */
    @ParameterizedTest
    @CsvSource({
        "0 2, frame 4: frames 4:7 of the master are missing",
        "0 1 1 2, frame 8: it goes back from frame 7",
        "0 2 1, frame 8: it goes back"
    })
    void aBreakInContinuityIsANoticeAndAFailureWhenStrict(String groups, String words, @TempDir Path own)
            throws IOException {
        var cuts = new Workbench(own);
        cuts.waves("stills", 12);
        cuts.succeed("encode @stills --keyint 4 -o @whole.mp4");
        cuts.ffmpeg("-i @whole.mp4 -c copy -f segment -segment_frames 4,8 -reset_timestamps 1 @%d.mp4");
        Files.writeString(cuts.path("list"), groups.replaceAll("(\\d) ?", "file $1.mp4\n"));
        cuts.ffmpeg("-f concat -i @list -c copy @cut.mp4");

        assertThat(cuts.succeed("verify --strict @whole.mp4").errors()).isEmpty();
        assertThat(cuts.succeed("verify @cut.mp4").errors()).contains(words);
        assertThat(cuts.run("verify --strict @cut.mp4").status()).isEqualTo(1);
    }
}
