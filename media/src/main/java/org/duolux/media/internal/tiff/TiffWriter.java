package org.duolux.media.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;

/** Writes uncompressed RGB, a strip to each row: 32-bit floats for linear light, and 16-bit integers otherwise. */
public final class TiffWriter implements StillWriter {
    /** Leaves room for the directory below the 4 GiB that classic offsets reach. */
    private static final long MOST_SAMPLE_BYTES = (1L << Integer.SIZE) - (1 << 20);

    private static final int NO_UNIT = 1;

    @Override
    public void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output)
            throws IOException {
        boolean floats = coding.transfer() == Transfer.LINEAR;
        int bits = floats ? Float.SIZE : Short.SIZE;
        int rows = raster.height();
        ByteBuffer row = DirectoryWriter.buffer(raster.width() * Raster.CHANNELS * bits / Byte.SIZE);
        long rowBytes = row.capacity();
        if (rowBytes * rows > MOST_SAMPLE_BYTES) {
            throw new IOException("the picture is too large for TIFF");
        }
        output.write(DirectoryWriter.header(DirectoryWriter.HEADER_BYTES + rowBytes * rows));
        double[] offsets = new double[rows];
        double[] byteCounts = new double[rows];
        for (int y = 0; y < rows; y++) {
            offsets[y] = (double) output.position();
            byteCounts[y] = (double) rowBytes;
            if (floats) {
                raster.putFloatRow(y, row.clear());
            } else {
                raster.putWordRow(y, row.clear());
            }
            output.write(row);
        }
        int format = floats ? SampleLayout.FORMAT_FLOAT : SampleLayout.FORMAT_UNSIGNED;
        output.write(colourFields(coding)
                .put(Field.IMAGE_WIDTH, FieldType.LONG, raster.width())
                .put(Field.IMAGE_LENGTH, FieldType.LONG, rows)
                .put(Field.SAMPLES_PER_PIXEL, FieldType.SHORT, Raster.CHANNELS)
                .put(Field.BITS_PER_SAMPLE, FieldType.SHORT, bits, bits, bits)
                .put(Field.SAMPLE_FORMAT, FieldType.SHORT, format, format, format)
                .put(Field.COMPRESSION, FieldType.SHORT, SegmentDecompressor.NONE)
                .put(Field.ROWS_PER_STRIP, FieldType.LONG, 1)
                .put(Field.STRIP_OFFSETS, FieldType.LONG, offsets)
                .put(Field.STRIP_BYTE_COUNTS, FieldType.LONG, byteCounts)
                .put(Field.X_RESOLUTION, FieldType.RATIONAL, 1)
                .put(Field.Y_RESOLUTION, FieldType.RATIONAL, 1)
                .put(Field.RESOLUTION_UNIT, FieldType.SHORT, NO_UNIT)
                .at(output.position()));
    }

    private static DirectoryWriter colourFields(SampleCoding coding) {
        double[] xy = Chromaticities.of(coding.primaries());
        int white = 2 * Raster.CHANNELS;
        // AP0's blue lies below the x axis.
        FieldType type =
                Arrays.stream(xy).anyMatch(value -> value < 0) ? FieldType.SIGNED_RATIONAL : FieldType.RATIONAL;
        DirectoryWriter fields = new DirectoryWriter()
                .put(Field.PHOTOMETRIC_INTERPRETATION, FieldType.SHORT, TiffColour.RGB)
                .putText(Field.IMAGE_DESCRIPTION, TiffColour.describe(coding.transfer()))
                .put(Field.PRIMARY_CHROMATICITIES, type, Arrays.copyOf(xy, white))
                .put(Field.WHITE_POINT, FieldType.RATIONAL, Arrays.copyOfRange(xy, white, xy.length));
        return coding.transfer().isAbsolute()
                ? fields
                : fields.put(Field.SAMPLE_TO_NITS, FieldType.DOUBLE, coding.nitsPerUnit());
    }
}
