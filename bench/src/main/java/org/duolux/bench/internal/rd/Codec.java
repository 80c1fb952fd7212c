package org.duolux.bench.internal.rd;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.media.internal.MasterOpener;

/** One way to code a clip, which gives one curve. */
public interface Codec {
    String name();

    /** The rate factors to try. */
    List<Double> crfs();

    /** Codes {@code input}. Files go in {@code folder}, which is emptied once the result has been measured. */
    Coded encode(Input input, double crf, Path folder) throws IOException;

    /**
     * A coded clip.
     *
     * @param bytes everything in the video track, side data included
     * @param sdrBytes the part of that which is an SDR stream; 0 if there is none
     */
    record Coded(long bytes, long sdrBytes, MasterOpener decoded) {}
}
