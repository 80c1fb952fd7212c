package org.duolux.format.internal.prediction;

import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Runs;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/**
 * All that one HDR picture is rebuilt from.
 *
 * @param geometry has the sizes of the base's planes, and the HDR picture's chroma siting
 */
public record PictureParts(
        Geometry geometry,
        YuvPicture base,
        Neighbours neighbours,
        PredictionModel model,
        Reconstruction.@Nullable Residual residual,
        @Nullable Changes corrections) {
    /** Besides those that smoothing reaches, the rows that two runs both work on where they meet. */
    private static final int LEAST_OVERLAP = 16;

    /** Without the residual and the corrections. */
    public PictureParts prediction() {
        return new PictureParts(geometry, base, neighbours, model, null, null);
    }

    /** The fewest rows that repay starting in mid-picture: as many as that makes us work on twice. */
    int shortestRun() {
        int reach = 0;
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int shift = plane == 0 ? 0 : geometry.chroma().shiftY();
            reach = Math.max(reach, model.restoration().debanding().get(plane).reach() << shift);
        }
        return LEAST_OVERLAP + reach + (2 << model.colour().table().smoothing());
    }

    /** The work of filling whole planes, and each pixel's bin if that is wanted. */
    Runs into(Planes luv, short @Nullable [] bins) {
        return new Runs(geometry.height(), shortestRun(), first -> filler(first, luv, bins));
    }

    /** What fills the planes strip after strip, from a first row down. */
    Workers.Strip filler(int first, Planes luv, short @Nullable [] bins) {
        int width = geometry.width();
        var rows = new RowDecoder(this, first);
        return (top, bottom) -> {
            for (int y = top; y < bottom; y++) {
                System.arraycopy(rows.samples(0, y), 0, luv.luma(), y * width, width);
                if (bins != null) {
                    System.arraycopy(rows.bins(y), 0, bins, y * width, width);
                }
                for (int row = geometry.row(1, y); row < geometry.row(1, y + 1); row++) {
                    int count = geometry.chromaWidth();
                    System.arraycopy(rows.samples(1, row), 0, luv.plane(1), row * count, count);
                    System.arraycopy(rows.samples(2, row), 0, luv.plane(2), row * count, count);
                }
            }
        };
    }
}
