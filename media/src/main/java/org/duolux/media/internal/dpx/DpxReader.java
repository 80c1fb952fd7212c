package org.duolux.media.internal.dpx;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.duolux.decoder.internal.display.CurveTable;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.CodeRange;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.ScanOrder;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;

/** Reads the first image element of a DPX file, in RGB or grey. */
public final class DpxReader implements StillReader {
    /** Kodak's Cineon conversion, in 10-bit codes: 0.002 of density each, on a negative of gamma 0.6. */
    private static final double LOG_CODES = 1023;

    private static final double LOG_BLACK = 95;
    private static final double LOG_WHITE = 685;
    private static final double LOG_CODES_PER_DECADE = 0.6 / 0.002;

    private static final CurveTable FILM_LOG = new CurveTable(
            signal -> (exposure(signal * LOG_CODES) - exposure(LOG_BLACK)) / (1 - exposure(LOG_BLACK)), 1);

    private final Scratch stored = new Scratch();

    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        var header = new DpxHeader(input);
        options.limits().checkSize("", header.columns(), header.rows());
        int count = (int) header.columns() * header.components().length();
        Packing packing = header.packing();
        input.seek(header.dataOffset());
        long padding = header.rowPaddingBytes();
        boolean wholeWords = (packing.wordBytes(count) + padding) * header.rows() - padding <= input.remaining();
        int rowBytes = wholeWords ? packing.wordBytes(count) : packing.tightBytes(count);
        input.expect((rowBytes + padding) * header.rows() - padding);
        // A transfer given by the user describes the codes themselves.
        boolean filmLog = header.isFilmLog() && options.transfer() == null;
        CodeRange range = CodeRange.chosen(options, packing.bits(), header.range());
        return header.orientation()
                .still(
                        (int) header.columns(),
                        (int) header.rows(),
                        header.tags(),
                        raster -> readRows(input, header, rowBytes, filmLog, range, raster));
    }

    private void readRows(
            StillInput input, DpxHeader header, int rowBytes, boolean filmLog, CodeRange range, Raster raster)
            throws IOException {
        String components = header.components();
        Packing packing = header.packing();
        int columns = (int) header.columns();
        float[] samples = new float[columns * components.length()];
        byte[] bytes = stored.bytes(packing.wordBytes(samples.length));
        for (int row = 0; row < header.rows(); row++) {
            input.skip(row == 0 ? 0 : header.rowPaddingBytes());
            input.readFully(bytes, 0, rowBytes);
            packing.unpack(ByteBuffer.wrap(bytes).order(input.order()), samples);
            if (packing.bits() != Float.SIZE) {
                range.normalize(samples, samples.length);
            }
            for (int i = 0; filmLog && i < samples.length; i++) {
                samples[i] = FILM_LOG.apply(samples[i]);
            }
            var run = new ScanOrder.Run(row, 0, columns);
            for (int plane = 0; plane < Raster.CHANNELS; plane++) {
                int first = components.length() == 1 ? 0 : components.indexOf("RGB".charAt(plane));
                header.orientation().place(raster, plane, run, samples, first, components.length());
            }
        }
    }

    private static double exposure(double code) {
        return Math.pow(10, (code - LOG_WHITE) / LOG_CODES_PER_DECADE);
    }
}
