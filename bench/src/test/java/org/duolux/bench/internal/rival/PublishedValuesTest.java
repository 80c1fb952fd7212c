package org.duolux.bench.internal.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.FloatPlane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each scheme's formulas, against values worked out from its description. */
class PublishedValuesTest {
    @Test
    void jpegHdrCodesARatio() {
        var stretch = new Stretch(4, 14, 255);
        assertThat(Math.round(
                        stretch.code(JpegHdr.ratioStops(row(100), row(0.25f)).at(0))))
                .isEqualTo(118);
        assertThat(0.25f * Stops.toRatio(stretch.value(118))).isCloseTo(98.869f, within(0.001f));
    }

    @Test
    void jpegHdrCorrectsForAReducedRatio() {
        Picture nits = row(100, 400);
        Picture display = row(0.25f, 0.5f);
        Picture reduced = JpegHdr.reduced(JpegHdr.ratioStops(nits, display));
        assertThat(Stops.toRatio(reduced.at(0))).isCloseTo(565.685f, within(0.002f));
        assertThat(JpegHdr.precorrected(nits, reduced).plane().values())
                .containsExactly(new float[] {0.176777f - SdrBase.EPSILON, 0.707107f - SdrBase.EPSILON}, within(3e-6f));
        assertThat(postcorrected(reduced, display, 0)).containsExactly(new float[] {141.42f, 282.84f}, within(0.01f));
        assertThat(postcorrected(reduced, display, 1)).containsExactly(new float[] {100, 400}, within(0.01f));
    }

    @Test
    void postcorrectionFollowsTheBaseOnlyAsFarAsTheRatioDoes() {
        Picture ratio = Source.stops(row(4, 4, 5, 50, 50));
        Picture display = Source.stops(row(1, 1, 2, 2, 2));
        assertThat(JpegHdr.exponents(ratio, display).plane().values())
                .containsExactly(new float[] {0, 0.25f, 1, 0, 0}, within(1e-5f));
    }

    @Test
    void desaturationIsUndoneAndLeavesGreyAlone() {
        var desaturation = new SdrBase.Desaturation(0.8f, 0.9f);
        float[] colour = {0.8f, 0.4f, 0.1f};
        desaturation.apply(colour);
        assertThat(colour).containsExactly(new float[] {0.739303f, 0.411428f, 0.165522f}, within(1e-5f));
        desaturation.undo(colour);
        assertThat(colour).containsExactly(new float[] {0.8f, 0.4f, 0.1f}, within(1e-5f));
        float[] grey = {0.5f, 0.5f, 0.5f};
        desaturation.apply(grey);
        assertThat(grey).containsExactly(new float[] {0.5f, 0.5f, 0.5f}, within(1e-6f));
    }

    @Test
    void aColourThatIsTooBrightForTheBaseKeepsItsProportions() {
        var desaturation = new SdrBase.Desaturation(0.8f, 1);
        var sky = new Picture(List.of(row(1).plane(), row(2).plane(), row(4).plane()), Workers.NONE);
        Picture back = SdrBase.light(SdrBase.codes(sky, desaturation, SdrBase.Excess.DARKENED), desaturation);
        assertThat(back.at(1, 0) / back.at(0, 0)).isCloseTo(2, within(0.01f));
        assertThat(back.at(2, 0) / back.at(0, 0)).isCloseTo(4, within(0.01f));
    }

    @Test
    void leeAndKimCoarsenTheRatioAndSmoothItUpToEdges() {
        assertThat(LeeKim.ratioCrf(22)).isEqualTo(30);
        assertThat(LeeKim.ratioCrf(32)).isEqualTo(38);
        // One pixel away, the weight is exp(-1/8).
        assertThat(LeeKim.crossBilateral(row(0, 1, 9), row(0, 0, 5)).plane().values())
                .containsExactly(new float[] {0.468791f, 0.531209f, 9}, within(1e-5f));
    }

