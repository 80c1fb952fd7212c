package org.duolux.conformance.generator;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.duolux.conformance.internal.encoding.EncoderCase;
import org.duolux.conformance.internal.encoding.EncoderCheck;
import org.duolux.conformance.internal.encoding.TestScene;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.Restoration;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.video.CodedFormat;

/** Vectors for the classed filters, motion, and the 10-bit and AV1 bases. */
final class RestorationRecipes {
    /** How far the scene has moved across and down in each picture: by fractions, not at all, and out of reach. */
    private static final double[][] PLACES = {
        {0, 0}, {0.4, 0.3}, {3.2, -1.1}, {3.2, -1.1}, {-19, 12.6}, {90, 40}, {88.3, 41.8}, {86, 45}, {85.1, 45.2}
    };

    private RestorationRecipes() {}

    static List<Recipe> all() {
        return List.of(
                encoded("v2-spatial", "The default restoration.", settings -> settings),
                encoded(
                        "v2-motion-bounded",
                        "Restoration along motion, under an error bound.",
                        settings -> settings.restoration(Restoration.MOTION).maxError(4)),
                encoded(
                        "v2-hevc-10-bit",
                        "A Main 10 base.",
                        settings -> settings.codec(EncoderSettings.Codec.HEVC).depth(10)),
                encoded(
                        "v2-av1",
                        "A 10-bit AV1 base, restored along motion, with a residual.",
                        settings -> EncoderCase.clipped(settings)
                                .codec(EncoderSettings.Codec.AV1)
                                .restoration(Restoration.MOTION)),
                Recipe.mp4(
                        "v2-av1-carriage",
                        "8-bit AV1 with payloads in padded pieces among foreign metadata.",
                        RestorationRecipes::metadata),
                Recipe.mp4(
                        "v2-classed",
                        "Filters that last, change, give way to those of version 1, and are cleared.",
                        RestorationRecipes::classed),
                moving("v2-motion", VideoCodec.H264, 166, 86, ChromaLayout.LEFT, 8),
                moving("v2-motion-444-10-bit", VideoCodec.H264, 43, 37, ChromaLayout.FULL, 10),
                moving("v2-motion-12-bit", VideoCodec.HEVC, 70, 18, ChromaLayout.CENTRE, 12),
                moving("v2-motion-2x2", VideoCodec.H264, 2, 2, ChromaLayout.LEFT, 8),
                SecondVersionRecipes.refuse(
                        "classed-weight", "A weight of 51.", 13, Parts.classed(new int[] {1, -1, -1}, common(17, 51))),
                SecondVersionRecipes.refuse("neighbours-length", "A fingerprint of three bytes.", 14, new byte[3]),
                FaultRecipes.refuse("neighbours-fingerprint", "Part 14 names other neighbours.", craft -> {
                    craft.key(FaultRecipes.KEY, 0).put(13, Parts.classed(new int[] {9, -1, -1}, common(17, 5)));
                    craft.at(FaultRecipes.KEY + 1).put(14, new byte[4]);
                }));
    }

    private static Recipe encoded(String name, String description, UnaryOperator<EncoderSettings.Builder> settings) {
        return Recipe.mp4(
                name,
                description,
                file -> EncoderCheck.encode(
                        TestScene.SUNSET.frames(128, 64, 8),
                        settings.apply(EncoderSettings.builder().threads(1).keyframeInterval(6))
                                .build(),
                        file));
    }

