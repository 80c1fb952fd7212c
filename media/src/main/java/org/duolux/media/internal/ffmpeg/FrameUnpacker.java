package org.duolux.media.internal.ffmpeg;

import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.CharPointer;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Reads a frame in any integer pixel format: packed, big-endian, with a palette, or with chroma at a quarter. */
final class FrameUnpacker {
    private static final long UNSUPPORTED =
            avutil.AV_PIX_FMT_FLAG_HWACCEL | avutil.AV_PIX_FMT_FLAG_FLOAT | avutil.AV_PIX_FMT_FLAG_BAYER;

    /** A palette's entries are four bytes of B, G, R and alpha, and our planes are G, B and R. */
    private static final int[] PALETTE_BYTES = {1, 0, 2};

    private FrameUnpacker() {}

    static boolean isRgb(AVFrame frame) {
        long rgb = avutil.AV_PIX_FMT_FLAG_RGB | avutil.AV_PIX_FMT_FLAG_PAL | avutil.AV_PIX_FMT_FLAG_XYZ;
        return (avutil.av_pix_fmt_desc_get(frame.format()).flags() & rgb) != 0;
    }

    /**
     * Null for floats and for a camera's mosaic. Alpha is left out.
     *
     * @param codedBits the depth that the codec gives its samples, where it has shifted them up to fill the format
     */
    static @Nullable YuvPicture toPicture(AVFrame frame, int codedBits, PicturePool pool) {
        AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(frame.format());
        if (format == null
                || (format.flags() & UNSUPPORTED) != 0
                || format.comp(0).depth() > Short.SIZE) {
            return null;
        }
        boolean palette = (format.flags() & avutil.AV_PIX_FMT_FLAG_PAL) != 0;
        boolean grey = format.nb_components() < Geometry.PLANES && !palette;
        int stored = Math.max(format.comp(0).depth(), Byte.SIZE);
        int depth = stored == Short.SIZE && codedBits > Byte.SIZE && codedBits < stored ? codedBits : stored;
        ChromaLayout own = FrameCopier.layout(format, frame.chroma_location());
        var geometry = new Geometry(
                frame.width(),
                frame.height(),
                own.shiftX() <= 1 && own.shiftY() <= own.shiftX() ? own : ChromaLayout.FULL);
        YuvPicture picture = pool.take(geometry, depth);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            if (grey && plane > 0) {
                for (int i = 0; i < geometry.samples(plane); i++) {
                    picture.setSample(plane, i, 1 << (depth - 1));
                }
            } else {
                read(frame, format, plane, palette, picture);
            }
        }
        return picture;
    }

    private static void read(AVFrame frame, AVPixFmtDescriptor format, int plane, boolean palette, YuvPicture picture) {
        Geometry geometry = picture.geometry();
        int component = palette ? 0 : isRgb(frame) ? (plane + 1) % Geometry.PLANES : plane;
        int bits = format.comp(component).depth();
        int repeatX =
                plane == 0 ? 0 : format.log2_chroma_w() - geometry.chroma().shiftX();
        int repeatY =
                plane == 0 ? 0 : format.log2_chroma_h() - geometry.chroma().shiftY();
        int width = geometry.width(plane);
        char[] row = new char[((width - 1) >> repeatX) + 1];
        byte[] colours = palette ? Ffmpeg.bytes(frame.data(1), avutil.AVPALETTE_SIZE) : new byte[0];
        try (var line = new CharPointer(row.length)) {
            for (int y = 0; y < geometry.height(plane); y++) {
                avutil.av_read_image_line2(
                        line,
                        frame.data(),
                        frame.linesize(),
                        format,
                        0,
                        y >> repeatY,
                        component,
                        row.length,
                        0,
                        Character.BYTES);
                line.get(row);
                for (int x = 0; x < width; x++) {
                    int code = row[x >> repeatX];
                    picture.setSample(
                            plane,
                            y * width + x,
                            palette
                                    ? colours[4 * code + PALETTE_BYTES[plane]] & 0xFF
                                    : rescaled(code, bits, picture.bitDepth()));
                }
            }
        }
    }

    private static int rescaled(int code, int from, int to) {
        return from >= to ? code >> (from - to) : code * ((1 << to) - 1) / ((1 << from) - 1);
    }
}
