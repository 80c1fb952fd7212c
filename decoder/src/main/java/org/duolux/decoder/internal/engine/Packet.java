package org.duolux.decoder.internal.engine;

/**
 * One access unit. Times are in ticks of the track's time base.
 *
 * @param key whether the container says that decoding can start here
 * @param hidden whether an edit list leaves it out: it is decoded, for the pictures that depend on it, but not shown
 */
public record Packet(byte[] data, long showTime, long decodeTime, long duration, boolean key, boolean hidden) {
    public Packet withData(byte[] newData) {
        return new Packet(newData, showTime, decodeTime, duration, key, hidden);
    }
}
