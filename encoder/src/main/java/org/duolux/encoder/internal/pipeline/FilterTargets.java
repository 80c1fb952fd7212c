package org.duolux.encoder.internal.pipeline;

import java.util.function.IntBinaryOperator;
import org.duolux.format.internal.support.frame.Geometry;

/** A scattering of a base picture's 12-bit samples from before rounding and coding: what the filter should restore. */
public final class FilterTargets {
    private static final int LUMA_SAMPLES = 12_000;
    private static final int CHROMA_SAMPLES = LUMA_SAMPLES / 3;

    /** The golden ratio's fraction of 2^32. Its multiples fall evenly, and in step with no grid of blocks. */
    private static final int SCATTER = 0x9E37_79B9;

    private final int[][] positions = new int[Geometry.PLANES][];
    private final short[][] values = new short[Geometry.PLANES][];
    private final short[][] roughness = new short[Geometry.PLANES][];

    /** @param sample gives a sample from its plane and its index there */
    public FilterTargets(Geometry geometry, long frame, IntBinaryOperator sample) {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            // Samples next to the top and the bottom are left out, so that each has all its neighbours.
            int margin = geometry.width(plane) + 1;
            int span = Math.max(geometry.samples(plane) - 2 * margin, 0);
            int count = Math.min(span, plane == 0 ? LUMA_SAMPLES : CHROMA_SAMPLES);
            positions[plane] = new int[count];
            values[plane] = new short[count];
            roughness[plane] = new short[count];
            int stride = count == 0 ? 0 : span / count;
            for (int i = 0; i < count; i++) {
                long jitter = Integer.toUnsignedLong((i + (int) frame * count) * SCATTER) * stride >> Integer.SIZE;
                positions[plane][i] = margin + (int) ((long) i * span / count + jitter);
                int at = positions[plane][i];
                int value = sample.applyAsInt(plane, at);
                values[plane][i] = (short) value;
                roughness[plane][i] = (short)
                        Math.abs(sample.applyAsInt(plane, at - 1) + sample.applyAsInt(plane, at + 1) - 2 * value);
            }
        }
    }

    public int[] positions(int plane) {
        return positions[plane];
    }

    public short[] values(int plane) {
        return values[plane];
    }

    /** How far each sample is from in line with its two neighbours in the row. */
    public short[] roughness(int plane) {
        return roughness[plane];
    }
}
