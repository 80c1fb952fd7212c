package org.duolux.decoder.internal.engine;

/**
 * A place at which decoding can start.
 *
 * @param framesBefore how many shown frames come before it in the file
 * @param time no later than the time at which it is shown, in ticks
 * @param position where it lies in the file, in whatever terms the demuxer uses
 */
public record Keyframe(long framesBefore, long time, long position) {}
