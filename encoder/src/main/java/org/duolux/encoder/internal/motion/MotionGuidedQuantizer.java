package org.duolux.encoder.internal.motion;

import org.duolux.encoder.internal.base.Rounding;
import org.duolux.format.internal.restoration.MotionCompensation;
import org.duolux.format.internal.restoration.MotionPicture;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * Rounds each sample towards what the codec will predict for it, where that is within δ (Boitard 2014, eq. 7.4). Either
 * neighbouring code looks the same, and the nearer one leaves less to be coded.
 */
public final class MotionGuidedQuantizer implements Rounding {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Workers workers;
    private final int delta;
    private final Planes differences;
    private final MotionPicture current;
    private final MotionPicture previous;

    /** @param delta in 8-bit codes; it may be infinite */
    public MotionGuidedQuantizer(Geometry geometry, double delta, Workers workers) {
        this.workers = workers;
        this.delta = (int) Math.min(Math.ceil(delta * (1 << (Planes.BITS - Byte.SIZE))), 2 * Planes.CODES);
        this.differences = new Planes(geometry);
        this.current = new MotionPicture(geometry);
        this.previous = new MotionPicture(geometry);
    }

    /** All at 12 bits, of which a code of the base is {@code code}. The result is a whole code. */
    static int quantize(int exact, int predicted, int delta, int code) {
        int difference = exact - predicted;
        int bias = Math.abs(difference) >= delta ? code / 2 : difference >= 0 ? 0 : code - 1;
        return (exact + bias) & -code;
    }

    /** After a cut there is nothing to predict from, so the picture is rounded to the nearest. */
    @Override
    public void round(Planes exact, boolean cut, YuvPicture out) {
        Rounding.NEAREST.round(exact, cut, out);
        if (!cut) {
            MotionCompensation.differences(current.load(out, workers), previous, differences, workers);
            workers.forEachStrip(exact.geometry().height(), (top, bottom) -> guide(exact, out, top, bottom));
            Rounding.NEAREST.round(differences, false, out);
        }
        previous.load(out, workers);
    }

    /** Puts the guided samples in the place of their differences. */
    private void guide(Planes exact, YuvPicture nearest, int top, int bottom) {
        Geometry geometry = exact.geometry();
        int code = 1 << (Planes.BITS - nearest.bitDepth());
        short[] row = ROWS.shorts(0, geometry.width());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int width = geometry.width(plane);
            short[] in = exact.plane(plane);
            short[] out = differences.plane(plane);
            for (int y = geometry.row(plane, top); y < geometry.row(plane, bottom); y++) {
                nearest.readRow(plane, y, Planes.BITS, row, 0);
                for (int x = 0, i = y * width; x < width; x++, i++) {
                    // The codec's own prediction is a whole code.
                    int predicted = (row[x] + (out[i] << (Planes.BITS - MotionPicture.BITS)) + code / 2) & -code;
                    out[i] = (short) quantize(in[i], predicted, delta, code);
                }
            }
        }
    }
}
