package org.duolux.format.internal.prediction;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.duolux.format.internal.restoration.FilterWindow;
import org.duolux.format.internal.support.Lookups;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvRows;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.RowCache;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.jspecify.annotations.Nullable;

/**
 * Steps 6.1 to 6.5 of the specification, for one thread's run of rows. Each step keeps only the rows that the next
 * still needs. It lies in its thread's scratch memory, so it lasts until the thread makes another.
 */
final class RowDecoder implements LuvRows {
    /** The planes of {@link #colours}, after the luma gain: u' and v' have their usual numbers. */
    private static final int GAINS = 0;

    private static final int OFFSETS = Geometry.PLANES;

    /** Interpolation reaches one row of chroma, and its sharpening for display another. */
    private static final int CHROMA_REACH = 2;

    private static final RowBuffers ROWS = new RowBuffers();

    private final PictureParts parts;
    private final Geometry geometry;
    private final IntFunction<short[]> restoredLuma;
    private final IntFunction<short[]> restoredCb;
    private final IntFunction<short[]> restoredCr;
    private final RowCache colours;
    private final @Nullable IntFunction<short[]> gains;
    private final @Nullable IntFunction<short[]> offsets;
    private final short[] spare;
    private final short[] bins;
    private final short[] levels;
    private final short[] luma;
    private int levelsY = -1;
    private int lumaY = -1;
    private float @Nullable [] byLevel;

    /** @param top the first row of luma that will be asked for */
    RowDecoder(PictureParts parts, int top) {
        this.parts = parts;
        this.geometry = parts.geometry();
        IntFunction<short[]> memory = ROWS.series();
        var full = new RowCache.Shape(geometry.width(), geometry.height(), memory);
        var chroma = new RowCache.Shape(geometry.chromaWidth(), geometry.chromaHeight(), memory);
        this.spare = full.newRow();
        this.bins = full.newRow();
        this.levels = full.newRow();
        this.luma = full.newRow();

        ColourTable table = parts.model().colour().table();
        var blur = new Debanding(table.smoothing(), Debanding.ALWAYS);
        int reach = blur.reach() + CHROMA_REACH;
        int shift = geometry.chroma().shiftY();
        Restoration restoration = parts.model().restoration();
        var window = new FilterWindow(parts.base(), parts.neighbours());
        this.restoredLuma = restoration.rows(parts.base(), window, 0, full, (reach + 1) << shift);
        this.restoredCb = restoration.rows(parts.base(), window, 1, chroma, 1);
        this.restoredCr = restoration.rows(parts.base(), window, 2, chroma, 1);
        this.colours = new RowCache(chroma, 2 * reach + 1, Geometry.PLANES + 1, 1, this::predictColours);
        this.gains = table.changesLuma() ? atLuma(GAINS, blur, chroma, full) : null;
        this.offsets = table.hasOffsets() ? atLuma(OFFSETS, blur, chroma, full) : null;
        // The steps reach back by different amounts, and going back for the furthest would mean starting again.
        colours.row((top >> shift) - reach);
    }

    @Override
    public short[] samples(int plane, int y) {
        return plane == 0 ? luma(y) : colours.row(plane, y);
    }

    @Override
    public int start(int plane, int y) {
        return 0;
    }

    /** Where nothing is added to a row's luma, the table and the function's second step make one look-up. */
    @Override
    public void lookUpLuma(float[] byCode, int x, int y, float[] out, int count) {
        if (parts.residual() != null
                || (parts.corrections() != null && parts.corrections().touches(0, y))) {
            Lookups.floats(byCode, luma(y), x, out, count);
            return;
        }
        if (byLevel == null) {
            byLevel = ROWS.floats(0, Planes.CODES);
            for (int level = 0; level < Planes.CODES; level++) {
                byLevel[level] = byCode[parts.model().reconstruction().luma(level)];
            }
        }
        moveTo(y);
        Lookups.floats(byLevel, levels, x, out, count);
    }

