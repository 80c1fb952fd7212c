package org.duolux.conformance.generator;

import java.util.List;
import org.duolux.conformance.internal.encoding.EncoderCase;
import org.duolux.conformance.internal.encoding.EncoderCheck;
import org.duolux.conformance.internal.encoding.TestScene;
import org.duolux.encoder.EncoderSettings;

/** Vectors that the encoder makes from the scenes. */
final class EncodedRecipes {
    private EncodedRecipes() {}

    static List<Recipe> all() {
        return List.of(
                sunset("two-layer", "The encoder's defaults: H.264 with B pictures.", usual()),
                sunset("two-layer-hevc", "An HEVC base.", usual().codec(EncoderSettings.Codec.HEVC)),
                sunset("one-layer", "12-bit HEVC that is no picture for viewing.", usual().layers(1)),
                sunset(
                        "one-layer-444",
                        "One layer with full chroma.",
                        usual().layers(1).fullChroma(true)),
                sunset(
                        "one-layer-cie",
                        "One layer with the CIE luma fit.",
                        usual().layers(1).lumaCurve(EncoderSettings.LumaCurve.JND_CIE)),
                sunset(
                        "published-method",
                        "The scheme of 2006: a residual for every picture.",
                        usual().method(EncoderSettings.Method.PUBLISHED)),
                sunset(
                        "clipped-grade",
                        "A base whose highlights are burnt out: a fitted table and a residual.",
                        EncoderCase.clipped(usual())),
                sunset("lossless", "Corrections that restore every code.", usual().maxError(0)),
                sunset("bounded-error", "Corrections with a step.", usual().maxError(3)),
                sunset("fragmented", "Fragmented MP4.", usual().fragmented(true).keyframeInterval(4)),
                new Recipe("matroska", "Matroska.", "stream.mkv", maker(TestScene.SUNSET, 96, 64, usual())),
                Recipe.mp4("size-1x1", "The least picture.", maker(TestScene.SUNSET, 1, 1, usual())),
                Recipe.mp4(
                        "size-17x9",
                        "Odd sides, with corrections.",
                        maker(TestScene.SUNSET, 17, 9, usual().maxError(1))),
                Recipe.mp4(
                        "size-33x31",
                        "Odd sides, with a residual.",
                        maker(TestScene.SUNSET, 33, 31, usual().method(EncoderSettings.Method.PUBLISHED))),
                Recipe.mp4(
                        "size-17x9-one-layer",
                        "A base much larger than the picture.",
                        maker(TestScene.SUNSET, 17, 9, usual().layers(1))),
                Recipe.mp4(
                        "dark-ramp",
                        "A still ramp from 0.01 to 1 cd/m2, over four keyframes.",
                        maker(TestScene.DARK_RAMP, 96, 64, usual().keyframeInterval(2))),
                Recipe.mp4(
                        "luminance-extremes", "From 1e-5 to 1e10 cd/m2.", maker(TestScene.LUMINANCE, 96, 64, usual())),
                Recipe.mp4(
                        "gamut-extremes",
                        "Pure primaries, and colours outside BT.2020.",
                        maker(TestScene.GAMUT, 96, 64, usual())),
                sunset(
                        "v2-two-layer",
                        "The defaults of version 2 for a graded master.",
                        usual().formatVersion(2).gradedPeak(4000)),
                Recipe.mp4(
                        "v2-dark-ramp",
                        "A still ramp, which the encoder debands.",
                        maker(TestScene.DARK_RAMP, 192, 64, usual().formatVersion(2))),
                Recipe.mp4("cuts", "Cuts between day and night.", maker(TestScene.CUTS, 96, 64, usual())),
                Recipe.mp4(
                        "size-1920x1080",
                        "Full HD, which H.264 crops from 1088 rows, with B pictures and a residual.",
                        file -> EncoderCheck.encode(
                                TestScene.SUNSET.frames(1920, 1080, 4),
                                EncoderCase.clipped(usual()).crf(26).build(),
                                file)));
    }

    private static EncoderSettings.Builder usual() {
        return EncoderSettings.builder().threads(1).formatVersion(1);
    }

    private static Recipe sunset(String name, String description, EncoderSettings.Builder settings) {
        return Recipe.mp4(name, description, maker(TestScene.SUNSET, 96, 64, settings));
    }

    private static Recipe.Maker maker(TestScene scene, int width, int height, EncoderSettings.Builder settings) {
        return file -> EncoderCheck.encode(scene.frames(width, height, 8), settings.build(), file);
    }
}
