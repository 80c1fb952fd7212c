package org.duolux.media.internal.image.still;

import java.io.IOException;
import org.duolux.media.internal.OutputOptions;

/** Writes files of one format, one after another, keeping its working memory between them. */
public interface StillWriter {
    /** Writes samples that {@code coding} has already been applied to. */
    void write(Raster raster, SampleCoding coding, OutputOptions options, StillOutput output) throws IOException;
}
