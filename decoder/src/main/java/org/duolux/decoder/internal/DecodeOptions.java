package org.duolux.decoder.internal;

import java.util.Optional;
import org.duolux.format.Limits;

/**
 * How a stream is decoded.
 *
 * @param engine its name; empty for the best on the class path
 * @param concealment whether a damaged frame gives an estimate in place of an exception
 * @param sound whether the sound's packets are read too
 */
public record DecodeOptions(Optional<String> engine, int threads, Limits limits, boolean concealment, boolean sound) {
    /** The video alone. */
    public DecodeOptions(Optional<String> engine, int threads, Limits limits, boolean concealment) {
        this(engine, threads, limits, concealment, false);
    }
}
