package org.duolux.decoder.internal.engine;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.PicturePool;
import org.jspecify.annotations.Nullable;

/** A library that reads containers and decodes video. Implementations are found by {@link ServiceLoader}. */
public interface Engine {
    /**
     * Opens the first video track of a file. The demuxer closes the channel, which may be a {@link ForwardChannel}.
     *
     * @param sound takes the packets of every sound track as reading passes them; null to skip the sound
     */
    Demuxer demux(SeekableByteChannel channel, String name, @Nullable Consumer<SoundUnit> sound) throws IOException;

    /** The same without the sound. */
    default Demuxer demux(SeekableByteChannel channel, String name) throws IOException {
        return demux(channel, name, null);
    }

    /** @param configuration the track's decoder configuration; empty where the parameter sets are in the stream */
    PictureDecoder decoder(VideoCodec codec, byte[] configuration, int threads, Limits limits, PicturePool pool)
            throws IOException;

    /** Whether its video decoder can start at this keyframe, with no picture from before it. */
    default boolean canStartAt(Framing framing, byte[] keyframe) {
        return true;
    }

    /** The name by which users choose it. */
    String name();

    /** What to add to the report of a picture that came out wrong, if this engine may be the cause. */
    default String advice() {
        return "";
    }
}
