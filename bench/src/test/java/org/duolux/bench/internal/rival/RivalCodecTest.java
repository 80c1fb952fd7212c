package org.duolux.bench.internal.rival;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.stream.Coder;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.input.DemoScene;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.metrics.internal.clip.ClipMeter;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Metric;
import org.duolux.metrics.internal.clip.Summary;
import org.duolux.metrics.internal.compare.ClipPair;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RivalCodecTest {
    private static final int FRAMES = 3;
    private static final MasterOpener SCENE = () -> new DemoScene(97, 65, FRAMES);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Rival.class)
    void rebuildsTheMasterFromTheBytesThatItCounts(Rival rival) throws IOException {
        Codec.Coded fine = encode(rival, SCENE, 4);
        long onDisk;
        try (Stream<Path> files = Files.list(folder)) {
            onDisk = files.mapToLong(file -> file.toFile().length()).sum();
        }
        // Each stream's file also has its size, the length of its parameter sets and of each packet, and an end.
        long framing = (rival.hasSecondStream() ? 2L : 1L) * Integer.BYTES * (4 + FRAMES);
        assertThat(fine.bytes()).isEqualTo(onDisk - framing);
        Summary good = scores(SCENE, fine);
        assertThat(good.score(Figure.PU_PSNR)).isGreaterThan(25);
        assertThat(good.score(Figure.DELTA_E_ITP)).isLessThan(15);

        Codec.Coded coarse = encode(rival, SCENE, 36);
        assertThat(coarse.bytes()).isLessThan(fine.bytes() / 2);
        assertThat(scores(SCENE, coarse).score(Figure.PU_PSNR)).isLessThan(good.score(Figure.PU_PSNR));
    }

    @ParameterizedTest
    @EnumSource(Rival.class)
    void blackStaysBlack(Rival rival) throws IOException {
        var black = new LinearFrame(97, 65, Primaries.BT709);
        MasterOpener master = MasterClips.master(
                Clip.of(List.of(black)), Input.of(Master.of(folder), SCENE).info());
        LinearFrame decoded =
                MasterClips.frames(encode(rival, master, 10).decoded()).toList().get(0);
        assertThat(decoded.green()[100]).isBetween(0f, 4 * Source.LEAST_NITS);
    }

    private Codec.Coded encode(Rival rival, MasterOpener master, double crf) throws IOException {
        var coder = new Coder(rival.codec(VideoCodec.H264), CodecProfile.Effort.FAST);
        return new RivalCodec(rival, coder, 0, List.of(crf), Workers.NONE)
                .encode(Input.of(Master.of(folder), master), crf, folder);
    }

    private static Summary scores(MasterOpener master, Codec.Coded coded) throws IOException {
        var meter = new ClipMeter(
                Set.of(Metric.PU_PSNR, Metric.DELTA_E), ViewingConditions.DEFAULT, Rational.ONE, Workers.NONE);
        try (ClipPair clips = ClipPair.open(master, coded.decoded())) {
            clips.forEachFrame(meter::add);
        }
        return meter.summary();
    }
}
