package org.duolux.encoder.internal.motion;

import java.util.List;
import java.util.stream.IntStream;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * Rounds each sample towards what the codec will predict for it, where that is within δ (Boitard 2014, eq. 7.4). Either
 * neighbouring code looks the same, and the nearer one leaves less to be coded.
 */
public final class MotionGuidedQuantizer implements Rounding {
    /** The exact planes have this many bits below an 8-bit code. */
    private static final int FRACTION_BITS = 4;

    private static final int CODE = 1 << FRACTION_BITS;

    private final Geometry geometry;
    private final Workers workers;
    private final int delta;
    private final MotionSearch motion;
    private final List<ReferencePlane> references;
    private final Planes rounded;

    /** @param delta in 8-bit codes; it may be infinite */
    public MotionGuidedQuantizer(Geometry geometry, double delta, Workers workers) {
        this.geometry = geometry;
        this.workers = workers;
        this.delta = (int) Math.min(Math.ceil(delta * CODE), 2 * Planes.CODES);
        this.motion = new MotionSearch(geometry.width(), geometry.height(), workers);
        this.references = IntStream.range(0, Geometry.PLANES)
                .mapToObj(plane -> new ReferencePlane(geometry.width(plane), geometry.height(plane)))
                .toList();
        this.rounded = new Planes(geometry);
    }

    /** All in sixteenths of a code; the result is a whole code. */
    static int quantize(int exact, int predicted, int delta) {
        int difference = exact - predicted;
        int bias = Math.abs(difference) >= delta ? CODE / 2 : difference >= 0 ? 0 : CODE - 1;
        return (exact + bias) & -CODE;
    }

    /** After a cut there is nothing to predict from, so the picture is rounded to the nearest. */
    @Override
    public void round(Planes exact, boolean cut, YuvPicture out) {
        if (cut) {
            Rounding.NEAREST.round(exact, true, out);
        } else {
            motion.search(exact.luma(), references.get(0));
            workers.forEach(motion.rows(), row -> guideRow(exact, row));
            Rounding.NEAREST.round(rounded, false, out);
        }
        workers.forEach(Geometry.PLANES, plane -> {
            for (int y = 0; y < geometry.height(plane); y++) {
                out.readRow(plane, y, Planes.BITS, rounded.plane(plane), y * geometry.width(plane));
            }
            references.get(plane).set(rounded.plane(plane));
        });
    }

    private void guideRow(Planes exact, int row) {

        short[] prediction = new short[MotionSearch.BLOCK * MotionSearch.BLOCK];
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int side = geometry.row(plane, MotionSearch.BLOCK);
            int shift = plane == 0 ? 0 : 1;
            int width = geometry.width(plane);
            short[] in = exact.plane(plane);
            short[] out = rounded.plane(plane);
            for (int column = 0; column < motion.columns(); column++) {
                int left = column * side;
                int top = row * side;
                references
                        .get(plane)
                        .predict(
                                4 * left + (motion.quartersX(column, row) >> shift),
                                4 * top + (motion.quartersY(column, row) >> shift),
                                side,
                                prediction);
                for (int y = top; y < Math.min(top + side, geometry.height(plane)); y++) {
                    for (int x = left; x < Math.min(left + side, width); x++) {
                        // The codec's own prediction is a whole code.
                        int predicted = (prediction[(y - top) * side + x - left] + CODE / 2) & -CODE;
                        out[y * width + x] = (short) quantize(in[y * width + x], predicted, delta);
                    }
                }
            }
        }
    }
}
