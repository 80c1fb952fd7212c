package org.duolux.bench.internal.rival;

import org.duolux.bench.internal.stream.Picture;
import org.duolux.tone.internal.plane.Blur;
import org.duolux.tone.internal.plane.FloatPlane;

/** A grey picture split into four undecimated bands and what lies below them. */
final class Subbands {
    private static final int BANDS = 4;
    private static final float[] KERNEL = {0.05f, 0.25f, 0.4f, 0.25f, 0.05f};
    private static final int REACH = KERNEL.length / 2;
    private static final double FINEST_SIGMA_PIXELS = 2;

    /** The picture, and then each blurred once more. A band is the difference of two neighbours. */
    private final Picture[] levels = new Picture[BANDS + 1];

    Subbands(Picture picture) {
        levels[0] = picture;
        for (int band = 0; band < BANDS; band++) {
            levels[band + 1] = blurred(levels[band], 1 << band);
        }
    }

    float low(int index) {
        return levels[BANDS].at(index);
    }

    /** The sum of the bands. */
    float detail(int index) {
        return levels[0].at(index) - low(index);
    }

    /** The sum of the bands' magnitudes, each blurred in proportion to its scale. */
    Picture activity() {
        Picture sum = levels[0].grey(i -> 0);
        for (int band = 0; band < BANDS; band++) {
            FloatPlane fine = levels[band].plane();
            FloatPlane coarse = levels[band + 1].plane();
            FloatPlane magnitude = fine.derive(sum.workers(), i -> Math.abs(fine.at(i) - coarse.at(i)));
            float[] blurred = Blur.gaussian(magnitude, FINEST_SIGMA_PIXELS * (1 << band), sum.workers())
                    .values();
            float[] total = sum.plane().values();
            for (int i = 0; i < total.length; i++) {
                total[i] += blurred[i];
            }
        }
        return sum;
    }

    private static Picture blurred(Picture picture, int spacing) {
        FloatPlane in = picture.plane();
        int width = in.width();
        int margin = REACH * spacing;
        var out = new FloatPlane(width, in.height());
        picture.workers().forEachStrip(in.height(), (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                float[] row = new float[width + 2 * margin];
                for (int tap = 0; tap < KERNEL.length; tap++) {
                    int start = width * mirrored(y + (tap - REACH) * spacing, in.height());
                    add(in.values(), start, KERNEL[tap], row, margin, width);
                }
                for (int x = 1; x <= margin; x++) {
                    row[margin - x] = row[margin + mirrored(-x, width)];
                    row[margin + width - 1 + x] = row[margin + mirrored(width - 1 + x, width)];
                }
                for (int tap = 0; tap < KERNEL.length; tap++) {
                    add(row, tap * spacing, KERNEL[tap], out.values(), y * width, width);
                }
            }
        });
        return picture.with(out);
    }

    private static void add(float[] in, int from, float weight, float[] out, int to, int count) {
        for (int x = 0; x < count; x++) {
            out[to + x] += weight * in[from + x];
        }
    }

    private static int mirrored(int position, int size) {
        if (position >= 0 && position < size) {
            return position;
        }
        int period = Math.max(2 * size - 2, 1);
        int folded = Math.floorMod(position, period);
        return folded < size ? folded : period - folded;
    }
}
