package org.duolux.media.internal.ffmpeg;

import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps SVT-AV1 from writing its banner to standard error. It bypasses FFmpeg's log and heeds only the environment
 * variable {@code SVT_LOG}, which Java 17 has no way to set.
 */
final class SvtLog {
    private static @Nullable BytePointer setting;

    private SvtLog() {}

    /** Does nothing where the user has set the variable, or asked for FFmpeg's log. */
    static synchronized void silence() {
        Pointer putenv = Loader.addressof("putenv");
        if (setting != null || putenv == null || System.getenv("SVT_LOG") != null || Ffmpeg.isLogged()) {
            return;
        }
        // The C library keeps this very string, so it is never freed.
        setting = new BytePointer("SVT_LOG=0");
        setting.deallocate(false);
        // This structure starts with a function from a pointer to an int, as putenv is, and JavaCPP can call it.
        try (var holder = new AVIOInterruptCB()) {
            new PointerPointer<>(holder).put(0, putenv);
            holder.callback().call(setting);
        }
    }
}
