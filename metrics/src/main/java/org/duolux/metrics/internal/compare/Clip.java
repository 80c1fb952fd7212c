package org.duolux.metrics.internal.compare;

import java.io.IOException;
import org.duolux.media.internal.MasterSource;

/** An input that can be read from its start, more than once unless it is a pipe. */
@FunctionalInterface
public interface Clip {
    MasterSource open() throws IOException;
}
