package org.duolux.media.internal.output;

import java.util.Locale;
import org.duolux.media.internal.image.ImageSequenceSink;

/** The kinds of output. */
public enum OutputFormat {
    /** One still or a numbered sequence, in the format of its extension. */
    IMAGES,
    /** Planar little-endian floats, with no header. */
    RAW,
    Y4M,
    PFS,
    /** Uncompressed PQ or HLG in Matroska. */
    MKV,
    /** HDR10 or HLG in HEVC, in MP4 or MKV. */
    MOVIE,
    /** ProRes 422 HQ in a QuickTime file. */
    PRORES,
    PRORES4444;

    /** @throws IllegalArgumentException if the name's extension is none that can be written */
    public static OutputFormat named(String output) {
        if (ImageSequenceSink.accepts(output)) {
            return IMAGES;
        }
        return switch (extension(output)) {
            case "y4m" -> Y4M;
            case "pfs" -> PFS;
            case "mp4", "mkv" -> MOVIE;
            case "mov" -> PRORES;
            default ->
                throw new IllegalArgumentException("cannot tell what to write to '" + output
                        + "': name an .mp4, .mkv, .mov, .y4m or .pfs file or a pattern such as f.%04d.exr,"
                        + " or give --format raw, y4m, pfs or mkv");
        };
    }

    static String extension(String output) {
        return output.substring(output.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }

    boolean isVideo() {
        return this == Y4M || this == MKV || this == MOVIE || this == PRORES || this == PRORES4444;
    }
}
