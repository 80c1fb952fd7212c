package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.Limits;
import org.jspecify.annotations.Nullable;

/** An open libavcodec encoder or decoder, with the frame and the packet that pass through it. */
final class CodecSession implements Closeable {
    /** More threads than this only add delay and memory. */
    private static final int MAX_DECODER_THREADS = 16;

    final AVCodecContext context;
    final AVFrame frame = avutil.av_frame_alloc();
    final AVPacket packet = avcodec.av_packet_alloc();

    private CodecSession(AVCodec codec) {
        this.context = avcodec.avcodec_alloc_context3(codec);
    }

    /** Opens a codec once {@code configure} has filled in its context. */
    static CodecSession open(@Nullable AVCodec codec, String description, Consumer<AVCodecContext> configure)
            throws IOException {
        if (codec == null) {
            throw new IOException("the bundled FFmpeg has no " + description);
        }
        var session = new CodecSession(codec);
        try {
            configure.accept(session.context);
            Ffmpeg.check(
                    avcodec.avcodec_open2(session.context, codec, (AVDictionary) null),
                    "cannot start the " + description);
            return session;
        } catch (IOException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    /** Sets a video decoder's threads, its cropping and its largest picture. */
    static void limit(AVCodecContext context, int threads, Limits limits) {
        // One thread more than the processors keeps them busy while each waits for its references.
        context.thread_count(threads == 1 ? 1 : Math.min(threads + 1, MAX_DECODER_THREADS));
        // Without this, a crop on the left is applied only as far as it leaves the rows aligned.
        context.flags(context.flags() | avcodec.AV_CODEC_FLAG_UNALIGNED);
        context.max_pixels(
                Math.min((long) limits.maxDimension() * limits.maxDimension() * 2 + (1 << 16), Integer.MAX_VALUE));
    }

    @Override
    public void close() {
        avcodec.av_packet_free(packet);
        avutil.av_frame_free(frame);
        avcodec.avcodec_free_context(context);
    }
}
