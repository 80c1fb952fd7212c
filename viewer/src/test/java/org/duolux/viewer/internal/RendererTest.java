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
        new Renderer(new View(mode, DisplayCurve.LINEAR, stops, 0.5, window), new Levels(1, 1))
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
    void falseColourIgnoresExposure() {
        assertThat(render(View.Mode.FALSE_COLOUR, 3, null, 100, 0).pixels()).containsOnly(FalseColour.rgb(100));
    }

    @ParameterizedTest
    @EnumSource(names = {"PHOTOGRAPHIC", "LOGARITHMIC"})
    void curvesReachWhiteAtThePeak(DisplayCurve curve) {
        assertThat(curve.map(4000, new Levels(20, 4000))).isCloseTo(1, within(1e-9));
    }
}
