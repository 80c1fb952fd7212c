package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.video.VideoProperties;

/** FFmpeg's prores_ks, at the profile 422 HQ or 4444. Each picture is coded by itself, and at once. */
public final class ProResEncoder implements Closeable {
    private final CodecSession session;

    /** @param video at 10 bits, in 4:2:2 or 4:4:4 */
    public ProResEncoder(VideoProperties video, int threads) throws IOException {
        Ffmpeg.load();
        Geometry size = video.geometry();
        ColourTags tags = video.tags();
        int format = FrameCopier.pixelFormat(size.chroma(), video.bitDepth());
        this.session =
                CodecSession.open(avcodec.avcodec_find_encoder_by_name("prores_ks"), "ProRes encoder", context -> {
                    context.width(size.width()).height(size.height()).pix_fmt(format);
                    context.time_base(Ffmpeg.rational(video.frameRate().reciprocal()));
                    context.thread_count(threads).thread_type(AVCodecContext.FF_THREAD_SLICE);
                    avutil.av_opt_set(context.priv_data(), "profile", isFull(video) ? "4444" : "hq", 0);
                });
        // The header of each picture takes its colour tags from the frame.
        session.frame.format(format).width(size.width()).height(size.height());
        session.frame
                .color_primaries(tags.primaries())
                .color_trc(tags.transfer())
                .colorspace(tags.matrix());
        Ffmpeg.check(avutil.av_frame_get_buffer(session.frame, 0), "cannot allocate a frame");
    }

    static boolean isFull(VideoProperties video) {
        return video.geometry().chroma().shiftX() == 0;
    }

    public byte[] encode(YuvPicture picture) throws IOException {
        Ffmpeg.check(avutil.av_frame_make_writable(session.frame), "cannot allocate a frame");
        FrameCopier.toFrame(picture, session.frame);
        Ffmpeg.check(avcodec.avcodec_send_frame(session.context, session.frame), "the ProRes encoder failed");
        Ffmpeg.check(avcodec.avcodec_receive_packet(session.context, session.packet), "the ProRes encoder failed");
        return Ffmpeg.bytes(session.packet.data(), session.packet.size());
    }

    @Override
    public void close() {
        session.close();
    }
}
