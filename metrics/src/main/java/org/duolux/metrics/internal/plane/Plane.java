package org.duolux.metrics.internal.plane;

import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Workers;

/**
 * One channel of a picture.
 *
 * @param samples pixel (x, y) is at {@code y * width + x}
 */
public record Plane(int width, int height, float[] samples) {
    /** The top of the JND luma scale. Anything brighter, infinity included, counts as this. */
    public static final float MAX_NITS = 1e10f;

    public Plane {
        if (width < 1 || height < 1 || samples.length != (long) width * height) {
            throw new IllegalArgumentException(samples.length + " samples do not fill " + width + "x" + height);
        }
    }

    /** A plane of zeros. */
    public Plane(int width, int height) {
        this(width, height, new float[width * height]);
    }

    /** The picture's luminance in cd/m². Negative light and NaN count as black. */
    public static Plane luminanceOf(LinearPicture picture, Workers workers) {
        int width = picture.width();
        var luminance = new Plane(width, picture.height());
        float[] toXyz = Matrix3.rgbToXyz(picture.primaries()).toFloats();
        workers.forEachStrip(picture.height(), (top, bottom) -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] rgb = new float[3][width];
            for (int y = top; y < bottom; y++) {
                rows.read(y, rgb[0], rgb[1], rgb[2]);
                for (int x = 0; x < width; x++) {
                    float nits = toXyz[3] * rgb[0][x] + toXyz[4] * rgb[1][x] + toXyz[5] * rgb[2][x];
                    luminance.samples[y * width + x] = nits > MAX_NITS ? MAX_NITS : nits > 0 ? nits : 0;
                }
            }
        });
        return luminance;
    }

    /** A new plane that holds the curve's value at each sample. */
    public Plane map(TabulatedCurve curve, Workers workers) {
        var mapped = new Plane(width, height);
        workers.forEachStrip(height, (top, bottom) -> {
            for (int i = top * width; i < bottom * width; i++) {
                mapped.samples[i] = curve.at(samples[i]);
            }
        });
        return mapped;
    }

    public double mean() {
        double sum = 0;
        for (float sample : samples) {
            sum += sample;
        }
        return sum / samples.length;
    }

    public float min() {
        float min = samples[0];
        for (float sample : samples) {
            min = Math.min(min, sample);
        }
        return min;
    }

    public float max() {
        float max = samples[0];
        for (float sample : samples) {
            max = Math.max(max, sample);
        }
        return max;
    }

    /** The mean of the squared differences from a plane of the same size. */
    public double meanSquaredDifference(Plane other) {
        requireSameSize(other);
        double sum = 0;
        for (int i = 0; i < samples.length; i++) {
            double difference = samples[i] - other.samples[i];
            sum += difference * difference;
        }
        return sum / samples.length;
    }

    /** Throws {@link IllegalArgumentException} if the sizes differ. */
    public void requireSameSize(Plane other) {
        if (width != other.width || height != other.height) {
            throw new IllegalArgumentException(
                    "the sizes differ: " + width + "x" + height + " and " + other.width + "x" + other.height);
        }
    }
}
