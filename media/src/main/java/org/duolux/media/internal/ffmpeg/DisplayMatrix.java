package org.duolux.media.internal.ffmpeg;

import java.nio.ByteOrder;
import java.nio.IntBuffer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.global.avcodec;
import org.duolux.format.internal.support.frame.Orientation;

/** An {@link Orientation} as the matrix of an MP4 track header: (x, y) is shown at (ax + cy, bx + dy). */
final class DisplayMatrix {
    private static final int ONE = 1 << 16;
    private static final int PERSPECTIVE_ONE = 1 << 30;
    private static final int BYTES = 9 * Integer.BYTES;

    private DisplayMatrix() {}

    /** The nearest quarter turn, with any mirroring. */
    static Orientation read(AVCodecParameters stream) {
        AVPacketSideData data = avcodec.av_packet_side_data_get(
                stream.coded_side_data(), stream.nb_coded_side_data(), avcodec.AV_PKT_DATA_DISPLAYMATRIX);
        if (data == null || data.size() < BYTES) {
            return Orientation.UPRIGHT;
        }
        IntBuffer cells = data.data()
                .capacity(BYTES)
                .asByteBuffer()
                .order(ByteOrder.nativeOrder())
                .asIntBuffer();
        return Math.abs(cells.get(0)) >= Math.abs(cells.get(1))
                ? new Orientation(cells.get(0) < 0, cells.get(4) < 0, false)
                : new Orientation(cells.get(1) < 0, cells.get(3) < 0, true);
    }

    static void write(Orientation orientation, AVCodecParameters stream) {
        if (orientation.equals(Orientation.UPRIGHT)) {
            return;
        }
        int x = orientation.mirrorX() ? -ONE : ONE;
        int y = orientation.mirrorY() ? -ONE : ONE;
        int[] cells = orientation.transpose()
                ? new int[] {0, x, 0, y, 0, 0, 0, 0, PERSPECTIVE_ONE}
                : new int[] {x, 0, 0, 0, y, 0, 0, 0, PERSPECTIVE_ONE};

        SideData.add(stream, avcodec.AV_PKT_DATA_DISPLAYMATRIX, cells);
    }
}