    short[] bins(int y) {
        moveTo(y);
        return bins;
    }

    /** Finds a row's bins and levels. */
    private void moveTo(int y) {
        if (y == levelsY) {
            return;
        }
        levelsY = y;
        short[] offset = offsets == null ? null : offsets.apply(y);
        int count = RowCache.whole(geometry.width());
        if (gains != null) {
            short[] gain = gains.apply(y);
            PredictionKernels.CHOSEN.applyGain(restoredLuma.apply(y), gain, bins, 0, count);
        } else {
            System.arraycopy(restoredLuma.apply(y), 0, bins, 0, count);
        }
        parts.model().reconstruction().toLevels(bins, offset, levels, geometry.width());
    }

    private short[] luma(int y) {
        if (y != lumaY) {
            lumaY = y;
            int width = geometry.width();
            moveTo(y);
            parts.model().reconstruction().toLuma(levels, luma, width);
            if (parts.residual() != null) {
                parts.residual().steps().luma().apply(bins, 0, spare, 0, width);
            }
            addTo(0, y, luma);
        }
        return luma;
    }

    private void predictColours(int y, RowCache out) {
        int width = geometry.chromaWidth();
        short[] mean = restoredLuma.apply(y << geometry.chroma().shiftY());
        if (geometry.chroma().shiftX() > 0) {
            SampleKernels.CHOSEN.meanOfQuads(mean, 0, restoredLuma.apply(2 * y + 1), 0, spare, 0, width);
            mean = spare;
        }
        var terms = new LumaTerms(out.row(GAINS, y), out.row(OFFSETS, y));
        parts.model()
                .colour()
                .apply(mean, restoredCb.apply(y), restoredCr.apply(y), out.row(1, y), out.row(2, y), terms, width);
        for (int plane = 1; plane < Geometry.PLANES; plane++) {
            if (parts.residual() != null) {
                Arrays.fill(spare, 0, width, (short) parts.residual().steps().chroma(plane));
            }
            addTo(plane, y, out.row(plane, y));
        }
    }

    /** Adds any residual, whose steps lie in {@link #spare}, and any corrections. */
    private void addTo(int plane, int y, short[] row) {
        int width = geometry.width(plane);
        if (parts.residual() != null) {
            PredictionKernels.CHOSEN.addResidual(
                    parts.residual().levels().plane(plane), y * width, spare, row, 0, width);
        }
        if (parts.corrections() != null) {
            parts.corrections().apply(plane, y, row, 0);
        }
    }

    /** The gains or the offsets, blurred, at the positions of luma. */
    private IntFunction<short[]> atLuma(int plane, Debanding blur, RowCache.Shape chroma, RowCache.Shape full) {
        IntFunction<short[]> blurred = blur.rows(y -> colours.row(plane, y), chroma, 1);
        ChromaLayout layout = geometry.chroma();
        if (layout.shiftX() == 0) {
            return blurred;
        }
        int width = chroma.width();
        short[] row = full.newRow();
        var stretched = new RowCache(new RowCache.Shape(full.width(), chroma.height(), full.memory()), 2, (y, out) -> {
            System.arraycopy(blurred.apply(y), 0, row, 1, width);
            row[0] = row[1];
            row[width + 1] = row[width];
            PredictionKernels.CHOSEN.stretch(row, layout.farQuartersX(0), layout.farQuartersX(1), out.row(y), 0, width);
        });
        return y -> {
            int near = y >> layout.shiftY();
            int far = layout.farQuartersY(y) == 0 ? near : ChromaUpsampler.farRow(geometry, y);
            short[] upper = stretched.row(Math.min(near, far));
            short[] lower = stretched.row(Math.max(near, far));
            int shift = layout.farQuartersY(y) == 1 ? 2 : 1;
            PredictionKernels.CHOSEN.blend(
                    near < far ? upper : lower,
                    near < far ? lower : upper,
                    shift,
                    row,
                    0,
                    RowCache.whole(full.width()));
            return row;
        };
    }
}
