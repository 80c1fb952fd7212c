package org.duolux.media.internal.image.still;

import java.io.IOException;
import org.duolux.media.internal.InputOptions;

/** Reads files of one format, one after another, keeping its working memory between them. */
public interface StillReader {
    /** Reads the header of a file that starts like this format. */
    Still open(StillInput input, InputOptions options) throws IOException;
}
