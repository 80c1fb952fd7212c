package org.duolux.conformance.generator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.media.internal.video.CodedFormat;

/** Vectors that take each part through values and modes that the encoder need never choose. */
final class SyntaxRecipes {
    private static final CodedFormat USUAL = Craft.core(Craft.WIDTH, Craft.HEIGHT);
    private static final CodedFormat SMALL = Craft.core(32, 16);

    private SyntaxRecipes() {}

    static List<Recipe> all() {
        return List.of(
                Recipe.mp4("curves", "Every spacing of knots, in all four ways of coding them.", SyntaxRecipes::curves),
                Recipe.mp4(
                        "colour-table",
                        "Every length of axis and every shift; adjustments that add up; new slices that drop them.",
                        SyntaxRecipes::table),
                Recipe.mp4(
                        "filters",
                        "Filters that change, last, turn off with their weights kept, and are cleared.",
                        SyntaxRecipes::filters),
                Recipe.mp4(
                        "residual-runs",
                        "Runs back to back and apart, with reordering in both streams and steps that change.",
                        SyntaxRecipes::runs),
                Recipe.mp4(
                        "residual-offsets",
                        "Offsets from 32 to -32. Each picture uses its own steps, not its carrier's.",
                        SyntaxRecipes::offsets),
                Recipe.mp4(
                        "corrections",
                        "Every context and every size of level, in each plane alone and in all.",
                        SyntaxRecipes::corrections),
                Recipe.mp4(
                        "orientations",
                        "The eight orientations and both luma fits, with padding of several widths.",
                        SyntaxRecipes::orientations),
                Recipe.mp4("metadata", "Every master format, and light levels.", SyntaxRecipes::metadata),
                Recipe.mp4(
                        "empty-parts",
                        "Range-coded parts of no bytes, and with bytes to spare.",
                        SyntaxRecipes::emptyParts),
                Recipe.mp4(
                        "counter-wrap",
                        "More than 256 payloads after a key payload.",
                        file -> Craft.of(Craft.core(16, 16), 259, 1).write(file)),
                Recipe.mp4("size-301x259", "Sides that take both bytes of their fields.", SyntaxRecipes::large),
                new Recipe(
                        "size-change",
                        "The size and the chroma siting change at key payloads.",
                        "stream.mkv",
                        SyntaxRecipes::sizes),
                everyTool("siting-left", VideoCodec.H264, ChromaLayout.LEFT, 8, false),
                everyTool("siting-centre", VideoCodec.H264, ChromaLayout.CENTRE, 8, false),
                everyTool("siting-top-left", VideoCodec.H264, ChromaLayout.TOP_LEFT, 8, false),
                everyTool("h264-10-bit", VideoCodec.H264, ChromaLayout.LEFT, 10, false),
                everyTool("h264-444", VideoCodec.H264, ChromaLayout.FULL, 8, false),
                everyTool("hevc-10-bit", VideoCodec.HEVC, ChromaLayout.TOP_LEFT, 10, false),
                everyTool("hevc-12-bit", VideoCodec.HEVC, ChromaLayout.LEFT, 12, false),
                everyTool("range-ends", VideoCodec.H264, ChromaLayout.LEFT, 8, true),
                everyTool("range-ends-12-bit", VideoCodec.HEVC, ChromaLayout.FULL, 12, true));
    }

    private static Recipe everyTool(String name, VideoCodec codec, ChromaLayout chroma, int depth, boolean extreme) {
        String description =
                "Every coding tool on " + depth + "-bit " + chroma + (codec == VideoCodec.H264 ? " H.264" : " HEVC")
                        + (extreme ? ", with values at the ends of their ranges." : ".");
        // Only 4:4:4 can have odd sides.
        int odd = chroma.equals(ChromaLayout.FULL) ? 1 : 0;
        return Recipe.mp4(name, description, file -> {
            int count = extreme ? 6 : 3;
            Craft craft = Craft.of(
                    Chart.format(codec, Craft.WIDTH + odd, Craft.HEIGHT + odd, chroma, depth), count, name.hashCode());
            RandomParts dice = craft.dice;
            if (extreme) {
                dice.goToExtremes();
            }
            for (int i = 0; i < count; i++) {
                int threshold = extreme ? new int[] {1, 255, 3, 0, 0, 28}[i] : (i + 1) << (depth - 7);
                craft.at(i)
                        .put(2, dice.curve(2, 6 + i, i > 0, true))
                        .put(3, dice.curve(3, 11 - i, false, false))
                        .put(4, dice.slice(4 + i, 7, 0))
                        .put(5, dice.adjustment(0))
                        .put(6, dice.filters(threshold, threshold, threshold))
                        .put(7, dice.curve(7, 7, i > 0, false))
                        .put(9, extreme ? craft.corrections(2, 4095, 1, 2048) : craft.corrections(3, 1, 2, 3));
            }
            craft.run(1, count - 1, 0);
            craft.write(file);
        });
    }

    private static void curves(Path file) throws IOException {
        Craft craft = Craft.of(SMALL, 37, 1);
        for (int i = 0; i < 36; i++) {
            boolean relative = i / 9 % 2 == 1;
            craft.at(i + 1)
                    .put(2, craft.dice.curve(2, 4 + i % 9, relative, i >= 18))
                    .put(3, craft.dice.curve(3, 12 - i % 9, !relative, i < 18));
        }
        craft.write(file);
    }

