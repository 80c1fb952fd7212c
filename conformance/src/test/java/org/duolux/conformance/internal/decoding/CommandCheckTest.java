package org.duolux.conformance.internal.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.TestVector;
import org.duolux.conformance.reference.ReferenceDecoder;
import org.duolux.conformance.reference.Trace;
import org.duolux.metrics.internal.vdp.MapPainter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A script plays the other decoder, and hands over planes that the second decoder made. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the decoders are shell scripts")
class CommandCheckTest {
    private static final String COPY = "cp \"$0.planes\" \"$1\"";
    private static final int SMALL_FRAME_BYTES = 32 * 16 * 3;

    private Path folder;

    @BeforeEach
    void useAFolderWhoseNameIsHostile(@TempDir Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("a b'\"; $(exit 9) {out} $1 \\"));
    }

    @Test
    void passesRightPlanes() throws IOException {
        assertThat(run("size-33x31", COPY, planes -> planes)).isEqualTo(Verdict.pass("8 exact"));
        assertThat(run("size-change", COPY, planes -> planes)).isEqualTo(Verdict.pass("6 exact"));
    }

    @Test
    void mapsWhereAWrongFrameCanBeSeen() throws IOException {
        Verdict verdict = run("two-layer", COPY, planes -> {
            // The high bytes of a stroke of luma in the middle of frame 1.
            IntStream.range(40, 56).forEach(x -> planes[96 * 64 * 3 + 2 * (20 * 96 + x) + 1]++);
            return planes;
        });
        assertThat(verdict.detail()).isEqualTo("frame 1: the final planes differ");
        float[] chances = verdict.map().probabilities().samples();
        assertThat(chances[20 * 96 + 48]).isGreaterThan(0.95f);
        assertThat(chances[55 * 96 + 5]).isLessThan(0.25f);
    }

    @Test
    void mapsEvenNonsenseInTheLeastPicture() throws IOException {
        Verdict verdict = run("size-1x1", COPY, planes -> {
            Arrays.fill(planes, (byte) -1);
            return planes;
        });
        assertThat(verdict.detail()).isEqualTo("frame 0: the final planes differ");
        assertThat(MapPainter.png(verdict.map())).isNotEmpty();
    }

    @Test
    void failsADecoderThatTakesItsInputAway() throws IOException {
        assertThat(run("empty-parts", "mv \"$0\" \"$1\"", planes -> planes).status())
                .isEqualTo(Verdict.Status.FAIL);
    }

    @Test
    void failsOutputOfTheWrongLength() throws IOException {
        assertThat(run("empty-parts", "true", planes -> planes))
                .isEqualTo(Verdict.fail("frame 0: the output holds 0 of its 1536 bytes"));
        assertThat(run("empty-parts", COPY, planes -> Arrays.copyOf(planes, planes.length - 1)))
                .isEqualTo(Verdict.fail("frame 2: the output holds 1535 of its 1536 bytes"));
        assertThat(run("empty-parts", COPY, planes -> Arrays.copyOf(planes, planes.length + 1)))
                .isEqualTo(Verdict.fail("the output goes on after the last frame"));
    }

    @Test
    void quotesTheLastLineOfADecoderThatFails() throws IOException {
        assertThat(run("empty-parts", COPY + "; echo one >&2; echo two >&2; exit 3", planes -> planes))
                .isEqualTo(Verdict.fail("it ended with status 3: two"));
    }

    @Test
    void aRefusalKeepsAnyOfTheFramesBeforeTheFault() throws IOException {
        for (int kept = 0; kept <= 3; kept++) {
            int length = kept * SMALL_FRAME_BYTES;
            assertThat(run("refuse-crc", COPY + "; exit 1", planes -> Arrays.copyOf(planes, length)))
                    .isEqualTo(Verdict.pass("refused"));
        }
        assertThat(run("refuse-crc", COPY + "; exit 1", planes -> planes))
                .isEqualTo(Verdict.fail("frame 3 must be refused (crc), but the output goes on"));
    }

    @Test
    void neitherSuccessNorACrashIsARefusal() throws IOException {
        assertThat(run("refuse-crc", "true", planes -> planes))
                .isEqualTo(Verdict.fail("frame 3 must be refused (crc), but it ended with status 0"));
        assertThat(run("refuse-crc", "kill -9 $$", planes -> planes))
                .isEqualTo(Verdict.fail("it ended with status 137"));
    }

    @Test
    void endsADecoderThatHangs() throws IOException {
        TestVector vector = EngineCheckTest.vector("empty-parts");
        var check = new CommandCheck(new CommandTemplate("sh -c 'exec sleep 600' {in} {out}"), Duration.ZERO);
        assertThat(check.check(vector.manifest(), vector.copyTo(folder)))
                .isEqualTo(Verdict.fail("it did not end within 0 s"));
    }

    @Test
    void splitsWordsAsAShellWouldAndExpandsNothing() {
        var command = new CommandTemplate(" \"C:\\My Tools\\dec\"  --in={in} '' a'b \"c'd $HOME * {out} ");
        assertThat(command.with(Path.of("/i n"), Path.of("/{in}")))
                .containsExactly("C:\\My Tools\\dec", "--in=/i n", "", "ab \"cd", "$HOME", "*", "/{in}");
    }

    private Verdict run(String name, String script, UnaryOperator<byte[]> change) throws IOException {
        TestVector vector = EngineCheckTest.vector(name);
        Path stream = vector.copyTo(folder);
        var planes = new ByteArrayOutputStream();
        for (ReferenceDecoder.Outcome outcome : ReferenceDecoder.decode(stream, new Trace())) {
            if (outcome instanceof ReferenceDecoder.Frame frame) {
                planes.writeBytes(frame.result().bytes());
            }
        }
        Files.write(Path.of(stream + ".planes"), change.apply(planes.toByteArray()));
        return new CommandCheck(new CommandTemplate("sh -c '" + script + "' {in} {out}"), CommandCheck.PATIENCE)
                .check(vector.manifest(), stream);
    }
}
