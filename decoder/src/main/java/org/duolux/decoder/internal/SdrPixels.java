package org.duolux.decoder.internal;

import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.ColourKernels;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.format.internal.support.frame.YuvPicture;

/** Converts a base picture to 8-bit ARGB, as a player would. */
public final class SdrPixels {
    private static final int OPAQUE = 0xFF00_0000;
    private static final int WHITE = 255;
    private static final RowBuffers ROWS = new RowBuffers();

    private SdrPixels() {}

    /** @throws IllegalStateException if the base is tagged with a matrix that is not supported */
    public static void write(YuvPicture base, SequenceHeader sequence, int[] pixels, Workers workers) {
        float[] map = signalOf(base.tags()).samplesToRgb(base.bitDepth(), Planes.BITS, WHITE);
        int width = sequence.width();
        int height = sequence.height();
        int room = base.geometry().width() + 1;
        workers.forEachStrip(height, (top, bottom) -> {
            short[][] row = {ROWS.shorts(0, room), ROWS.shorts(1, room), ROWS.shorts(2, room)};
            int[][] rgb = {ROWS.ints(0, width), ROWS.ints(1, width), ROWS.ints(2, width)};
            for (int y = top; y < bottom; y++) {
                base.readRow(0, y, Planes.BITS, row[0], 0);
                ChromaUpsampler.row(base, 1, y, Planes.BITS, row[1]);
                ChromaUpsampler.row(base, 2, y, Planes.BITS, row[2]);
                for (int channel = 0; channel < rgb.length; channel++) {
                    ColourKernels.CHOSEN.mixToSteps(
                            row[0], row[1], row[2], map, 4 * channel, WHITE, rgb[channel], 0, width);
                }
                int start = sequence.orientation().shownIndex(0, y, width, height);
                int step = sequence.orientation().shownIndex(1, y, width, height) - start;
                for (int x = 0; x < width; x++) {
                    pixels[start + x * step] = OPAQUE | rgb[0][x] << 16 | rgb[1][x] << 8 | rgb[2][x];
                }
            }
        });
    }

    private static SignalFormat signalOf(ColourTags tags) {
        SignalFormat usual = SignalFormat.SDR;
        try {
            return new SignalFormat(
                    tags.knownMatrix("the SDR picture", YCbCrMatrix.BT709),
                    tags.fullRange(),
                    usual.transfer(),
                    usual.primaries(),
                    usual.nitsPerUnit());
        } catch (InvalidMediaException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }
}
