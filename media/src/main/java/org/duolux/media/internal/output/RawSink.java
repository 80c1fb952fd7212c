package org.duolux.media.internal.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.frame.PlanarFloats;
import org.duolux.media.internal.ByteOutput;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;

/** Writes each picture as its red, green and blue planes of little-endian floats, with no header. */
public final class RawSink implements PictureSink {
    /** Vectors are stored fastest in whole cache lines. */
    private static final int LINE_BYTES = 64;

    private final ByteOutput output;
    private final OutputOptions options;
    private ByteBuffer bytes = ByteBuffer.allocate(0);

    public RawSink(ByteOutput output, OutputOptions options) {
        this.output = output;
        this.options = options;
    }

    @Override
    public void write(LinearPicture picture) throws IOException {
        int width = picture.width();
        int pixels = width * picture.height();
        long size = 3L * Float.BYTES * pixels;
        if (size > Integer.MAX_VALUE - 2 * LINE_BYTES) {
            throw new IOException(
                    "a " + width + "x" + picture.height() + " picture is too large for raw output; write EXR or PFM");
        }
        if (bytes.capacity() != size) {
            bytes = ByteBuffer.allocateDirect((int) size + 2 * LINE_BYTES)
                    .alignedSlice(LINE_BYTES)
                    .slice(0, (int) size)
                    .order(ByteOrder.LITTLE_ENDIAN);
        }
        PlanarFloats.store(picture, options.nitsPerUnit(), bytes.clear(), options.workers());
        output.write(bytes);
    }

    @Override
    public void finish() throws IOException {
        output.finish();
    }

    @Override
    public void close() throws IOException {
        output.close();
    }
}
