package org.duolux.tone.internal.expansion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterFrame;
import org.duolux.tone.internal.operator.Frames;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.plane.FloatPlane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExpansionTest {
    private static final LinearFrame LAMP =
            Frames.grey(96, 64, (x, y) -> Math.hypot(x - 24, y - 32) < 14 ? 1 : 0.02 + 0.0005 * x);

    static List<String> methods() {
        return Expansion.NAMES;
    }

    private static List<FloatPlane> expand(String method, double peakNits, List<LinearFrame> clip) throws IOException {
        List<FloatPlane> frames = new ArrayList<>();
        try (var source = new ExpandedSource(
                Frames.clip(clip), new Expansion(method, peakNits), Primaries.BT2020, 1, Workers.NONE)) {
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                frames.add(Frames.luminance(frame.picture()));
            }
        }
        return frames;
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0.1, 300",
        "10, 0.1, 33.292",
        "10, 0.9, 1717.14",
        "3000, 0.5, 1",
        "3000, 0.99, 98.891",
        "10, 1, 3000"
    })
    void inversePhotographicCurve(float whitePoint, float sdr, float nits) {
        assertThat(3000 * Banterle08.inverse(sdr, whitePoint)).isCloseTo(nits, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({"akyuz07, 3000, 1500", "akyuz07:gamma=2.2, 3000, 652.91", "rempel07, 4800, 600.15"})
    void midGrey(String method, double peakNits, float nits) throws IOException {
        LinearFrame thirds = Frames.grey(192, 8, (x, y) -> Math.floor(x / 64.0) / 2);
        FloatPlane hdr = expand(method, peakNits, List.of(thirds)).get(0);
        assertThat(hdr.at(96, 4)).isCloseTo(nits, withinPercentage(0.03));
        assertThat(hdr.at(170, 4)).isCloseTo((float) peakNits, withinPercentage(0.03));
    }

    @Test
    void meylanAndMasiaCurves() {
        var meylan = new Meylan07(1, new MethodParameters("test", ""));
        assertThat(new float[] {meylan.curve(0.45f, 0.9f), meylan.curve(0.95f, 0.9f), meylan.curve(1, 0.9f)})
                .containsExactly(new float[] {0.33f, 0.83f, 1}, within(1e-5f));
        assertThat(Masia09.gamma(0.7)).isCloseTo(1.026, within(1e-9));
        assertThat(Masia09.gamma(0.5)).isEqualTo(1);
    }

    @Test
    void medianCutSharesTheEnergyEvenly() {
        FloatPlane luminance = Frames.luminance(LAMP);
        double share = luminance.mean() * luminance.size() / 8;
        assertThat(MedianCut.lights(luminance, 3))
                .hasSize(8)
                .allSatisfy(light -> assertThat(light.energy()).isCloseTo(share, withinPercentage(15)));
    }

    @Test
    void theExpandMapLiftsALampAndLeavesTheRest() throws IOException {
        FloatPlane hdr = expand("banterle08:white=100", 1000, List.of(LAMP)).get(0);
        assertThat(hdr.at(24, 32)).isBetween(800f, 1001f);
        assertThat(hdr.at(80, 32)).isCloseTo(6f, withinPercentage(0.1));
    }

    @Test
    void theExpandMapRisesOverSeveralFrames() {
        var map = new ExpandMap();
        List<Float> weights = new ArrayList<>();
        for (int frame = 0; frame < 14; frame++) {
            double sdr = frame < 6 ? 0.2 : 0.9;
            map.see(Frames.luminance(Frames.grey(128, 96, (x, y) -> sdr)), frame == 0);
            if (frame >= ExpandMap.RADIUS_FRAMES - 1) {
                weights.add((float) map.next(Workers.NONE).mean());
            }
        }
        assertThat(weights).isSorted().startsWith(0f);
        assertThat(weights).filteredOn(weight -> weight > 0.05 && weight < 0.95).hasSizeGreaterThan(2);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void keepsShotsApartAndLightInRange(String method) throws IOException {
        LinearFrame black = Frames.grey(96, 64, (x, y) -> 0);
        List<FloatPlane> hdr = expand(method, 1000, List.of(black, black, black, black, black, LAMP));
        assertThat(hdr).hasSize(6);
        assertThat(hdr.get(4).max()).isLessThan(0.5f);
        assertThat(hdr.get(5).max()).isBetween(500f, 1001f);
        assertThat(hdr.get(5).values())
                .isEqualTo(expand(method, 1000, List.of(LAMP)).get(0).values());
        assertThat(expand(method, 1000, List.of(Frames.grey(1, 1, (x, y) -> 1)))
                        .get(0)
                        .max())
                .isBetween(200f, 1001f);
    }
}
