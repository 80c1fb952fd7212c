package org.duolux.tone.internal.plane;

import java.util.Arrays;
import org.duolux.format.internal.support.Workers;

/**
 * One number for each pixel.
 *
 * @param values pixel (x, y) is at {@code y * width + x}
 */
public record FloatPlane(int width, int height, float[] values) {
    /** Gives a pixel's value from its index. */
    @FunctionalInterface
    public interface Rule {
        float at(int index);
    }

    /** A field of zeros. */
    public FloatPlane(int width, int height) {
        this(width, height, new float[width * height]);
    }

    public float at(int index) {
        return values[index];
    }

    /** Beyond the edges, the nearest pixel. */
    public float at(int x, int y) {
        return values[Math.min(Math.max(y, 0), height - 1) * width + Math.min(Math.max(x, 0), width - 1)];
    }

    public int size() {
        return values.length;
    }

    public float max() {
        float max = values[0];
        for (float value : values) {
            max = value > max ? value : max;
        }
        return max;
    }

    public float min() {
        float min = values[0];
        for (float value : values) {
            min = value < min ? value : min;
        }
        return min;
    }

    public double mean() {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return sum / values.length;
    }

    /** A new field of this size. */
    public FloatPlane derive(Workers workers, Rule rule) {
        float[] out = new float[values.length];
        workers.forEachStrip(height, (top, bottom) -> {
            for (int i = top * width; i < bottom * width; i++) {
                out[i] = rule.at(i);
            }
        });
        return new FloatPlane(width, height, out);
    }

    /** A copy that is cropped at the right and the bottom, or extended there with its last column and row. */
    public FloatPlane reframed(int newWidth, int newHeight) {
        float[] out = new float[newWidth * newHeight];
        int kept = Math.min(width, newWidth);
        for (int y = 0; y < newHeight; y++) {
            System.arraycopy(values, Math.min(y, height - 1) * width, out, y * newWidth, kept);
            Arrays.fill(out, y * newWidth + kept, (y + 1) * newWidth, at(width, y));
        }
        return new FloatPlane(newWidth, newHeight, out);
    }
}
