package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** Takes one kind of {@link Companions} into a movie, alongside its pictures. */
interface Carrier extends Closeable {
    /** A line for each thing that it keeps. */
    List<String> kept();

    /** Writes what starts before this time of the movie. */
    default void writeUntil(Duration time) throws IOException {}

    /** Writes the rest, for pictures that end at this time. */
    void finish(Duration end) throws IOException;

    @Override
    default void close() throws IOException {}
}
