package org.duolux.media.internal;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** An HDR master, read once from its first chosen frame to its last. */
public interface MasterSource extends Closeable {
    MasterInfo info();

    /** The next frame, or null at the end. Its picture is valid until the next call. */
    @Nullable
    MasterFrame read() throws IOException;
}
