package org.duolux.decoder.internal.engine;

import java.time.Duration;

/**
 * One packet of coded sound.
 *
 * @param track its place among {@link Demuxer#sounds()}
 * @param time when it starts, on the file's own clock
 */
public record SoundUnit(int track, Duration time, Duration duration, byte[] data) {}
