package org.duolux.viewer.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RendererTest {
    private static final int SIDE = 10;
    private static final int CENTRE = SIDE * SIDE / 2 + SIDE / 2;
    private static final int UNTOUCHED = 0x123456;

    private static Picture render(View.Mode mode, double stops, View.@Nullable Window window, float nits, int sdr) {
        var light = new LinearFrame(SIDE, SIDE, Primaries.BT709);
        Stream.of(light.red(), light.green(), light.blue()).forEach(channel -> Arrays.fill(channel, nits));
        var picture = new Picture(SIDE, SIDE);
        Arrays.fill(picture.pixels(), UNTOUCHED);
        new Renderer(new View(mode, DisplayCurve.LINEAR, stops, 0.5, window, false, false), new Levels(1, 1))
                .render(light, sdr, picture);
        return picture;
    }

    @Test
    void exposureScalesThePictureButNotTheReading() {
        Picture picture = render(View.Mode.HDR, -1, null, 203, 0);
        assertThat(picture.pixels()).containsOnly(0xBCBCBC);
        assertThat(picture.nits()[CENTRE]).isCloseTo(203, within(0.01f));
    }

    @Test
    void theSplitKeepsTheSdrColumns() {
        assertThat(render(View.Mode.SPLIT, 0, null, 500, 3).pixels())
                .startsWith(UNTOUCHED, UNTOUCHED, UNTOUCHED, 0xFFFFFF);
    }

    @Test
    void theWindowSpreadsItsRangeOverTheDisplay() {
        int[] pixels = render(View.Mode.HDR, 0, new View.Window(0.5, 0.5, 2, 6), 1000, 0)
                .pixels();
        assertThat(pixels[0]).isEqualTo(0xFFFFFF);
        assertThat(pixels[CENTRE]).isEqualTo(0x404040);
    }

    @Test
    void glareSpreadsALampButNotItsReading() {
        var light = new LinearFrame(SIDE, SIDE, Primaries.BT709);
        light.red()[CENTRE] = 1e5f;
        Picture picture = render(light, true, false);
        assertThat(picture.pixels()[CENTRE + 2]).isGreaterThan(picture.pixels()[CENTRE + 4]);
        assertThat(picture.pixels()[0]).isPositive().matches(rgb -> (rgb & 0xFFFF) == 0);
        assertThat(picture.nits()[CENTRE + 2]).isZero();
        Stream.of(light.red(), light.green(), light.blue()).forEach(channel -> Arrays.fill(channel, 2000));
        float[][] row = {
            light.red().clone(), light.green().clone(), light.blue().clone()
        };
        new Veil(light, 100).addTo(3, row);
        assertThat(row[1]).containsExactly(light.green(), within(0.01f));
    }

    @Test
    void atNightADimRedTurnsBluishAndABrightOneStays() {
        var light = new LinearFrame(SIDE, SIDE, Primaries.BT709);
        Arrays.fill(light.red(), 0.01f);
        light.red()[CENTRE] = 1e5f;
        int[] pixels = render(light, false, true).pixels();
        assertThat(pixels[0] & 0xFF).isGreaterThan(pixels[0] >> 8 & 0xFF).isLessThan(0x40);
        assertThat(pixels[CENTRE] >> 16).isGreaterThan(0xE0);
        assertThat(pixels[CENTRE] & 0xFFFF).isZero();
    }

    private static Picture render(LinearFrame light, boolean glare, boolean night) {
        var picture = new Picture(SIDE, SIDE);
        DisplayCurve curve = night ? DisplayCurve.PHOTOGRAPHIC : DisplayCurve.LINEAR;
        new Renderer(new View(View.Mode.HDR, curve, 0, 0.5, null, glare, night), new Levels(0.002, 1e5))
                .render(light, 0, picture);
        return picture;
    }

    @Test
    void falseColourIgnoresExposure() {
        assertThat(render(View.Mode.FALSE_COLOUR, 3, null, 100, 0).pixels()).containsOnly(FalseColour.rgb(100));
    }

    @ParameterizedTest
    @EnumSource(names = {"PHOTOGRAPHIC", "LOGARITHMIC"})
    void curvesReachWhiteAtThePeak(DisplayCurve curve) {
        assertThat(curve.map(4000, new Levels(20, 4000))).isCloseTo(1, within(1e-9));
    }
}
