package org.duolux.media.internal.exr;

import org.duolux.media.internal.image.still.Scratch;

/**
 * A channel with fewer samples than pixels, as chroma has. It is enlarged bilinearly, which cannot overshoot and so
 * gives no colour outside the range of those stored.
 */
final class SubsampledPlane {
    private final Channel channel;
    private final Window data;
    private final int columns;
    private final int rows;
    private final float[] samples;

    SubsampledPlane(Channel channel, Window data, Scratch memory) {
        this.channel = channel;
        this.data = data;
        columns = data.width() / channel.xSampling();
        rows = data.height() / channel.ySampling();
        samples = memory.floats(columns * rows);
    }

    /** Takes the samples of line {@code y} from an uncompressed chunk. */
    void setRow(int y, byte[] chunk, int offset) {
        channel.type().toFloats(chunk, offset, samples, (y - data.top()) / channel.ySampling() * columns, columns);
    }

    /** Writes the pixels of line {@code y} from {@code left} up to {@code right}. */
    void interpolateRow(int y, int left, int right, float[] target, int to) {
        int row = (y - data.top()) / channel.ySampling();
        float down = (float) ((y - data.top()) % channel.ySampling()) / channel.ySampling();
        int above = row * columns;
        int below = Math.min(row + 1, rows - 1) * columns;
        for (int x = left; x < right; x++) {
            int column = (x - data.left()) / channel.xSampling();
            float across = (float) ((x - data.left()) % channel.xSampling()) / channel.xSampling();
            int next = Math.min(column + 1, columns - 1);
            target[to + x - left] = mix(
                    mix(samples[above + column], samples[above + next], across),
                    mix(samples[below + column], samples[below + next], across),
                    down);
        }
    }

    private static float mix(float from, float to, float weight) {
        return weight == 0 ? from : from + weight * (to - from);
    }
}