    private static void table(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(48, 32), 33, 2);
        for (int i = 0; i < 16; i++) {
            Unit unit = craft.at(2 * i + 1).put(4, craft.dice.slice(2 + i, 17 - i * 7 % 16, i % 8));
            if (i % 4 == 0) {
                unit.put(5, craft.dice.adjustment(3));
            }
            craft.at(2 * i + 2).put(5, craft.dice.adjustment(7 - i % 8));
        }
        craft.write(file);
    }

    private static void filters(Path file) throws IOException {
        Craft craft = Craft.of(USUAL, 8, 3);
        craft.at(0).put(6, craft.dice.filters(2, 1, 4));
        craft.at(1).put(6, craft.dice.filters(-1, 9, -1));
        craft.at(3).put(6, craft.dice.filters(0, -1, 255));
        craft.at(4).put(6, craft.dice.filters(30, 0, -1));
        craft.key(5);
        craft.at(6).put(6, craft.dice.filters(-1, -1, 3));
        craft.key(7).put(6, craft.dice.filters(5, -1, 1));
        craft.write(file);
    }

    private static void runs(Path file) throws IOException {
        var craft = new Craft(Chart.encode(Craft.core(48, 32), 16, index -> index == 13, 2, 4), 4);
        craft.key(0).put(7, craft.dice.curve(7, 12, false, false));
        craft.run(1, 5, 3);
        craft.at(3).put(7, craft.dice.curve(7, 6, true, true));
        craft.run(6, 1, 0);
        craft.run(7, 2, 0);
        craft.at(10).put(7, craft.dice.curve(7, 4, true, false));
        craft.run(11, 2, 0);
        craft.key(13).put(7, craft.dice.curve(7, 9, false, true));
        craft.run(13, 3, 1);
        craft.write(file);
    }

    private static void offsets(Path file) throws IOException {
        Craft craft = Craft.of(SMALL, 35, 5);
        for (int i = 0; i < 35; i++) {
            craft.at(i).put(7, craft.dice.curve(7, 11, i > 0, false));
        }
        craft.run(0, Chart.encode(SMALL, 33, index -> false, 2, 6), place -> 32 - 2 * place);
        craft.run(33, Chart.encode(SMALL, 2, index -> false, 0, 7), place -> 1 - 2 * place);
        craft.write(file);
    }

    private static void corrections(Path file) throws IOException {
        Craft craft = Craft.of(USUAL, 7, 6);
        craft.at(0).put(9, craft.corrections(2, 7, 0, 0));
        craft.at(1).put(9, craft.corrections(5, 0, 3, 0));
        craft.at(2).put(9, craft.corrections(8, 0, 0, 2));
        craft.at(4).put(9, craft.corrections(10, 1, 1, 1));
        craft.at(5).put(9, craft.corrections(18, 1, 4095, 5));
        // The largest level, with the largest step.
        craft.at(6).put(9, Parts.bytes(255, 255, 255, 255, 255, 255, 255, 255, 255, 255));
        craft.write(file);
    }

    private static void orientations(Path file) throws IOException {
        var craft = new Craft(Chart.encode(SMALL, 8, index -> true, 0, 7), 7);
        for (int i = 0; i < 8; i++) {
            craft.key(i)
                    .put(1, Parts.header(32 - 3 * i, 16 - i, craft.flags() | i | (i % 3 == 0 ? 32 : 0)))
                    .put(9, craft.corrections(4, 1, 1, 1));
        }
        craft.write(file);
    }

    private static void metadata(Path file) throws IOException {
        Craft craft = Craft.of(SMALL, 8, 8);
        for (int i = 0; i < 7; i++) {
            ByteBuffer format =
                    ByteBuffer.allocate(i < 6 ? 5 : 69).putFloat(0.5f + 40 * i).put((byte) (i < 6 ? i : 255));
            if (i == 6) {
                DoubleStream.of(0.68, 0.32, 0.265, 0.69, 0.15, 0.06, 0.314, 0.351)
                        .forEach(format::putDouble);
            }
            craft.at(i)
                    .put(128, format.array())
                    .put(129, Parts.bytes(0, 16 * i | 8, i, 255, 240 - 16 * i | i % 2 * 15));
        }
        craft.write(file);
    }

    private static void emptyParts(Path file) throws IOException {
        Craft craft = Craft.of(SMALL, 3, 9);
        craft.at(1).put(5, new byte[0]).put(6, new byte[0]).put(9, new byte[0]);
        craft.at(2).put(2, Parts.join(craft.dice.curve(2, 10, true, false), Parts.bytes(0, 0, 0, 0, 0, 0, 1, 2, 3)));
        craft.write(file);
    }

    private static void large(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(302, 260), 1, 11);
        craft.at(0).put(1, Parts.header(301, 259, craft.flags())).put(6, craft.dice.filters(2, 2, 2));
        craft.write(file);
    }

    private static void sizes(Path file) throws IOException {
        Craft craft = Craft.of(SMALL, 2, 10);
        for (CodedFormat format :
                List.of(Chart.format(VideoCodec.H264, 50, 34, ChromaLayout.CENTRE, 8), Craft.core(18, 22))) {
            Craft next = Craft.of(format, 2, format.geometry().width());
            next.at(0).put(7, next.dice.curve(7, 10, false, false));
            next.run(0, 2, 0);
            craft.append(next);
        }
        craft.write(file);
    }
}
