package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;

/** libavcodec's H.264, HEVC and AV1 decoders. A tag travels through them as the time stamp. */
final class FfmpegPictureDecoder implements PictureDecoder {
    /** A decoder that fails this many times running will give nothing more. */
    private static final int MAX_FAILURES = 64;

    private final CodecSession session;
    private final PicturePool pool;

    FfmpegPictureDecoder(VideoCodec codec, byte[] configuration, int threads, Limits limits, PicturePool pool)
            throws IOException {
        this.pool = pool;
        this.session =
                CodecSession.open(avcodec.avcodec_find_decoder(Ffmpeg.codecId(codec)), codec + " decoder", context -> {
                    CodecSession.limit(context, threads, limits);
                    if (configuration.length > 0) {
                        context.extradata(Ffmpeg.padded(configuration)).extradata_size(configuration.length);
                    }
                });
    }

    @Override
    public void decode(byte[] accessUnit, long tag, Sink sink) throws IOException {
        // An empty packet would tell the decoder that the stream has ended.
        if (accessUnit.length > 0) {
            Ffmpeg.fill(session.packet, accessUnit);
            avcodec.avcodec_send_packet(session.context, session.packet.pts(tag));
            receive(sink);
        }
    }

    @Override
    public void drain(Sink sink) throws IOException {
        avcodec.avcodec_send_packet(session.context, null);
        receive(sink);
        reset();
    }

    @Override
    public void reset() {
        avcodec.avcodec_flush_buffers(session.context);
    }

    private void receive(Sink sink) throws IOException {
        for (int failures = 0; failures < MAX_FAILURES; ) {
            int result = avcodec.avcodec_receive_frame(session.context, session.frame);
            if (Ffmpeg.isDry(result)) {
                return;
            }
            YuvPicture picture = result < 0 ? null : FrameCopier.toPicture(session.frame, pool);
            long tag = session.frame.pts();
            avutil.av_frame_unref(session.frame);
            if (picture == null) {
                failures++;
            } else {
                sink.accept(tag, picture);
            }
        }
    }

    @Override
    public void close() {
        session.close();
    }
}
