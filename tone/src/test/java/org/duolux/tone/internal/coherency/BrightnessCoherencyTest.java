package org.duolux.tone.internal.coherency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.operator.Frames;
import org.duolux.tone.internal.operator.VideoOperator;
import org.duolux.tone.internal.plane.FloatPlane;
import org.junit.jupiter.api.Test;

class BrightnessCoherencyTest {
    private static FrameLevels.Keys keys(double scene, double mapped) {
        return new FrameLevels.Keys(Stops.exact(scene), Stops.exact(mapped));
    }

    /** A dark half and a bright half, each with a little spread. */
    private static LinearFrame halves(double darkNits, double brightNits) {
        return Frames.grey(32, 32, (x, y) -> (x < 16 ? darkNits : brightNits) * (1 + 0.01 * (y % 4)));
    }

    private static List<FloatPlane> run(List<LinearFrame> clip, ToneMapping.Coherency form) throws IOException {
        String name = "reinhard02:smoothing=0";
        VideoOperator operator = BrightnessCoherency.survey(
                        Frames.clip(clip), Frames.operator(name), form, Workers.NONE, new Monitor(Progress.NONE))
                .over(Frames.operator(name), Workers.NONE);
        return clip.stream()
                .map(frame -> Frames.luminance(operator.map(frame, false)))
                .toList();
    }

    @Test
    void reproducesThePublishedValues() {
        assertThat(BrightnessCoherency.scale(keys(10, 0.16), keys(1000, 0.2))).isCloseTo(0.11125, within(1e-9));
        assertThat(BrightnessCoherency.scale(keys(1000, 0.2), keys(1000, 0.2))).isCloseTo(1, within(1e-9));
        assertThat(ZoneScales.lowerWeight(-0.5)).isCloseTo(0.9878, within(1e-4));
        assertThat(ZoneScales.lowerWeight(-0.25)).isCloseTo(0.9, within(1e-9));
        assertThat(ZoneScales.lowerWeight(0)).isEqualTo(0.5);
    }

    @Test
    void restoresAFadeThatTheOperatorHides() throws IOException {
        List<LinearFrame> fade = IntStream.rangeClosed(0, 10)
                .mapToObj(i -> halves(10 * Math.pow(0.5, i / 10.0), 40 * Math.pow(0.5, i / 10.0)))
                .toList();
        List<FloatPlane> shown = run(fade, ToneMapping.Coherency.GLOBAL);
        assertThat(shown.get(10).mean() / shown.get(0).mean()).isCloseTo(0.1 + 0.9 / 2, within(1e-3));
    }

    @Test
    void zonesKeepTheRatioBetweenPartsOfAFrame() throws IOException {
        List<LinearFrame> clip = List.of(halves(100, 800), halves(100, 800));
        FloatPlane global = run(clip, ToneMapping.Coherency.GLOBAL).get(0);
        FloatPlane zonal = run(clip, ToneMapping.Coherency.ZONAL).get(0);
        assertThat(zonal.at(31)).isCloseTo(global.at(31), withinPercentage(0.1));
        assertThat(zonal.at(0)).isCloseTo(0.1f * global.at(0) + 0.9f * global.at(31) / 8, withinPercentage(2));
    }

    @Test
    void eachShotHasItsOwnAnchor() throws IOException {
        List<FloatPlane> shown = run(List.of(halves(100, 400), halves(1, 4)), ToneMapping.Coherency.GLOBAL);
        assertThat(shown.get(1).mean()).isCloseTo(shown.get(0).mean(), withinPercentage(0.1));
    }
}
