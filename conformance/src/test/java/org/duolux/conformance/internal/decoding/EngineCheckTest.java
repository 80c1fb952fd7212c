package org.duolux.conformance.internal.decoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.duolux.conformance.internal.Suite;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.conformance.internal.vector.TestVector;
import org.duolux.decoder.ReaderSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineCheckTest {
    private final EngineCheck check = new EngineCheck(ReaderSettings.DEFAULT);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"base, the base differs", "prediction, the prediction differs", "result, the final planes differ"})
    void namesTheFirstStageThatDiffers(String stage, String detail) throws IOException {
        TestVector vector = vector("empty-parts");
        List<Manifest.Frame> frames = new ArrayList<>(vector.manifest().frames());
        Manifest.Exact right = frames.get(1).exact();
        var wrong = new Manifest.Exact(
                right.width(),
                right.height(),
                right.chroma(),
                stage.equals("base") ? "" : right.base(),
                stage.equals("result") ? right.prediction() : "",
                "");
        frames.set(1, new Manifest.Frame(wrong, null));
        assertThat(check(vector, frames)).isEqualTo(Verdict.fail("frame 1: " + detail));
    }

    @Test
    void failsOnAFrameGivenOrRefusedWrongly() throws IOException {
        TestVector vector = vector("refuse-crc");
        List<Manifest.Frame> frames = new ArrayList<>(vector.manifest().frames());
        Collections.swap(frames, 2, 3);
        assertThat(check(vector, frames).detail())
                .isEqualTo("frame 2: given as exact, though it must be refused (crc)");
        frames.set(2, frames.get(3));
        assertThat(check(vector, frames).detail())
                .startsWith("frame 3: refused: ")
                .contains("CRC");
    }

    @Test
    void failsOnTooManyFramesOrTooFew() throws IOException {
        TestVector vector = vector("empty-parts");
        List<Manifest.Frame> frames = new ArrayList<>(vector.manifest().frames());
        assertThat(check(vector, frames.subList(0, 2)))
                .isEqualTo(Verdict.fail("the stream has 2 frames, and the decoder gave more"));
        frames.add(frames.get(0));
        assertThat(check(vector, frames)).isEqualTo(Verdict.fail("the stream has 4 frames, and the decoder gave 3"));
    }

    private Verdict check(TestVector vector, List<Manifest.Frame> frames) throws IOException {
        return check.check(new Manifest("", "stream.mp4", Manifest.CORE, frames), vector.copyTo(folder));
    }

    static TestVector vector(String name) throws IOException {
        return Suite.whole().select(List.of(name)).vectors().get(0);
    }
}
