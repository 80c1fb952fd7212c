package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.PicturePool;
import org.jspecify.annotations.Nullable;

/** libavformat and libavcodec as the decoder's engine. */
public final class FfmpegEngine implements Engine {
    /** Opens a file's video track. */
    public static Demuxer demux(Path file) throws IOException {
        return new FfmpegEngine().demux(Files.newByteChannel(file), file.toString());
    }

    @Override
    public Demuxer demux(SeekableByteChannel channel, String name, @Nullable Consumer<SoundUnit> sound)
            throws IOException {
        Container container = Container.open(channel, name, "a Duolux MP4, MKV or MPEG-TS file");
        try {
            return new FfmpegDemuxer(container, sound);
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
