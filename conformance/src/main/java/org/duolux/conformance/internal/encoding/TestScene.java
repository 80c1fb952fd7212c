package org.duolux.conformance.internal.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.media.internal.input.DemoScene;

/** The generated masters, in BT.2020. Each can be drawn at any size. */
public enum TestScene {
    /** The demo's lake at sunset. */
    SUNSET,
    /** A still ramp from 0.01 to 1 cd/m², in which banding or a pulse at a keyframe would show. */
    DARK_RAMP,
    /** Drifting bands from 1e-5 to 1e10 cd/m², the ends of the format's range. */
    LUMINANCE,
    /** Bars of pure primaries and of colours outside BT.2020, from 1 to 1000 cd/m². */
    GAMUT,
    /** The sunset, cut every three frames to the same view a thousand times darker and mirrored, and back. */
    CUTS;

    private static final int SHOT_FRAMES = 3;
    private static final float NIGHT_RATIO = 1000;
    private static final double[][] BARS = {
        {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {-0.1, 1, 0}, {0, 1, 1}, {0, 0, 1}, {0.1, -0.02, 1}, {1, 1, 1}
    };

    public List<LinearFrame> frames(int width, int height, int count) {
        List<LinearFrame> frames = new ArrayList<>();
        try (var sunset = new DemoScene(width, height, count)) {
            for (int index = 0; index < count; index++) {
                LinearPicture view = Objects.requireNonNull(sunset.read()).picture();
                frames.add(frame(view, index));
            }
        }
        return frames;
    }

    private LinearFrame frame(LinearPicture sunset, int index) {
        return switch (this) {
            case SUNSET -> LinearFrame.copyOf(sunset);
            case CUTS -> index / SHOT_FRAMES % 2 == 0 ? LinearFrame.copyOf(sunset) : night(LinearFrame.copyOf(sunset));
            case DARK_RAMP -> draw(sunset, (x, y, channel) -> Math.pow(10, -2 + 1.8 * x + 0.2 * y));
            case LUMINANCE ->
                draw(sunset, (x, y, channel) -> Math.pow(10, -5 + 15 * y + 0.2 * Math.sin(9 * x + 0.2 * index)));
            case GAMUT ->
                draw(
                        sunset,
                        (x, y, channel) -> BARS[(int) (x * BARS.length)][channel] * Math.pow(10, 3 * y + 0.01 * index));
        };
    }

    /** Light in cd/m² at a position given as shares of the width and the height. */
    @FunctionalInterface
    private interface Shader {
        double nits(double x, double y, int channel);
    }

    private static LinearFrame draw(LinearPicture size, Shader shader) {
        int width = size.width();
        var frame = new LinearFrame(width, size.height(), Primaries.BT2020);
        float[][] planes = {frame.red(), frame.green(), frame.blue()};
        for (int y = 0; y < size.height(); y++) {
            for (int x = 0; x < width; x++) {
                for (int channel = 0; channel < planes.length; channel++) {
                    planes[channel][y * width + x] =
                            (float) shader.nits((x + 0.5) / width, (y + 0.5) / size.height(), channel);
                }
            }
        }
        return frame;
    }

    private static LinearFrame night(LinearFrame day) {
        int width = day.width();
        var night = new LinearFrame(width, day.height(), day.primaries());
        for (int i = 0; i < day.red().length; i++) {
            int mirrored = i + width - 1 - 2 * (i % width);
            night.red()[i] = day.red()[mirrored] / NIGHT_RATIO;
            night.green()[i] = day.green()[mirrored] / NIGHT_RATIO;
            night.blue()[i] = day.blue()[mirrored] / NIGHT_RATIO;
        }
        return night;
    }
}
