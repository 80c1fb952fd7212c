package org.duolux.media.internal.png;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Cicp;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;

/** Writes full-range 16-bit RGB, tagged with cICP, and with cHRM for primaries that have no code point. */
public final class PngWriter implements StillWriter {
    private static final int PIXEL_BYTES = Raster.CHANNELS * Short.BYTES;
    private static final int SMALL_CHUNK_BYTES = 32;
    private static final int DATA_CHUNK_BYTES = 1 << 16;
    private static final byte TRUECOLOUR = 2;
    private static final byte FILTER_SUB = 1;
    private static final byte IDENTITY_MATRIX = 0;
    private static final byte FULL_RANGE = 1;

    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final ByteBuffer deflated = ByteBuffer.allocate(DATA_CHUNK_BYTES);

    @Override
    public void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output)
            throws IOException {
        output.write(small().putLong(PngHeader.SIGNATURE));
        ByteBuffer header = small().putInt(raster.width()).putInt(raster.height());
        // The three zeros after these are deflate, adaptive filtering and no interlace.
        writeChunk("IHDR", header.put((byte) Short.SIZE).put(TRUECOLOUR).put(new byte[3]), output);
        writeChunk("cICP", Cicp.write(coding, small()).put(IDENTITY_MATRIX).put(FULL_RANGE), output);
        if (!Cicp.names(coding.primaries())) {
            double[] xy = Chromaticities.of(coding.primaries());
            ByteBuffer points = small();
            for (int i = 0; i < xy.length; i++) {
                points.putInt((int) Math.round(xy[PngHeader.indexOfPoint(i)] * PngHeader.FIXED_ONE));
            }
            writeChunk("cHRM", points, output);
        }
        writePixels(raster, output);
        writeChunk("IEND", small(), output);
    }

    private void writePixels(Raster raster, StillOutput output) throws IOException {
        byte[] row = new byte[1 + raster.width() * PIXEL_BYTES];
        deflater.reset();
        deflated.clear();
        for (int y = 0; y < raster.height(); y++) {
            raster.putWordRow(y, ByteBuffer.wrap(row).put(FILTER_SUB));
            for (int i = row.length - 1; i > PIXEL_BYTES; i--) {
                row[i] -= row[i - PIXEL_BYTES];
            }
            deflater.setInput(row);
            boolean last = y == raster.height() - 1;
            if (last) {
                deflater.finish();
            }
            while (last ? !deflater.finished() : !deflater.needsInput()) {
                deflater.deflate(deflated);
                if (!deflated.hasRemaining() || deflater.finished()) {
                    writeChunk("IDAT", deflated, output);
                    deflated.clear();
                }
            }
        }
    }

    private static void writeChunk(String type, ByteBuffer filled, StillOutput output) throws IOException {
        var crc = new CRC32();
        crc.update(StandardCharsets.US_ASCII.encode(type));
        crc.update(filled.duplicate().flip());
        output.write(small().putInt(filled.position()));
        output.write(type);
        output.write(filled);
        output.write(small().putInt((int) crc.getValue()));
    }

    private static ByteBuffer small() {
        return ByteBuffer.allocate(SMALL_CHUNK_BYTES);
    }
}
