package org.duolux.media.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.frame.LuvPicture;
import org.duolux.format.internal.parallel.RowBuffers;

/** Writes each picture as its red, green and blue planes of little-endian floats, with no header. */
public final class RawSink implements PictureSink {
    private static final RowBuffers ROWS = new RowBuffers();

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
        if (size > Integer.MAX_VALUE) {
            throw new IOException(
                    "a " + width + "x" + picture.height() + " picture is too large for raw output; write EXR or PFM");
        }
        if (bytes.capacity() != size) {
            bytes = ByteBuffer.allocateDirect((int) size).order(ByteOrder.LITTLE_ENDIAN);
        }
        FloatBuffer planes = bytes.clear().asFloatBuffer();
        LinearPicture scaled = picture instanceof LuvPicture luv ? luv.inUnitsOf(options.nitsPerUnit()) : picture;
        float scale = picture instanceof LuvPicture ? 1 : (float) (1 / options.nitsPerUnit());
        options.workers().forEachStrip(picture.height(), (top, bottom) -> {
            float[][] row = {ROWS.floats(0, width), ROWS.floats(1, width), ROWS.floats(2, width)};
            LinearPicture.RowReader rows = scaled.rows();
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                for (int channel = 0; channel < row.length; channel++) {
                    multiply(row[channel], scale, scale == 1 ? 0 : width);
                    planes.put(channel * pixels + y * width, row[channel], 0, width);
                }
            }
        });
        output.write(bytes);
    }

    private static void multiply(float[] row, float scale, int count) {
        for (int i = 0; i < count; i++) {
            row[i] *= scale;
        }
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
