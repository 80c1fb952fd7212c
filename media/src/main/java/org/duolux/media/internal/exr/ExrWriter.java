package org.duolux.media.internal.exr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Half;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;

/** Writes ZIP-compressed scan lines: of halves where they hold the whole frame to 11 bits, and of floats otherwise. */
public final class ExrWriter implements StillWriter {
    private static final Compression COMPRESSION = Compression.ZIP;
    private static final int HEADER_CAPACITY = 1024;

    /** In the order of their names, which is that of the planes reversed. */
    private static final List<String> CHANNEL_NAMES = List.of("B", "G", "R");

    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final Scratch samples = new Scratch();
    private final Scratch differences = new Scratch();
    private final Scratch packed = new Scratch();

    @Override
    public void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output)
            throws IOException {
        PixelType type = fitsHalves(raster) ? PixelType.HALF : PixelType.FLOAT;
        var window = new Window(0, 0, raster.width(), raster.height());
        var grid = new ChunkGrid(window, window.width(), COMPRESSION.rowsPerChunk(), false);
        output.write(header(window, type, coding, options));
        long tableOffset = output.position();
        ByteBuffer table = buffer(grid.count() * Long.BYTES);
        output.seek(tableOffset + table.capacity());
        for (int chunk = 0; chunk < grid.count(); chunk++) {
            table.putLong(output.position());
            writeChunk(raster, grid.area(chunk), type, output);
        }
        output.seek(tableOffset);
        output.write(table);
    }

    /** A weak channel may be subnormal: its error is still no greater than that of the pixel's strongest. */
    private static boolean fitsHalves(Raster raster) {
        float[] red = raster.plane(0);
        float[] green = raster.plane(1);
        float[] blue = raster.plane(2);
        for (int i = 0; i < red.length; i++) {
            float strongest = Math.max(Math.max(Math.abs(red[i]), Math.abs(green[i])), Math.abs(blue[i]));
            if (strongest != 0 && !(strongest >= Half.MIN_NORMAL && strongest <= Half.MAX_VALUE)) {
                return false;
            }
        }
        return true;
    }

    private static ByteBuffer header(Window window, PixelType type, SampleCoding coding, OutputOptions options) {
        Rational frameRate = options.frameRate();
        ByteBuffer channels = buffer(HEADER_CAPACITY);
        for (String name : CHANNEL_NAMES) {
            putText(channels, name).putInt(type.code()).putInt(0).putInt(1).putInt(1);
        }
        ByteBuffer box = ints(0, 0, window.width() - 1, window.height() - 1);
        ByteBuffer header = buffer(HEADER_CAPACITY).putInt(FileHeader.MAGIC).putInt(FileHeader.VERSION);
        put(header, "channels", "chlist", putText(channels, ""));
        put(header, "chromaticities", "chromaticities", floats(Chromaticities.of(coding.primaries())));
        put(header, "compression", "compression", buffer(1).put((byte) COMPRESSION.code()));
        put(header, "dataWindow", "box2i", box);
        put(header, "displayWindow", "box2i", box);
        put(header, "framesPerSecond", "rational", ints(frameRate.numerator(), frameRate.denominator()));
        put(header, "lineOrder", "lineOrder", buffer(1).put((byte) 0));
        put(header, "pixelAspectRatio", "float", floats(options.pixelAspect().doubleValue()));
        put(header, "screenWindowCenter", "v2f", floats(0, 0));
        put(header, "screenWindowWidth", "float", floats(1));
        put(header, "whiteLuminance", "float", floats(coding.nitsPerUnit()));
        return putText(header, "");
    }

    private void writeChunk(Raster raster, Window area, PixelType type, StillOutput output) throws IOException {
        int width = area.width();
        int size = width * area.height() * Raster.CHANNELS * type.bytes();
        byte[] plain = samples.bytes(size);
        int offset = 0;
        for (int y = area.top(); y < area.bottom(); y++) {
            for (int plane = Raster.CHANNELS - 1; plane >= 0; plane--, offset += width * type.bytes()) {
                putRow(raster.plane(plane), y * width, width, type, plain, offset);
            }
        }
        byte[] predicted = differences.bytes(size);
        BytePredictor.apply(plain, predicted, size);
        byte[] deflated = packed.bytes(size);
        deflater.reset();
        deflater.setInput(predicted, 0, size);
        deflater.finish();
        // Output that fills the room has not shrunk, and the chunk is then stored as it is.
        int packedSize = deflater.deflate(deflated, 0, size);
        output.write(ints(area.top(), packedSize));
        output.write(packedSize < size ? deflated : plain, packedSize);
    }

    private static void putRow(float[] plane, int from, int count, PixelType type, byte[] target, int to) {
        for (int i = 0; i < count; i++) {
            float value = plane[from + i];
            type.putBits(
                    target, to, i, type == PixelType.HALF ? Half.fromFloat(value) : Float.floatToRawIntBits(value));
        }
    }

    private static void put(ByteBuffer header, String name, String type, ByteBuffer value) {
        putText(putText(header, name), type)
                .putInt(value.position())
                .put(value.duplicate().flip());
    }

    private static ByteBuffer putText(ByteBuffer target, String text) {
        return target.put(text.getBytes(StandardCharsets.US_ASCII)).put((byte) 0);
    }

    private static ByteBuffer ints(int... values) {
        ByteBuffer bytes = buffer(values.length * Integer.BYTES);
        Arrays.stream(values).forEach(bytes::putInt);
        return bytes;
    }

    private static ByteBuffer floats(double... values) {
        ByteBuffer bytes = buffer(values.length * Float.BYTES);
        Arrays.stream(values).forEach(value -> bytes.putFloat((float) value));
        return bytes;
    }

    private static ByteBuffer buffer(int capacity) {
        return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }
}
