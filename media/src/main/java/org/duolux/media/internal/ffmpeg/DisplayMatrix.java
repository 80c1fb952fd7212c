package org.duolux.media.internal.ffmpeg;

import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.internal.support.frame.Orientation;

/** An {@link Orientation} as the matrix of an MP4 track header: (x, y) is shown at (ax + cy, bx + dy). */
final class DisplayMatrix {
    private static final int ONE = 1 << 16;
    private static final int PERSPECTIVE_ONE = 1 << 30;
    private static final int CELLS = 9;

    private DisplayMatrix() {}

    /** The nearest quarter turn, with any mirroring. A JPEG file states it with its picture. */
    static Orientation read(AVCodecParameters stream, AVFrame first) {
        boolean jpeg = stream.codec_id() == avcodec.AV_CODEC_ID_MJPEG;
        return SideData.fields(SideData.bytes(stream, avcodec.AV_PKT_DATA_DISPLAYMATRIX), CELLS)
                .or(() -> SideData.fields(
                        jpeg ? SideData.bytes(first, avutil.AV_FRAME_DATA_DISPLAYMATRIX) : new byte[0], CELLS))
                .map(cells -> Math.abs(cells[0]) >= Math.abs(cells[1])
                        ? new Orientation(cells[0] < 0, cells[4] < 0, false)
                        : new Orientation(cells[1] < 0, cells[3] < 0, true))
                .orElse(Orientation.UPRIGHT);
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
