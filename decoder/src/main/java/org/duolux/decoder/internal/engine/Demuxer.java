package org.duolux.decoder.internal.engine;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the packets of one video track in decoding order. */
public interface Demuxer extends Closeable {
    /** More than the usual muxers put between a picture and its sound. */
    Duration SOUND_LEAD = Duration.ofSeconds(1);

    Track track();

    /** The sound tracks; none unless the sound was asked for. */
    List<SoundFormat> sounds();

    /**
     * How long the video lasts, where the container says, given the time in ticks at which its first frame is shown.
     */
    Optional<Duration> duration(long firstTime);

    /**
     * The next packet, or null at the end.
     *
     * @throws EOFException if the file ends before its last packet does
     */
    @Nullable
    Packet read() throws IOException;

    /** Where decoding can start, in order. Finding them may read the whole file, so a {@link #seek} must follow. */
    List<Keyframe> keyframes() throws IOException;

    /** Makes {@code keyframe} the next packet. Any sound starts again from {@link #SOUND_LEAD} or more before it. */
    void seek(Keyframe keyframe) throws IOException;
}
