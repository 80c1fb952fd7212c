package org.duolux.format.internal.support.frame;

import java.util.Arrays;

/** Three planes of 12-bit samples: luma, u' and v' for an HDR picture, or Y', Cb and Cr for a base. */
public final class Planes {
    public static final int BITS = 12;
    public static final int MAX_CODE = (1 << BITS) - 1;
    public static final int CODES = 1 << BITS;

    private final Geometry geometry;
    private final short[][] planes = new short[Geometry.PLANES][];

    public Planes(Geometry geometry) {
        this.geometry = geometry;
        Arrays.setAll(planes, plane -> new short[geometry.samples(plane)]);
    }

    public static int clamp(int code) {
        return Math.min(Math.max(code, 0), MAX_CODE);
    }

    public Geometry geometry() {
        return geometry;
    }

    public short[] plane(int plane) {
        return planes[plane];
    }

    public short[] luma() {
        return planes[0];
    }
}
