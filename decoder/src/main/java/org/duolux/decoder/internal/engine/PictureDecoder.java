package org.duolux.decoder.internal.engine;

import java.io.Closeable;
import java.io.IOException;
import org.duolux.format.internal.support.frame.YuvPicture;

/** An H.264, HEVC or AV1 decoder. A damaged packet is no error here: its picture comes out wrong or not at all. */
public interface PictureDecoder extends Closeable {
    /** Takes an access unit, and passes on whichever pictures are now due, in display order. */
    void decode(byte[] accessUnit, long tag, Sink sink) throws IOException;

    /** Passes on every picture still held, and makes ready for a new keyframe. */
    void drain(Sink sink) throws IOException;

    /** Drops every picture still held, and makes ready for a new keyframe. */
    void reset();

    /** Takes a picture, which goes back to the decoder's pool when done with, and the tag of its access unit. */
    @FunctionalInterface
    interface Sink {
        void accept(long tag, YuvPicture picture) throws IOException;
    }
}
