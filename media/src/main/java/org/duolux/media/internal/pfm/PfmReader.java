package org.duolux.media.internal.pfm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.ScanOrder;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.Tags;

/**
 * Reads "PF" (RGB) and "Pf" (grey) files: four words, then 32-bit floats from the bottom row up. The last word's
 * sign gives the byte order. Its size is ignored, since programs disagree on whether it multiplies or divides.
 */
public final class PfmReader implements StillReader {
    private static final int LONGEST_WORD = 64;

    private final Scratch row = new Scratch();

    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        int headerLimit = options.limits().maxHeaderBytes();
        String magic = word(input, headerLimit);
        BadImageException.require(magic.equals("PF") || magic.equals("Pf"), "it does not start like a PFM file");
        int channels = magic.equals("PF") ? Raster.CHANNELS : 1;
        long width;
        long height;
        double scale;
        try {
            width = Long.parseLong(word(input, headerLimit));
            height = Long.parseLong(word(input, headerLimit));
            scale = Double.parseDouble(word(input, headerLimit));
        } catch (NumberFormatException e) {
            throw new BadImageException("its PFM header does not give a width, a height and a scale");
        }
        options.limits().checkSize("", width, height);
        BadImageException.require(scale < 0 || scale > 0, "its PFM scale has no sign to give the byte order");
        input.order(scale < 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        long sampleBytes = width * height * channels * Float.BYTES;
        input.expect(sampleBytes);
        skipLineEnd(input, input.remaining() - sampleBytes);
        return new Still((int) width, (int) height, Tags.LINEAR, raster -> readRows(input, channels, raster));
    }

    /** The next word and the one space after it. Comments run from "#" to the end of the line. */
    private static String word(StillInput input, int headerLimit) throws IOException {
        var word = new StringBuilder();
        boolean inComment = false;
        while (word.length() < LONGEST_WORD && input.position() < headerLimit) {
            char c = (char) input.readUnsignedByte();
            inComment = (inComment && c != '\n') || (c == '#' && word.isEmpty());
            if (!inComment && !Character.isWhitespace(c)) {
                word.append(c);
            } else if (!word.isEmpty()) {
                return word.toString();
            }
        }
        throw new BadImageException("its PFM header is too long");
    }

    /** After "\r" or a space the line's end is still to come, but only if there are bytes to spare for it. */
    private static void skipLineEnd(StillInput input, long spareBytes) throws IOException {
        input.seek(input.position() - 1);
        long start = input.position() + 1;
        int c = input.readUnsignedByte();
        for (long i = 0; i < Math.min(spareBytes, LONGEST_WORD) && (c == '\r' || c == ' '); i++) {
            c = input.readUnsignedByte();
        }
        if (c != '\n') {
            input.seek(start);
        }
    }

    private void readRows(StillInput input, int channels, Raster raster) throws IOException {
        int count = raster.width() * channels;
        byte[] bytes = row.bytes(count * Float.BYTES);
        float[] samples = row.floats(count);
        FloatBuffer floats = ByteBuffer.wrap(bytes).order(input.order()).asFloatBuffer();
        for (int y = 0; y < raster.height(); y++) {
            input.readFully(bytes, 0, count * Float.BYTES);
            floats.get(0, samples, 0, count);
            ScanOrder.BOTTOM_UP.placeRow(raster, y, samples, channels);
        }
    }
}
