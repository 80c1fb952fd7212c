package org.duolux.media.internal.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.support.Half;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.CodeRange;
import org.duolux.media.internal.image.still.Raster;

/**
 * How the bytes of a row hold its pixels.
 *
 * @param channels how many samples each pixel has in one row: 1 if the planes are stored apart
 */
record SampleLayout(Kind kind, int bits, int channels, int predictor, ByteOrder order) {
    static final int FORMAT_UNSIGNED = 1;
    static final int FORMAT_FLOAT = 3;
    static final int NO_PREDICTOR = 1;

    private static final int DIFFERENCES = 2;
    private static final int FLOAT_DIFFERENCES = 3;
    private static final int FLOAT24_BITS = 24;
    private static final int FLOAT24_FRACTION_BITS = 16;
    private static final int FLOAT24_BIAS = 63;
    private static final int FLOAT24_TOP_EXPONENT = 127;

    /** What a sample is. A LogLuv pixel counts as one sample. */
    enum Kind {
        UNSIGNED,
        FLOAT,
        LOG_LUV
    }

    static SampleLayout of(Directory directory, int channels, ByteOrder order) throws IOException {
        int bits = directory.integer(Field.BITS_PER_SAMPLE, 1);
        int format = directory.integer(Field.SAMPLE_FORMAT, FORMAT_UNSIGNED);
        int predictor = directory.integer(Field.PREDICTOR, NO_PREDICTOR);
        boolean isFloat = format == FORMAT_FLOAT
                && List.of(Short.SIZE, FLOAT24_BITS, Float.SIZE, Double.SIZE).contains(bits);
        if (!isFloat && (format != FORMAT_UNSIGNED || bits < 1 || bits > Integer.SIZE)) {
            throw new BadImageException(
                    "its " + bits + "-bit samples of format " + format + " are neither unsigned integers nor floats");
        }
        BadImageException.require(
                predictor == NO_PREDICTOR
                        || ((predictor == DIFFERENCES || predictor == FLOAT_DIFFERENCES) && bits % Byte.SIZE == 0),
                "its predictor is not supported");
        return new SampleLayout(isFloat ? Kind.FLOAT : Kind.UNSIGNED, bits, channels, predictor, order);
    }

    static SampleLayout logLuv(int bits) {
        return new SampleLayout(Kind.LOG_LUV, bits, 1, NO_PREDICTOR, ByteOrder.BIG_ENDIAN);
    }

    /** The same, for uncompressed data, to which a predictor does not apply. */
    SampleLayout unpredicted() {
        return new SampleLayout(kind, bits, channels, NO_PREDICTOR, order);
    }

    int rowBytes(int columns) {
        return (int) (((long) columns * channels * bits + Byte.SIZE - 1) / Byte.SIZE);
    }

    /** How many floats {@link #decode} gives for each pixel. */
    int floatsPerPixel() {
        return kind == Kind.LOG_LUV && bits > Short.SIZE ? Raster.CHANNELS : channels;
    }

    /** Turns a row into floats. The stored row may be changed, and {@code raw} has room for each of its samples. */
    void decode(byte[] bytes, int offset, long[] raw, CodeRange range, float[] samples) {
        if (predictor == FLOAT_DIFFERENCES) {
            unpackBytePlanes(bytes, offset, raw);
        } else if (bits % Byte.SIZE == 0) {
            unpackBytes(bytes, offset, raw);
        } else {
            unpackBits(bytes, offset, raw);
        }
        for (int i = channels; predictor == DIFFERENCES && i < raw.length; i++) {
            raw[i] = (raw[i] + raw[i - channels]) & (-1L >>> -bits);
        }
        for (int i = 0; i < raw.length; i++) {
            switch (kind) {
                case UNSIGNED -> samples[i] = (float) raw[i];
                case FLOAT -> samples[i] = toFloat(raw[i]);
                case LOG_LUV -> LogLuv.decode((int) raw[i], bits, samples, i);
            }
        }
        if (kind == Kind.UNSIGNED) {
            range.normalize(samples, raw.length);
        }
    }

    private void unpackBytes(byte[] bytes, int offset, long[] raw) {
        int size = bits / Byte.SIZE;
        boolean bigEndian = order.equals(ByteOrder.BIG_ENDIAN);
        gather(bytes, bigEndian ? offset : offset + size - 1, size, bigEndian ? 1 : -1, raw);
    }

    /** The row holds the highest byte of every sample, then the next, and so on, each as a difference. */
    private void unpackBytePlanes(byte[] bytes, int offset, long[] raw) {
        for (int i = offset + channels; i < offset + raw.length * (bits / Byte.SIZE); i++) {
            bytes[i] += bytes[i - channels];
        }
        gather(bytes, offset, 1, raw.length, raw);
    }

    private void gather(byte[] bytes, int firstHighest, int sampleStep, int byteStep, long[] raw) {
        Arrays.fill(raw, 0);
        for (int place = 0; place < bits / Byte.SIZE; place++) {
            int start = firstHighest + place * byteStep;
            for (int i = 0; i < raw.length; i++) {
                raw[i] = raw[i] << Byte.SIZE | Byte.toUnsignedLong(bytes[start + i * sampleStep]);
            }
        }
    }

    private void unpackBits(byte[] bytes, int offset, long[] raw) {
        long window = 0;
        int held = 0;
        int next = offset;
        for (int i = 0; i < raw.length; i++) {
            for (; held < bits; held += Byte.SIZE) {
                window = window << Byte.SIZE | Byte.toUnsignedLong(bytes[next++]);
            }
            held -= bits;
            raw[i] = (window >>> held) & (-1L >>> -bits);
        }
    }

    private float toFloat(long raw) {
        return switch (bits) {
            case Short.SIZE -> Half.toFloat((int) raw);
            case FLOAT24_BITS -> fromFloat24((int) raw);
            case Float.SIZE -> Float.intBitsToFloat((int) raw);
            default -> (float) Double.longBitsToDouble(raw);
        };
    }

    private static float fromFloat24(int raw) {
        int exponent = raw >> FLOAT24_FRACTION_BITS & FLOAT24_TOP_EXPONENT;
        int fraction = raw & ((1 << FLOAT24_FRACTION_BITS) - 1);
        int significand = exponent == 0 ? 2 * fraction : fraction | 1 << FLOAT24_FRACTION_BITS;
        float magnitude = Math.scalb((float) significand, exponent - FLOAT24_BIAS - FLOAT24_FRACTION_BITS);
        if (exponent == FLOAT24_TOP_EXPONENT) {
            magnitude = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
        }
        return raw >> (FLOAT24_BITS - 1) == 0 ? magnitude : -magnitude;
    }
}
