package org.duolux.media.internal;

import java.io.IOException;

/** An input that can be read from its start, more than once unless it is a pipe. */
@FunctionalInterface
public interface MasterOpener {
    MasterSource open() throws IOException;
}
