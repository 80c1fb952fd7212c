package org.duolux.conformance.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.ChromaLayout;

/** Vectors for what version 2 adds: debanding, luma offsets and the luma curve. */
final class SecondVersionRecipes {
    private SecondVersionRecipes() {}

    static List<Recipe> all() {
        return List.of(
                Recipe.mp4(
                        "v2-debanding",
                        "Every number of levels; debanding that lasts, and is cleared.",
                        SecondVersionRecipes::debanding),
                Recipe.mp4(
                        "v2-luma-offsets",
                        "Every smoothing and shift; offsets that last, outlive an adjustment, and go with their slice.",
                        SecondVersionRecipes::offsets),
                everyTool("v2-siting-centre", ChromaLayout.CENTRE, 8, false),
                everyTool("v2-siting-top-left", ChromaLayout.TOP_LEFT, 8, false),
                everyTool("v2-444-10-bit", ChromaLayout.FULL, 10, false),
                everyTool("v2-range-ends", ChromaLayout.LEFT, 8, true),
                FaultRecipes.refuse(
                        "version-3",
                        "Version 3.",
                        craft -> craft.at(FaultRecipes.KEY).put(1, Parts.bytes(3, 0, 32, 0, 16, 64, 0, 0))),
                refuse("unknown-part-15", "The first type that version 2 does not know.", 15, new byte[0]),
                refuse("debanding-length", "Debanding of five bytes.", 10, new byte[5]),
                refuse("debanding-levels", "Seven levels.", 10, Parts.bytes(0, 0, 0, 0, 7, 1)),
                refuse("colour-node-offset", "A luma offset of 2048.", 11, Parts.offsets(5, 0, 0, 2048)));
    }

    static Recipe refuse(String name, String description, int type, byte[] body) {
        return FaultRecipes.refuse(name, description, craft -> {
            craft.key(FaultRecipes.KEY, 0);
            craft.at(FaultRecipes.KEY + 1).put(type, body);
        });
    }

    private static void debanding(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(2 * Craft.WIDTH, 2 * Craft.HEIGHT), 10, 41);
        craft.key(0, 1000);
        for (int i = 0; i < 7; i++) {
            craft.at(i).put(10, Parts.bytes(6 - i, 255 >> i, i, 40 * i, (i + 3) % 7, 20));
        }
        craft.key(8, 0);
        craft.key(9);
        craft.write(file);
    }

    private static void offsets(Path file) throws IOException {
        Craft craft = Craft.of(Craft.core(Craft.WIDTH, Craft.HEIGHT), 13, 42);
        RandomParts dice = craft.dice;
        craft.key(0, 4000);
        for (int i = 0; i < 8; i++) {
            craft.at(i).put(11, dice.offsets((i + 2) % 4, i));
        }
        craft.at(3).put(12, dice.curve(12, 6, false, true));
        craft.at(5).put(12, dice.curve(12, 8, true, false));
        craft.at(9).put(5, dice.adjustment(0));
        craft.at(10).put(4, dice.slice(3, 6, 0));
        craft.at(11).put(11, dice.offsets(3, 0));
        craft.key(12, 0);
        craft.write(file);
    }

    private static Recipe everyTool(String name, ChromaLayout chroma, int depth, boolean extreme) {
        String description = "Every tool of version 2 on " + depth + "-bit " + chroma
                + (extreme ? ", with values at the ends of their ranges." : ".");
        return Recipe.mp4(name, description, file -> {
            Craft craft = Craft.of(
                    Chart.format(VideoCodec.H264, Craft.WIDTH, Craft.HEIGHT, chroma, depth), 4, name.hashCode());
            RandomParts dice = craft.dice;
            craft.key(0, 65_535);
            if (extreme) {
                dice.goToExtremes();
            }
            for (int i = 0; i < 4; i++) {
                Unit unit = craft.at(i).put(4, dice.slice(4 + i, 7, 0));
                if (i % 2 == 1) {
                    unit.put(5, dice.adjustment(0));
                }
                unit.put(2, dice.curve(2, 6 + i, false, true))
                        .put(6, dice.filters(2 + i, 2, 3))
                        .put(7, dice.curve(7, 7, false, false))
                        .put(9, craft.corrections(3, 1, 2, 3))
                        .put(10, Parts.bytes(6 - i, 255, 3 + i, 60, 6, 200))
                        .put(11, dice.offsets(i, 0))
                        .put(12, dice.curve(12, 7, i > 0, true));
            }
            craft.run(1, 3, 0);
            craft.write(file);
        });
    }
}
