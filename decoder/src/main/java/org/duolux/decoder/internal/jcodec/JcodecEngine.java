package org.duolux.decoder.internal.jcodec;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.Consumer;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.decoder.internal.engine.SoundUnit;
import org.duolux.decoder.internal.mp4.Mp4Demuxer;
import org.duolux.decoder.internal.mp4.UnreadableMp4Exception;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.PicturePool;
import org.jcodec.common.logging.LogLevel;
import org.jcodec.common.logging.Logger;
import org.jspecify.annotations.Nullable;

/** H.264 in MP4, with no native code. */
public final class JcodecEngine implements Engine {
    private static final String USE_FFMPEG =
            "use the FFmpeg engine (--engine ffmpeg, or duolux-media on the class path)";

    /** JCodec's default is to log on standard output, where the pictures may be going. */
    private static void silence() {
        if (Logger.getLevel() == LogLevel.INFO) {
            Logger.setLevel(LogLevel.ERROR);
        }
    }

    @Override
    public Demuxer demux(SeekableByteChannel channel, String name, @Nullable Consumer<SoundUnit> sound)
            throws IOException {
        try {
            return new Mp4Demuxer(channel, name, sound);
        } catch (UnreadableMp4Exception e) {
            throw new InvalidMediaException(
                    name, e.getMessage() + "; the JCodec engine reads only H.264 in a sound MP4, so " + USE_FFMPEG);
        }
    }

    @Override
    public PictureDecoder decoder(VideoCodec codec, byte[] configuration, int threads, Limits limits, PicturePool pool)
            throws IOException {
        if (codec != VideoCodec.H264) {
            throw new IOException("JCodec does not decode " + codec + ", so " + USE_FFMPEG);
        }
        silence();
        try {
            return new JcodecPictureDecoder(configuration, limits, pool);
        } catch (RuntimeException e) {
            throw new IOException(
                    "JCodec cannot read the H.264 parameter sets, so if the file is sound " + USE_FFMPEG, e);
        }
    }

    /** JCodec gets the references wrong if it starts at the keyframe of an open group. */
    @Override
    public boolean canStartAt(Framing framing, byte[] keyframe) {
        return framing.split(keyframe).stream().anyMatch(JcodecPictureDecoder::isIdrSlice);
    }

    @Override
    public String name() {
        return "jcodec";
    }

    @Override
    public String advice() {
        return "; JCodec does not decode every H.264 stream exactly, so if the file is sound " + USE_FFMPEG;
    }
}
