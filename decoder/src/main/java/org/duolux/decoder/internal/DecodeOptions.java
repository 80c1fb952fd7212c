package org.duolux.decoder.internal;

import java.util.Optional;
import org.duolux.format.Limits;

/**
 * How a stream is decoded.
 *
 * @param engine its name; empty for the best on the class path
 * @param concealment whether a damaged frame gives an estimate in place of an exception
 */
public record DecodeOptions(Optional<String> engine, int threads, Limits limits, boolean concealment) {}