    private static void classed(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(Craft.WIDTH, Craft.HEIGHT), 8, 43);
        Random random = craft.dice.random;
        craft.key(0, 0).put(6, craft.dice.filters(2, 2, 3)).put(13, changes(random, 12, false, 4, 1, 20));
        craft.at(2).put(13, changes(random, 6, false, 63, -1, 0));
        craft.at(3).put(13, changes(random, 6, false, 0, 15, 16)).put(14, new byte[4]);
        craft.at(4).put(10, Parts.bytes(2, 40, 1, 40, 0, 0));
        craft.key(5, 0);
        craft.key(6, 0).put(13, Parts.classed(new int[] {63, 63, 63}, common(17, 50), common(21, 50), common(21, -50)));
        craft.key(7, 0)
                .put(13, Parts.classed(new int[] {63, 32, 63}, common(17, -50), common(21, -50), common(21, 50)));
        craft.write(file);
    }

    private static Recipe moving(String name, VideoCodec codec, int width, int height, ChromaLayout chroma, int depth) {
        String description = "Motion of every size and fraction on " + depth + "-bit " + chroma
                + ", with B pictures and two groups.";
        return Recipe.mp4(name, description, file -> {
            CodedFormat format = Chart.format(codec, width, height, chroma, depth);
            var craft = new Craft(
                    Chart.encode(
                            format, PLACES.length, index -> index == 7, 2, Map.of(), index -> scene(format, index)),
                    name.hashCode());
            craft.key(0, 0).put(13, changes(craft.dice.random, 8, true, 12, 5, 30));
            craft.at(4).put(13, changes(craft.dice.random, 4, true, 3, -1, 63));
            // The first picture of this group is a neighbour, though it follows no motion itself.
            craft.key(7, 0);
            craft.at(8).put(13, changes(craft.dice.random, 8, true, -1, 20, -1));
            craft.write(file);
        });
    }

    /** Waves of three sizes that overshoot the range, whose parts move at different speeds. */
    private static YuvPicture scene(CodedFormat format, int index) {
        Geometry geometry = format.geometry();
        var picture = new YuvPicture(geometry, format.bitDepth());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int width = geometry.width(plane);
            double scale = (double) geometry.width() / width;
            for (int i = 0; i < geometry.samples(plane); i++) {
                int row = i / width;
                double x = scale * (i % width) * (1 + 0.004 * index) + PLACES[index][0];
                double y = scale * row * (1 - 0.007 * index) + PLACES[index][1];
                double value = 0.5
                        + 0.3 * Math.sin(x / 71 + y / 53 + plane)
                        + 0.2 * Math.sin(x / 9) * Math.cos(y / 7 + plane)
                        + (plane == 0 ? 0.25 : 0.05) * Math.sin(x / 41) * Math.signum(Math.sin(x * y / 300));
                picture.setSample(plane, i, (int)
                        Math.round(Math.min(Math.max(value, 0), 1) * ((1 << format.bitDepth()) - 1)));
            }
        }
        return picture;
    }

    private static void metadata(Path file) throws IOException {
        Craft craft = Craft.of(Chart.format(VideoCodec.AV1, Craft.WIDTH, Craft.HEIGHT, ChromaLayout.LEFT, 8), 4, 44);
        craft.key(0, 0);
        for (int i = 0; i < 4; i++) {
            int zeros = i;
            craft.at(i).carrier = (framing, temporalUnit, payload) -> {
                List<ByteBuf> units = new ArrayList<>(framing.split(temporalUnit).stream()
                        .map(Unpooled::wrappedBuffer)
                        .toList());
                int first = 0;
                while (!VideoCodec.AV1.isSlice(units.get(first).getByte(0))) {
                    first++;
                }
                byte[] uuid = HexFormat.of().parseHex("6f1c9d5283b74e5a9a41d2c7e08b35f4");
                units.addAll(
                        first,
                        List.of(
                                obu(Parts.join(uuid, Arrays.copyOf(payload, 3)), zeros),
                                obu(new byte[20], 0),
                                obu(uuid, 0),
                                obu(Parts.join(uuid, Arrays.copyOfRange(payload, 3, payload.length)), zeros)));
                return AccessUnits.drain(AccessUnits.join(framing, units));
            };
        }
        craft.write(file);
    }

    private static ByteBuf obu(byte[] data, int zeros) {
        byte[] body = Parts.join(Parts.bytes(4, 255, 255), data, Parts.bytes(128), new byte[zeros]);
        return AccessUnits.writeLength(Unpooled.buffer().writeByte(0x2A), body.length)
                .writeBytes(body);
    }

    /** Random changes of at most {@code most}, both in common and in two classes of three. */
    private static byte[] changes(Random random, int most, boolean motion, int... thresholds) {
        int[][][] changes = {common(17, 0), common(21, 0), common(21, 0)};
        for (int[][] plane : changes) {
            for (int set = 0; set < plane.length; set++) {
                for (int k = 0; k < plane[set].length - (motion ? 0 : 4) && set % 3 != 2; k++) {
                    plane[set][k] = random.nextInt(-most, most + 1);
                }
            }
        }
        return Parts.classed(thresholds, changes);
    }

    private static int[][] common(int taps, int change) {
        int[][] changes = new int[17][taps];
        Arrays.fill(changes[0], change);
        return changes;
    }
}
