package org.duolux.tone.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.support.Stops;
import org.duolux.tone.internal.plane.FloatPlane;

/**
 * How often each contrast occurs, by its size, its background and its frequency (Mantiuk, Daly and Kerofsky 2008).
 * Sizes and backgrounds are counted in nodes, which lie a tenth of a decade apart.
 */
final class ContrastCensus {
    static final double NODE_DECADES = 0.1;
    static final double FIRST_DECADE = Math.log10(Scene.LEAST_NITS) - 1;
    static final int NODES = (int) Math.round((Math.log10(Scene.MOST_NITS) + 1 - FIRST_DECADE) / NODE_DECADES) + 1;
    static final int BANDS = 4;

    /** Larger contrasts are left out: they stay visible under any curve. */
    private static final int LARGEST = 7;

    /** A contrast of 1 %, in nodes. Anything more counts as at least one node. */
    private static final float FAINTEST = (float) (0.0043 / NODE_DECADES);

    private static final int SIZES = 2 * LARGEST + 1;
    private static final float[] TAPS = {0.05f, 0.25f, 0.4f, 0.25f, 0.05f};

    private ContrastCensus() {}

    /** The contrasts in one band that lead from the background at one node to the node {@code size} away. */
    record Cell(int band, int background, int size, int count) {}

    static List<Cell> of(Scene scene) {
        List<Cell> cells = new ArrayList<>();
        FloatPlane picture = inNodes(scene);
        for (int band = 0; band < BANDS; band++) {
            FloatPlane low = blurred(picture, 1 << band, scene);
            int[] counts = count(picture, low);
            for (int node = 0; node < NODES; node++) {
                int middle = node * SIZES + LARGEST;
                int all = Arrays.stream(counts, middle - LARGEST, middle + LARGEST + 1)
                        .sum();
                // A level that is only ever flat must still be told from its neighbours.
                if (all > 0 && all == counts[middle]) {
                    counts[middle - 1] = 1;
                    counts[middle + 1] = 1;
                }
                for (int size = -LARGEST; size <= LARGEST; size++) {
                    if (size != 0 && counts[middle + size] > 0) {
                        cells.add(new Cell(band, node, size, counts[middle + size]));
                    }
                }
            }
            picture = low;
        }
        return cells;
    }

    /** Where a luminance lies among the nodes. */
    static double position(double nits) {
        return (Math.log10(nits) - FIRST_DECADE) / NODE_DECADES;
    }

    /** Black counts as the darkest other pixel, or a letterbox would claim the range down to nothing. */
    private static FloatPlane inNodes(Scene scene) {
        float darkest = Scene.MOST_NITS;
        for (float nits : scene.nits().values()) {
            darkest = nits > Scene.LEAST_NITS && nits < darkest ? nits : darkest;
        }
        float floor = Math.min(Stops.of(darkest), scene.stops().max());
        float nodesPerStop = (float) (1 / Stops.PER_DECADE / NODE_DECADES);
        float ofOneNit = (float) position(1);
        return scene.derive(i -> Math.max(scene.stops().at(i), floor) * nodesPerStop + ofOneNit);
    }

    private static int[] count(FloatPlane picture, FloatPlane low) {
        int[] counts = new int[NODES * SIZES];
        for (int i = 0; i < picture.size(); i++) {
            float contrast = picture.at(i) - low.at(i);
            float magnitude = Math.abs(contrast);
            int size = magnitude > FAINTEST ? Math.max((int) (magnitude + 0.5f), 1) : 0;
            if (size <= LARGEST) {
                int node = (int) (low.at(i) + 0.5f);
                counts[node * SIZES + LARGEST + (contrast < 0 ? -size : size)]++;
            }
        }
        return counts;
    }

    private static FloatPlane blurred(FloatPlane picture, int spacing, Scene scene) {
        int width = picture.width();
        int reach = TAPS.length / 2 * spacing;
        var low = new FloatPlane(width, picture.height());
        scene.workers().forEachStrip(picture.height(), (top, bottom) -> {
            float[] line = new float[width + 2 * reach];
            for (int y = top; y < bottom; y++) {
                Arrays.fill(line, 0);
                for (int tap = 0; tap < TAPS.length; tap++) {
                    int start = mirrored(y + tap * spacing - reach, picture.height()) * width;
                    add(TAPS[tap], picture.values(), start, line, reach, width);
                }
                for (int x = 1; x <= reach; x++) {
                    line[reach - x] = line[reach + mirrored(-x, width)];
                    line[reach + width - 1 + x] = line[reach + mirrored(width - 1 + x, width)];
                }
                for (int tap = 0; tap < TAPS.length; tap++) {
                    add(TAPS[tap], line, tap * spacing, low.values(), y * width, width);
                }
            }
        });
        return low;
    }

    private static void add(float weight, float[] in, int from, float[] out, int to, int count) {
        for (int x = 0; x < count; x++) {
            out[to + x] += weight * in[from + x];
        }
    }

    private static int mirrored(int place, int length) {
        int period = Math.max(2 * length - 2, 1);
        int wrapped = Math.floorMod(place, period);
        return wrapped < length ? wrapped : period - wrapped;
    }
}
