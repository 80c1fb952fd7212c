package org.duolux.media.internal;

import java.nio.file.Path;
import java.util.OptionalLong;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a master before its frames are read.
 *
 * @param name what to call it in messages
 * @param frameRate the nominal rate; the frames' own times rule
 * @param timescale ticks a second of a clock on which every frame's time is whole
 * @param frameCount how many frames will be read, where that can be told or estimated
 * @param primaries those of the file, for writing the same numbers back
 * @param nitsPerUnit the cd/m² that 1.0 stood for in the file, for the same purpose
 * @param audio a file that may hold sound on the same clock as the frames
 */
public record MasterInfo(
        String name,
        int width,
        int height,
        Rational frameRate,
        int timescale,
        Rational pixelAspect,
        OptionalLong frameCount,
        Primaries primaries,
        double nitsPerUnit,
        @Nullable Path audio) {
    /** The same master with another length and sound. */
    public MasterInfo with(OptionalLong count, @Nullable Path sound) {
        return new MasterInfo(
                name, width, height, frameRate, timescale, pixelAspect, count, primaries, nitsPerUnit, sound);
    }
}
