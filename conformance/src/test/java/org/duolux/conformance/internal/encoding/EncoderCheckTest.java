package org.duolux.conformance.internal.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.duolux.conformance.internal.report.Verdict;
import org.duolux.decoder.ReaderSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EncoderCheckTest {
    private static final EncoderCheck.Encoder SOUND = EncoderCheck::encode;

    @TempDir
    private Path folder;

    static Stream<String> names() {
        return EncoderCase.all().stream().map(EncoderCase::name);
    }

    @ParameterizedTest
    @MethodSource("names")
    void everyLimitOfEveryCaseCanFail(String name) {
        assertBreaches(
                name,
                BrokenEncoders.toneCurveJumping(BrokenEncoders.blocking(SOUND)),
                "vdp_p75",
                "delta_e_itp",
                "flicker");
    }

    @Test
    void aDroppedResidualIsVisible() {
        assertBreaches(
                "encode-clipped-grade", BrokenEncoders.residualDropped(SOUND), "vdp_p75", "delta_e_itp", "flicker");
    }

    @Test
    void swappedChromaFailsOnColourAlone() {
        assertBreaches("encode-sunset", BrokenEncoders.chromaSwapped(SOUND), "delta_e_itp");
    }

    @Test
    void theWrongUnitFailsOnColourAlone() {
        assertBreaches("encode-sunset", BrokenEncoders.wrongNits(SOUND), "delta_e_itp");
    }

    @Test
    void aJumpingToneCurveFlickers() {
        assertBreaches("encode-sunset", BrokenEncoders.toneCurveJumping(SOUND), "delta_e_itp", "flicker");
    }

    @Test
    void aLostFrameOrFileFails() {
        assertThat(check("encode-dark-ramp", (master, settings, file) -> Files.writeString(file, "no video"))
                        .detail())
                .startsWith("the round trip failed");
        assertThat(check(
                        "encode-dark-ramp",
                        (master, settings, file) -> SOUND.encode(
                                master.subList(0, 5),
                                settings.toBuilder().overwrite(true).build(),
                                file)))
                .isEqualTo(Verdict.fail("5 frames came back, not 6"));
    }

    private void assertBreaches(String name, EncoderCheck.Encoder encoder, String... figures) {
        Verdict verdict = check(name, encoder);
        assertThat(verdict.status()).isEqualTo(Verdict.Status.FAIL);
        assertThat(Stream.of(verdict.detail().split("; ")).map(breach -> breach.split(" is ")[0]))
                .as(verdict.detail())
                .containsExactly(figures);
        assertThat(verdict.map()).isNotNull();
    }

    private Verdict check(String name, EncoderCheck.Encoder encoder) {
        EncoderCase test = EncoderCase.all().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new EncoderCheck(encoder, ReaderSettings.DEFAULT).check(test, folder.resolve("out.mp4"));
    }
}
