package org.duolux.bench.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.stream.Coder;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.input.DemoScene;
import org.duolux.media.internal.video.CodecProfile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class OutsideCodecTest {
    private static final MasterOpener SCENE = () -> new DemoScene(49, 33, 2);

    @TempDir
    Path folder;

    /** At rate factor -12, the lowest that 10 bits have, x264 is lossless. */
    @ParameterizedTest
    @CsvSource({"yuv, 0", "y4m, 12"})
    void getsAndGivesTheAnchorsOwnPictures(String format, int leastHeaderBytes) throws IOException {
        Codec.Coded copied = encode(
                "test {width}x{height}x{frames} = 50x34x2 && cp {in}." + format + " {out}.bin",
                "cp {in}.bin {out}." + format);
        Codec.Coded lossless = new Anchor(
                        new Coder(VideoCodec.H264, CodecProfile.Effort.FAST),
                        Transfer.PQ,
                        List.of(),
                        InputOptions.DEFAULT)
                .encode(Input.of(Master.of(folder), SCENE), -12, folder);

        assertThat(copied.bytes() - 2 * 50 * 34 * 3).isBetween((long) leastHeaderBytes, 10L * leastHeaderBytes);
        assertThat(last(copied.decoded()).red())
                .isEqualTo(last(lossless.decoded()).red());
    }

    @Test
    void imagesCarryLinearLightAndEveryFileIsCounted() throws IOException {
        Codec.Coded coded = encode(
                ": {in}.%d.pfm; for n in 0 1; do cp {in}.$n.pfm {out}.$n; done; echo side > {out}.txt",
                ": {out}.%d.pfm; for n in 0 1; do cp {in}.$n {out}.$n.pfm; done");
        assertThat(coded.bytes()).isEqualTo(2 * Files.size(folder.resolve("coded.0")) + 5);
        LinearFrame master = LinearFrame.copyOf(MappedPicture.inPrimaries(last(SCENE), Primaries.BT2020));
        assertThat(last(coded.decoded()).red()).containsExactly(master.red(), within(0.01f));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ": {in} {out}; echo bad preset; exit 3|: {in} {out}|the encoder sh ended with status 3: bad preset",
                ": {in} {out}|: {in} {out}|the encoder sh wrote nothing to {out}",
                "cp {in} {out}|: {in} {out}|the decoder sh wrote nothing to {out}",
                "cp {in} {out}|sed 1s/W50/W34/\\;1s/H34/H50/ {in} > {out}|the decoder gave pictures of 34x50 for 50x34",
                "cp {in} {out}|cp {in} {output}|x: --decode has {output}, which is not one of {in}, {out}",
                "cp {in} x|cp {in} {out}|x: --encode lacks {out}"
            })
    void aFailureIsNamed(String encoder, String decoder, String message) {
        assertThatThrownBy(() -> last(encode(encoder, decoder).decoded())).hasMessageStartingWith(message);
    }

    private Codec.Coded encode(String encoder, String decoder) throws IOException {
        return new OutsideCodec(
                        "x",
                        new Command(List.of("sh", "-c", encoder, "{crf}")),
                        new Command(List.of("sh", "-c", decoder)),
                        Optional.empty(),
                        List.of(),
                        InputOptions.DEFAULT)
                .encode(Input.of(Master.of(folder), SCENE), 20, folder);
    }

    private static LinearFrame last(MasterOpener clip) throws IOException {
        return MasterClips.frames(clip).toList().get(1);
    }
}
