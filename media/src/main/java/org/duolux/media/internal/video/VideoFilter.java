package org.duolux.media.internal.video;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.duolux.decoder.internal.engine.StatedLight;

/** A video made from another, which it owns. It passes on whatever it does not change. */
public abstract class VideoFilter implements VideoInput {
    protected final VideoInput source;

    protected VideoFilter(VideoInput source) {
        this.source = source;
    }

    @Override
    public StatedLight light() {
        return source.light();
    }

    @Override
    public byte[] profile() {
        return source.profile();
    }

    @Override
    public Optional<Duration> heldUntil() {
        return source.heldUntil();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
