package org.duolux.media.internal.ffmpeg;

import java.nio.ByteBuffer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Copies planar pictures between FFmpeg's frames and ours. */
final class FrameCopier {
    private static final long UNSUPPORTED = avutil.AV_PIX_FMT_FLAG_BE
            | avutil.AV_PIX_FMT_FLAG_PAL
            | avutil.AV_PIX_FMT_FLAG_HWACCEL
            | avutil.AV_PIX_FMT_FLAG_FLOAT
            | avutil.AV_PIX_FMT_FLAG_BITSTREAM;

    private FrameCopier() {}

    /** Null unless the frame is planar 4:4:4, 4:2:2, 4:2:0 or grey, of 8 to 16 bits. Alpha is left out. */
    static @Nullable YuvPicture toPicture(AVFrame frame, PicturePool pool) {
        AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(frame.format());
        if (format == null || !isPlanar(format)) {
            return null;
        }
        var geometry = new Geometry(frame.width(), frame.height(), layout(format, frame.chroma_location()));
        YuvPicture picture = pool.take(geometry, format.comp(0).depth());
        picture.setTags(new ColourTags(
                frame.color_primaries(),
                frame.color_trc(),
                frame.colorspace(),
                frame.color_range() == avutil.AVCOL_RANGE_JPEG));
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            if (plane < format.nb_components()) {
                copy(frame, plane, picture, false);
            } else {
                for (int i = 0; i < geometry.samples(plane); i++) {
                    picture.setSample(plane, i, 1 << (picture.bitDepth() - 1));
                }
            }
        }
        return picture;
    }

    /** Fills a frame that has buffers of the picture's format. */
    static void toFrame(YuvPicture picture, AVFrame frame) {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            copy(frame, plane, picture, true);
        }
    }

    /** The inverse. */
    static void fromFrame(AVFrame frame, YuvPicture picture) {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            copy(frame, plane, picture, false);
        }
    }

    /** The same for a frame whose two chroma planes are interleaved. */
    static void fromNv12(AVFrame frame, YuvPicture picture) {
        copy(frame, 0, picture, false);
        int width = picture.geometry().chromaWidth();
        int rows = picture.geometry().chromaHeight();
        int stride = frame.linesize(1);
        ByteBuffer pairs =
                frame.data(1).capacity((long) stride * (rows - 1) + 2L * width).asByteBuffer();
        byte[] row = new byte[2 * width];
        for (int y = 0; y < rows; y++) {
            pairs.get(y * stride, row);
            split(row, picture.plane(1), picture.plane(2), y * width);
        }
    }

    private static void split(byte[] pairs, byte[] even, byte[] odd, int offset) {
        for (int x = 0; x < pairs.length / 2; x++) {
            even[offset + x] = pairs[2 * x];
            odd[offset + x] = pairs[2 * x + 1];
        }
    }

    static int pixelFormat(ChromaLayout chroma, int bitDepth) {
        return avutil.av_get_pix_fmt(
                "yuv" + chroma.toString().replace(":", "") + "p" + (bitDepth > Byte.SIZE ? bitDepth + "le" : ""));
    }

    static int chromaLocation(ChromaLayout chroma) {
        if (chroma.centredX()) {
            return avutil.AVCHROMA_LOC_CENTER;
        }
        return chroma.centredY() || chroma.shiftY() == 0 ? avutil.AVCHROMA_LOC_LEFT : avutil.AVCHROMA_LOC_TOPLEFT;
    }

    private static boolean isPlanar(AVPixFmtDescriptor format) {
        int components = format.nb_components();
        boolean separate = components == 1
                || (components >= 3 && format.comp(1).plane() != format.comp(2).plane());
        return separate
                && (format.flags() & UNSUPPORTED) == 0
                && format.comp(0).depth() >= Byte.SIZE
                && format.comp(0).shift() == 0
                && format.log2_chroma_w() <= 1
                && format.log2_chroma_h() <= format.log2_chroma_w();
    }

    static ChromaLayout layout(AVPixFmtDescriptor format, int location) {
        boolean centredX = location == avutil.AVCHROMA_LOC_CENTER
                || location == avutil.AVCHROMA_LOC_TOP
                || location == avutil.AVCHROMA_LOC_BOTTOM;
        boolean top = location == avutil.AVCHROMA_LOC_TOPLEFT || location == avutil.AVCHROMA_LOC_TOP;
        return new ChromaLayout(format.log2_chroma_w(), format.log2_chroma_h(), centredX, !top);
    }

    private static void copy(AVFrame frame, int plane, YuvPicture picture, boolean toFrame) {
        int rowBytes = picture.geometry().width(plane) * picture.bytesPerSample();
        int rows = picture.geometry().height(plane);
        int stride = frame.linesize(plane);
        ByteBuffer samples = frame.data(plane)
                .capacity((long) stride * (rows - 1) + rowBytes)
                .asByteBuffer();
        byte[] bytes = picture.plane(plane);
        for (int y = 0; y < rows; y++) {
            if (toFrame) {
                samples.put(y * stride, bytes, y * rowBytes, rowBytes);
            } else {
                samples.get(y * stride, bytes, y * rowBytes, rowBytes);
            }
        }
    }
}
