package org.duolux.media.internal.ffmpeg;

import java.nio.file.Path;
import java.util.Locale;
import org.duolux.media.internal.UsageException;

/** The containers that can be written. */
public enum MovieFormat {
    /** With its index first. */
    MP4("mp4", "+faststart+write_colr"),
    /** The same, with all its sound converted to AAC. */
    MP4_WITH_AAC(MP4.muxer, MP4.movFlags),
    /**
     * A fragment for each group of pictures, and a segment index before them, as HLS and DASH address by byte range.
     * The header waits for the first fragment, so that its edit list can line the tracks up.
     */
    FRAGMENTED_MP4("mp4", "+frag_keyframe+delay_moov+default_base_moof+global_sidx+skip_trailer+write_colr"),
    MATROSKA("matroska", ""),
    /** For ProRes, whose files are too large to be rewritten with the index first. */
    QUICKTIME("mov", "+write_colr");

    final String muxer;
    final String movFlags;

    MovieFormat(String muxer, String movFlags) {
        this.muxer = muxer;
        this.movFlags = movFlags;
    }

    /** The same as {@link #of}, but refusing a name that promises another container than would be written. */
    public static MovieFormat named(Path file, boolean fragmented) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.equals("-") || name.matches("(?s).*\\.(webm|avi|ts|mxf|m3u8|mpd|y4m|pfs|exr|hdr|pfm|png|tiff?)")) {
            throw new UsageException("cannot write a movie to '" + file + "': name an .mp4 or .mkv file");
        }
        return of(file, fragmented);
    }

    /**
     * Matroska for a name that ends in {@code .mkv}, and else MP4.
     *
     * @throws IllegalArgumentException if Matroska is to be fragmented
     */
    public static MovieFormat of(Path file, boolean fragmented) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".mkv")) {
            return fragmented ? FRAGMENTED_MP4 : MP4;
        }
        if (fragmented) {
            throw new UsageException("only MP4 can be fragmented, and " + file + " names an MKV file");
        }
        return MATROSKA;
    }
}
