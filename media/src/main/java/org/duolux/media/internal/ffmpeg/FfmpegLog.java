package org.duolux.media.internal.ffmpeg;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/**
 * Takes FFmpeg's log, since a library must not write to its host's standard error. An error code says little, and the
 * reason is only in the log, so each thread's last message is kept.
 */
final class FfmpegLog {
    private static final ThreadLocal<@Nullable Message> LAST = new ThreadLocal<>();

    /** Such as "[mp4 @ 0x7f5c] ". */
    private static final Pattern SENDER = Pattern.compile("\\[[^\\]]* @ [^\\]]*] *");

    private static final LogCallback CALLBACK = new LogCallback() {
        @Override
        public void call(int level, BytePointer text) {
            String line = text.getString(StandardCharsets.UTF_8);
            Message before = LAST.get();
            if (level <= avutil.AV_LOG_ERROR || (level <= avutil.AV_LOG_INFO && before == null)) {
                LAST.set(new Message(level <= avutil.AV_LOG_ERROR, line));
            }
            if (isShown()) {
                System.err.print(line);
            }
        }
    };

    private record Message(boolean error, String text) {}

    private FfmpegLog() {}

    static void install() {
        avutil.av_log_set_level(isShown() ? avutil.AV_LOG_VERBOSE : avutil.AV_LOG_INFO);
        avutil.setLogCallback(CALLBACK);
    }

    static boolean isShown() {
        return Boolean.getBoolean("duolux.ffmpeg.log");
    }

    /** Whether FFmpeg has said anything on this thread since it was last cleared. */
    static boolean hasSpoken() {
        return LAST.get() != null;
    }

    static void clear() {
        LAST.remove();
    }

    /** Its last error on this thread, as part of a line. It is then forgotten. */
    static Optional<String> takeError() {
        Message last = LAST.get();
        clear();
        return Optional.ofNullable(last)
                .filter(Message::error)
                .map(message -> SENDER.matcher(message.text).replaceAll(""))
                .map(text ->
                        text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ").strip().replaceFirst("[.!]$", ""))
                .filter(text -> !text.isEmpty());
    }
}