    @Test
    void theHillFunctionIsFitted() {
        float[] curve = HillFunction.fit(row(1.767767f, 10, 56.568542f), row(0.2f, 0.5f, 0.8f));
        assertThat(1 / curve[0]).as("n").isCloseTo(0.8f, within(1e-5f));
        assertThat(Stops.toRatio(curve[1])).as("k").isCloseTo(10, within(1e-4f));
        assertThat(HillFunction.residual(row(100), row(90)).at(0)).isCloseTo(1.054093f, within(1e-6f));
    }

    @ParameterizedTest
    @CsvSource({"120, 155, 119.78", "90, 136, 89.83", "40, 94, 39.86"})
    void baseAndDetailMultiplyBack(float nits, int code, float decoded) {
        assertThat(Math.round(BaseAndDetail.smoothCode(90, 30))).isEqualTo(191);
        float smooth = BaseAndDetail.smoothNits(191, 30);
        assertThat(smooth).isCloseTo(89.531f, within(0.001f));
        assertThat(Math.round(BaseAndDetail.detailCode(nits / smooth, 4))).isEqualTo(code);
        assertThat(smooth * BaseAndDetail.detail((float) code, 4)).isCloseTo(decoded, within(0.01f));
    }

    @ParameterizedTest
    @CsvSource({"16, 40402, 50.000", "12, 2525, 50.076", "8, 157, 49.444"})
    void logRgbIsStretched(int bits, int code, float decoded) {
        var stretch = new Stretch(Stops.of(0.01f), Stops.of(1e4f), (float) (1 << bits) - 1);
        assertThat(Math.round(stretch.code(LogRgb.logarithm(50)))).isEqualTo(code);
        assertThat(LogRgb.nits(stretch.value((float) code))).isCloseTo(decoded, within(0.001f));
    }

    @ParameterizedTest
    @CsvSource({"1, 2.97", "10, 23.36", "100, 89.23", "1000, 188.41", "1e4, 247.76", "1e5, 254.27"})
    void theConeResponds(float trolands, float code) {
        assertThat(ConeModel.response(0)).isCloseTo(21.9615, within(1e-4));
        assertThat(Math.round(ConeModel.code(277))).isEqualTo(128);
        assertThat(ConeModel.code(trolands)).isCloseTo(code, within(0.006f));
        if (code < 254) {
            assertThat(ConeModel.trolands(ConeModel.code(trolands))).isCloseTo(trolands, within(trolands / 1000));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 307", "100, 1040", "1000, 1539"})
    void lumaHdrvHasElevenBitsOfPqAndEightOfChroma(float nits, int code) {
        var scheme = new LumaUv(LumaUv.Luma.PQ, 12);
        var unused = new Stretch(0, 1, 1);
        FloatPlane level = row(nits).plane();
        Picture codes = scheme.codes(new Picture(List.of(level, level, level), Workers.NONE), unused);
        assertThat(IntStream.range(0, 3).map(plane -> Math.round(codes.at(plane, 0))))
                .containsExactly(code, 81, 192);
        assertThat(scheme.light(codes, unused).at(2, 0)).isCloseTo(nits, within(nits / 1000));
    }

    @Test
    void adaptiveLogLuvDecodesToTheMiddleOfAStep() {
        var range = new Stretch(Stops.of(0.01f), Stops.of(1e4f), 4095);
        assertThat(Math.round(LumaUv.Luma.LOGARITHM.code(100.3f, range))).isEqualTo(2730);
        assertThat(LumaUv.Luma.LOGARITHM.nits(2730, range)).isCloseTo(100.169f, within(0.001f));
    }

    private static float[] postcorrected(Picture reduced, Picture display, float sigma) {
        Picture ratio = JpegHdr.postcorrected(reduced, Source.stops(display), row(sigma));
        return ratio.grey(i -> display.at(i) * Stops.toRatio(ratio.at(i)))
                .plane()
                .values();
    }

    private static Picture row(float... values) {
        return new Picture(List.of(new FloatPlane(values.length, 1, values)), Workers.NONE);
    }
}
