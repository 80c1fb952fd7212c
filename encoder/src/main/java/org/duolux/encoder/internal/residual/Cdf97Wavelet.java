package org.duolux.encoder.internal.residual;

/** The CDF 9/7 wavelet by lifting, as in JPEG 2000, with mirrored borders and unit gain. It works in place. */
final class Cdf97Wavelet {
    private static final float[] LIFTS = {-1.5861343f, -0.052980117f, 0.8829111f, 0.44350687f};
    private static final float K = 1.2301741f;

    private Cdf97Wavelet() {}

    /**
     * One level over the samples that lie {@code spacing} apart. Low-pass results take the even places of each
     * direction, and high-pass results the odd.
     */
    static void forward(float[] plane, int width, int height, int spacing) {
        for (int y = 0; y < height; y += spacing) {
            forward(new Line(plane, y * width, spacing, count(width, spacing), 1, 1));
        }
        forward(columns(plane, width, height, spacing));
    }

    static void inverse(float[] plane, int width, int height, int spacing) {
        inverse(columns(plane, width, height, spacing));
        for (int y = 0; y < height; y += spacing) {
            inverse(new Line(plane, y * width, spacing, count(width, spacing), 1, 1));
        }
    }

    private static Line columns(float[] plane, int width, int height, int spacing) {
        return new Line(plane, 0, spacing * width, count(height, spacing), spacing, width);
    }

    private static int count(int size, int spacing) {
        return (size + spacing - 1) / spacing;
    }

    private static void forward(Line line) {
        for (int step = 0; step < LIFTS.length && line.count > 1; step++) {
            line.lift(1 - step % 2, LIFTS[step]);
        }
        line.scale(1 / K, K / 2);
    }

    private static void inverse(Line line) {
        line.scale(K, 2 / K);
        for (int step = LIFTS.length - 1; step >= 0 && line.count > 1; step--) {
            line.lift(1 - step % 2, -LIFTS[step]);
        }
    }

    /**
     * {@code count} elements that lie {@code stride} apart. An element is one sample, or a whole row of them, so that
     * columns are filtered side by side.
     */
    private record Line(float[] samples, int start, int stride, int count, int innerStride, int innerEnd) {
        void lift(int parity, float factor) {
            for (int i = parity; i < count; i += 2) {
                int at = start + i * stride;
                int before = i > 0 ? at - stride : at + stride;
                int after = i + 1 < count ? at + stride : at - stride;
                for (int x = 0; x < innerEnd; x += innerStride) {
                    samples[at + x] += factor * (samples[before + x] + samples[after + x]);
                }
            }
        }

        void scale(float even, float odd) {
            for (int i = 0; i < count && count > 1; i++) {
                for (int x = 0; x < innerEnd; x += innerStride) {
                    samples[start + i * stride + x] *= i % 2 == 0 ? even : odd;
                }
            }
        }
    }
}
