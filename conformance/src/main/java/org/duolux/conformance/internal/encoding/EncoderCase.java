package org.duolux.conformance.internal.encoding;

import java.util.List;
import org.duolux.conformance.internal.vector.Manifest;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.compare.Limit;

/**
 * A scene, how to encode it, and the most that the decoded clip may score.
 *
 * @param vdpPercent the share of pixels where a difference is seen with a chance of 0.75 or more
 * @param flickerUnits in PU21 units
 */
public record EncoderCase(
        String name,
        TestScene scene,
        EncoderSettings settings,
        double vdpPercent,
        double deltaEItp,
        double flickerUnits) {
    private static final int WIDTH = 128;
    private static final int HEIGHT = 96;
    private static final int FRAMES = 6;
    private static final float GRADE_WHITE_NITS = 100;

    /** The limits are those of docs/conformance.md, which gives the scores beside them. */
    public static List<EncoderCase> all() {
        return List.of(
                new EncoderCase("encode-sunset", TestScene.SUNSET, usual().build(), 0.5, 4.3, 1.7),
                new EncoderCase(
                        "encode-dark-ramp",
                        TestScene.DARK_RAMP,
                        usual().keyframeInterval(2).build(),
                        0.5,
                        0.5,
                        0.2),
                new EncoderCase(
                        "encode-luminance",
                        TestScene.LUMINANCE,
                        usual().maxError(0).build(),
                        1,
                        0.4,
                        0.15),
                new EncoderCase("encode-gamut", TestScene.GAMUT, usual().build(), 0.5, 9, 1.2),
                new EncoderCase("encode-cuts", TestScene.CUTS, usual().build(), 0.5, 3.3, 1.6),
                new EncoderCase(
                        "encode-clipped-grade",
                        TestScene.SUNSET,
                        clipped(usual()).build(),
                        8,
                        5,
                        2.8),
                new EncoderCase(
                        "encode-hevc",
                        TestScene.SUNSET,
                        usual().codec(EncoderSettings.Codec.HEVC).build(),
                        0.5,
                        4,
                        1.6),
                new EncoderCase(
                        "encode-one-layer", TestScene.SUNSET, usual().layers(1).build(), 0.5, 3.7, 1.6));
    }

    /** One thread, so that the scores do not depend on the machine. */
    private static EncoderSettings.Builder usual() {
        return EncoderSettings.builder().crf(10).threads(1);
    }

    /** Gives the base a grade that burns out every highlight, so that only a residual can restore them. */
    public static EncoderSettings.Builder clipped(EncoderSettings.Builder settings) {
        return settings.toneOperator(rate -> (master, cut) -> {
            LinearFrame light = LinearFrame.copyOf(master);
            var grade = new LinearFrame(light.width(), light.height(), Primaries.BT709);
            for (int i = 0; i < light.red().length; i++) {
                grade.red()[i] = Math.min(light.red()[i] / GRADE_WHITE_NITS, 1);
                grade.green()[i] = Math.min(light.green()[i] / GRADE_WHITE_NITS, 1);
                grade.blue()[i] = Math.min(light.blue()[i] / GRADE_WHITE_NITS, 1);
            }
            return grade;
        });
    }

    public List<LinearFrame> master() {
        return scene.frames(WIDTH, HEIGHT, FRAMES);
    }

    /** The profile that a decoder needs for what this case encodes. */
    public String profile() {
        return settings.codec() == EncoderSettings.Codec.H264 ? Manifest.CORE : Manifest.FULL;
    }

    List<Limit> limits() {
        return List.of(
                new Limit(Limit.Side.ABOVE, Figure.VDP_P75, false, vdpPercent),
                new Limit(Limit.Side.ABOVE, Figure.DELTA_E_ITP, false, deltaEItp),
                new Limit(Limit.Side.ABOVE, Figure.FLICKER, false, flickerUnits));
    }
}
