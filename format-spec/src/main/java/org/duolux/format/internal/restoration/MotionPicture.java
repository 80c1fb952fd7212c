package org.duolux.format.internal.restoration;

import java.util.Arrays;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.duolux.format.internal.support.frame.YuvPicture;

/** A picture as motion is found in it and followed: its planes at 10 bits, and its luma halved again and again. */
public final class MotionPicture {
    public static final int BITS = 10;

    /** The picture itself and three halvings. */
    static final int LEVELS = 4;

    private final Geometry geometry;
    private final PaddedPlane[] planes = new PaddedPlane[Geometry.PLANES];
    private final PaddedPlane[] levels = new PaddedPlane[LEVELS];

    public MotionPicture(Geometry geometry) {
        this.geometry = geometry;
        Arrays.setAll(planes, plane -> new PaddedPlane(geometry.width(plane), geometry.height(plane)));
        levels[0] = planes[0];
        for (int level = 1; level < LEVELS; level++) {
            levels[level] = new PaddedPlane((levels[level - 1].width + 1) / 2, (levels[level - 1].height + 1) / 2);
        }
    }

    public Geometry geometry() {
        return geometry;
    }

    /** Takes the samples of a picture whose planes have the same sizes. */
    public MotionPicture load(YuvPicture picture, Workers workers) {
        workers.forEachStrip(geometry.height(), (top, bottom) -> {
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                PaddedPlane out = planes[plane];
                for (int y = geometry.row(plane, top); y < geometry.row(plane, bottom); y++) {
                    picture.readRow(plane, y, BITS, out.samples, out.index(0, y));
                    out.pad(y);
                }
            }
            for (int level = 1; level < LEVELS; level++) {
                halve(levels[level - 1], levels[level], top >> level, (bottom + (1 << level) - 1) >> level);
            }
        });
        return this;
    }

    private static void halve(PaddedPlane in, PaddedPlane out, int top, int bottom) {
        for (int y = top; y < bottom; y++) {
            int start = out.index(0, y);
            int upper = in.index(0, 2 * y) - 2 * start;
            SampleKernels.CHOSEN.meanOfQuads(
                    in.samples, upper, in.samples, upper + in.stride, out.samples, start, start + out.width);
            out.pad(y);
        }
    }

    PaddedPlane plane(int plane) {
        return planes[plane];
    }

    PaddedPlane level(int level) {
        return levels[level];
    }
}
