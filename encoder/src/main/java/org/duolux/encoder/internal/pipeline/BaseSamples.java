package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a {@link Base} while the video encoder has it. Some fifty are held at once.
 *
 * @param sampleRows one row in {@link #ROW_STEP} of each plane, by which to measure the coding noise; null if no
 *     residual will be made
 */
public record BaseSamples(
        @Nullable YuvPicture sampleRows,
        FilterTargets targets,
        @Nullable PredictionModel inverse) {
    /** Every other row tells nearly as much. */
    public static final int ROW_STEP = 2;

    /** @param pool null if no residual will be made */
    public static BaseSamples of(Base base, @Nullable PicturePool pool) {
        YuvPicture rows = pool == null ? null : sample(base.picture(), pool);
        return new BaseSamples(rows, base.targets(), base.inverse());
    }

    private static YuvPicture sample(YuvPicture picture, PicturePool pool) {
        Geometry whole = picture.geometry();
        var kept = new Geometry(whole.width(), (whole.height() + ROW_STEP - 1) / ROW_STEP, whole.chroma());
        YuvPicture rows = pool.take(kept, picture.bitDepth());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int bytes = whole.width(plane) * picture.bytesPerSample();
            for (int y = 0; y < kept.height(plane); y++) {
                System.arraycopy(picture.plane(plane), ROW_STEP * y * bytes, rows.plane(plane), y * bytes, bytes);
            }
        }
        return rows;
    }
}
