package org.duolux.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.ReaderSettings;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.testing.Pictures;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CorrectionTest {
    @Property(tries = 14, seed = "1")
    void theErrorBoundHolds(
            @ForAll @IntRange(max = 12) int bound,
            @ForAll @IntRange(max = 3) int mode,
            @ForAll @IntRange(min = 8, max = 25) int halfSide,
            @ForAll @IntRange(min = 0, max = 45) int crf)
            throws IOException {
        var random = new Random(crf);
        int side = 2 * halfSide;
        List<LinearFrame> master = new ArrayList<>(Clips.waves(side, side, 3));
        master.add(Pictures.of(
                side,
                side,
                Primaries.BT2020,
                (x, y) -> random.doubles(3, -5, 10)
                        .map(power -> Math.pow(10, power))
                        .toArray()));
        Path folder = Files.createTempDirectory("bound");
        var settings = EncoderSettings.builder()
                .maxError(bound)
                .crf(crf)
                .layers(mode < 2 ? 2 : 1)
                .fullChroma(mode == 3);
        if (mode == 1) {
            settings.sdrGrade(Clips.clippedGrade(folder.resolve("grade.y4m"), master, 40));
        }
        Path file = Clips.encode(folder.resolve("clip.mp4"), master, settings);
        var wanted = new Planes(new Geometry(
                mode < 2 ? side : 64,
                side,
                mode == 3 ? ChromaLayout.FULL : mode == 1 ? ChromaLayout.TOP_LEFT : ChromaLayout.LEFT));
        List<Integer> checked = Clips.read(file, ReaderSettings.DEFAULT, frame -> {
            new LuvConverter(JndLuma.CSF, Workers.NONE).convert(master.get((int) frame.index()), wanted);
            for (HdrFrame.Component component : HdrFrame.Component.values()) {
                short[] codes = wanted.plane(component.ordinal());
                int worst = IntStream.range(0, codes.length)
                        .map(i -> Math.abs(codes[i] - frame.plane(component).get(i)))
                        .max()
                        .orElseThrow();
                assertThat(worst).isLessThanOrEqualTo(component == HdrFrame.Component.LUMA ? bound : 4 * bound);
            }
            return 1;
        });
        assertThat(checked).hasSize(4);
        Files.deleteIfExists(folder.resolve("grade.y4m"));
        Files.delete(file);
        Files.delete(folder);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void ringingAroundALightIsRepaired(int layers, @TempDir Path folder) throws IOException {
        LinearFrame rings = Pictures.of(
                128, 128, Primaries.BT2020, (x, y) -> Pictures.grey(Math.hypot(x - 60, y - 70) % 17 < 1.5 ? 1e5 : 50));
        int[] rung = new int[2];
        for (int repair = 0; repair < 2; repair++) {
            Path file = Clips.encode(
                    folder.resolve("rings.mp4"),
                    List.of(rings),
                    EncoderSettings.builder().layers(layers).crf(18).tunePsnr(repair == 0));
            LinearFrame decoded = Clips.decode(file).get(0);
            rung[repair] = (int) IntStream.range(0, 128 * 128)
                    .filter(i -> Math.abs(Math.hypot(i % 128 - 60, i / 128 - 70) % 17 - 9.25) < 6.3)
                    .filter(i -> Math.abs(Math.log(decoded.green()[i] / 50)) > 0.04)
                    .count();
        }
        assertThat(rung[0]).isGreaterThan(20);
        assertThat(rung[1]).isLessThan(rung[0] / 10);
    }
}
