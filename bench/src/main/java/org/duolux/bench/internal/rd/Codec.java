package org.duolux.bench.internal.rd;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.media.internal.MasterOpener;

/** One way to code a clip, which gives one curve. */
public interface Codec {
    String name();

    /** All that shapes its points but the rate factor, in words. A point is reused only if this is unchanged. */
    String description() throws IOException;

    /** The rate factors to try. */
    List<Double> crfs();

    /** Codes {@code input}. Files go in {@code folder}, which is emptied once the result has been measured. */
    Coded encode(Input input, double crf, Path folder) throws IOException;

    /**
     * A coded clip.
     *
     * @param bytes everything in the video track, side data included
     * @param sdrBytes the part of that which is an SDR stream; 0 if there is none
     * @param decoded its first opening and reading are timed as the decode
     */
    record Coded(long bytes, long sdrBytes, MasterOpener decoded) {}
}
