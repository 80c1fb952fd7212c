package org.duolux.media.internal.dpx;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;

/** Writes full-range 16-bit RGB, big-endian, with the codes of SMPTE ST 268-2 for its transfer and its primaries. */
public final class DpxWriter implements StillWriter {
    private static final int FILE_SIZE = 16;
    private static final int HEADER_SIZES = 24;
    private static final int ENCRYPTION_KEY = 660;
    private static final int ELEMENTS = 770;
    private static final byte RGB = 50;
    private static final int UNDEFINED = -1;

    /** The numbers that we leave undefined, as pairs of a start and an end. Text that is undefined is zeros. */
    private static final int[] UNDEFINED_FIELDS = {
        20, 24, 788, 792, 796, 800, 1408, 1432, 1620, 1628, 1712, 1732, 1920, 1931, 1932, 1972
    };

    @Override
    public void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output)
            throws IOException {
        // Each row is a whole number of 32-bit words.
        int rowBytes = (raster.width() * Raster.CHANNELS + 1) / 2 * Integer.BYTES;
        ByteBuffer header = ByteBuffer.allocate(DpxHeader.INDUSTRY_END);
        for (int i = 0; i < UNDEFINED_FIELDS.length; i += 2) {
            Arrays.fill(header.array(), UNDEFINED_FIELDS[i], UNDEFINED_FIELDS[i + 1], (byte) UNDEFINED);
        }
        describeFile(header, (long) rowBytes * raster.height(), options);
        describeElement(header, raster, coding);
        output.write(header.position(header.capacity()));
        ByteBuffer row = ByteBuffer.allocate(rowBytes);
        for (int y = 0; y < raster.height(); y++) {
            raster.putWordRow(y, row.clear());
            output.write(row.position(rowBytes));
        }
    }

    private static void describeFile(ByteBuffer header, long pixelBytes, OutputOptions options) {
        float rate = (float) options.frameRate().doubleValue();
        header.putInt(0, DpxHeader.BIG_ENDIAN_MAGIC)
                .putInt(DpxHeader.IMAGE_OFFSET, DpxHeader.INDUSTRY_END)
                .put(DpxHeader.VERSION, "V2.0HDR".getBytes(StandardCharsets.US_ASCII))
                .putInt(FILE_SIZE, (int) (DpxHeader.INDUSTRY_END + pixelBytes))
                .putInt(HEADER_SIZES, DpxHeader.GENERIC_BYTES)
                .putInt(HEADER_SIZES + Integer.BYTES, DpxHeader.INDUSTRY_END - DpxHeader.GENERIC_BYTES)
                .putInt(ENCRYPTION_KEY, UNDEFINED)
                .put(DpxHeader.DATUM_DIRECTION, (byte) 1)
                .putInt(DpxHeader.PIXEL_ASPECT, options.pixelAspect().numerator())
                .putInt(
                        DpxHeader.PIXEL_ASPECT + Integer.BYTES,
                        options.pixelAspect().denominator())
                .putFloat(DpxHeader.FILM_RATE, rate)
                .putFloat(DpxHeader.TELEVISION_RATE, rate);
    }

    /** The fields that are left at zero say: from the top left, unsigned, black at 0, no coding and no padding. */
    private static void describeElement(ByteBuffer header, Raster raster, SampleCoding coding) {
        header.putChar(ELEMENTS, (char) 1)
                .putInt(DpxHeader.COLUMNS, raster.width())
                .putInt(DpxHeader.ROWS, raster.height())
                .putInt(DpxHeader.WHITE_CODE, Character.MAX_VALUE)
                .put(DpxHeader.DESCRIPTOR, RGB)
                .put(DpxHeader.TRANSFER, code(DpxHeader.TRANSFERS, coding.transfer()))
                .put(DpxHeader.COLORIMETRY, code(DpxHeader.PRIMARIES, coding.primaries()))
                .put(DpxHeader.BITS, (byte) Short.SIZE)
                .putInt(DpxHeader.ELEMENT_OFFSET, DpxHeader.INDUSTRY_END);
    }

    /** Codes 5 and 6 both name BT.709's values, and 6 is the one that names BT.709. */
    private static <T> byte code(Map<Integer, T> codes, T value) {
        return (byte) codes.keySet().stream()
                .filter(code -> code != 5 && value.equals(codes.get(code)))
                .mapToInt(Integer::intValue)
                .min()
                .orElseThrow();
    }
}
