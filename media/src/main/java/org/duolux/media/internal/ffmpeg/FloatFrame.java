package org.duolux.media.internal.ffmpeg;

import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;

/** One of FFmpeg's frames of planar floats, as a picture. It is valid for as long as the frame keeps its buffers. */
final class FloatFrame implements LinearPicture {
    static final int FORMAT = avutil.AV_PIX_FMT_GBRPF32LE;

    private static final RowBuffers ROWS = new RowBuffers();

    private final int width;
    private final int height;
    private final Primaries primaries;

    /** Red, green and blue, in planes that FFmpeg takes for green, blue and red. Scaling treats them alike. */
    private final FloatBuffer[] planes = new FloatBuffer[3];

    private final int[] strides = new int[planes.length];

    FloatFrame(AVFrame frame, Primaries primaries) {
        this.width = frame.width();
        this.height = frame.height();
        this.primaries = primaries;
        Arrays.setAll(strides, plane -> frame.linesize(plane) / Float.BYTES);
        Arrays.setAll(
                planes,
                plane -> frame.data(plane)
                        .capacity((long) frame.linesize(plane) * height)
                        .asByteBuffer()
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asFloatBuffer());
    }

    /** Copies a picture of the same size into the frame. */
    void fill(LinearPicture picture, Workers workers) {
        workers.forEachStrip(height, (top, bottom) -> {
            float[][] row = {ROWS.floats(0, width), ROWS.floats(1, width), ROWS.floats(2, width)};
            RowReader rows = picture.rows();
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                for (int plane = 0; plane < planes.length; plane++) {
                    planes[plane].put(y * strides[plane], row[plane], 0, width);
                }
            }
        });
    }

    void read(int plane, int y, float[] row) {
        planes[plane].get(y * strides[plane], row, 0, width);
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public Primaries primaries() {
        return primaries;
    }

    @Override
    public RowReader rows() {
        return (y, red, green, blue) -> {
            read(0, y, red);
            read(1, y, green);
            read(2, y, blue);
        };
    }
}
