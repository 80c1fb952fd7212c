package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.internal.frame.PicturePool;
import org.duolux.format.internal.nal.VideoCodec;

/** libavformat and libavcodec as the decoder's engine. */
public final class FfmpegEngine implements Engine {
    @Override
    public Demuxer demux(SeekableByteChannel channel, String name) throws IOException {
        Container container = Container.open(channel, name, "a Duolux MP4, MKV or MPEG-TS file");
        try {
            return new FfmpegDemuxer(container);
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
    }

    @Override
    public PictureDecoder decoder(VideoCodec codec, byte[] configuration, int threads, Limits limits, PicturePool pool)
            throws IOException {
        Ffmpeg.load();
        return new FfmpegPictureDecoder(codec, configuration, threads, limits, pool);
    }

    @Override
    public String name() {
        return "ffmpeg";
    }
}
