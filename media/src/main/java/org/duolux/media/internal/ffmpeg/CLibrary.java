package org.duolux.media.internal.ffmpeg;

import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Two settings of the C library on which the codecs depend, and which Java 17 has no way to change. */
final class CLibrary {
    private static @Nullable BytePointer svtSetting;

    /** A number, passed where JavaCPP expects an address. */
    private static final class Word extends Pointer {
        Word(long value) {
            address = value;
        }
    }

    private CLibrary() {}

    /**
     * The JVM gives C the user's locale. Under one with a decimal comma, x264 and x265 misread their parameters and
     * FFmpeg writes commas into files. Java's own formatting does not use this setting.
     */
    static void useDecimalPoints() {
        long lcNumeric = Loader.getPlatform().startsWith("linux") ? 1 : 4;
        try (var name = new BytePointer("C")) {
            call("setlocale", new Word(lcNumeric), name);
        }
    }

    /**
     * Keeps SVT-AV1 from writing its banner to standard error. It bypasses FFmpeg's log and heeds only {@code SVT_LOG}.
     * Does nothing where the user has set that variable, or asked for FFmpeg's log.
     */
    static synchronized void silenceSvt() {
        if (svtSetting == null && System.getenv("SVT_LOG") == null && !FfmpegLog.isShown()) {
            // The C library keeps this very string, so it is never freed.
            svtSetting = new BytePointer("SVT_LOG=0");
            svtSetting.deallocate(false);
            call("putenv", svtSetting, svtSetting);
        }
    }

    /** JavaCPP can call any function through a structure's field for one that takes two words and an int. */
    private static void call(String name, Pointer first, BytePointer second) {
        Pointer function = Loader.addressof(name);
        if (function != null) {
            try (var holder = new AVIOContext()) {
                new PointerPointer<>(holder)
                        .put(
                                Pointer.offsetof(AVIOContext.class, "read_packet") / Pointer.sizeof(Pointer.class),
                                function);
                holder.read_packet().call(first, second, 0);
            }
        }
    }
}
