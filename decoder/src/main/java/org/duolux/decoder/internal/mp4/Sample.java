package org.duolux.decoder.internal.mp4;

/** Where an access unit lies in the file, and its times on the track's own clock. */
record Sample(long position, int size, long decodeTime, int showOffset, int duration, boolean key) {
    long showTime() {
        return decodeTime + showOffset;
    }
}
