package org.duolux.format;

import java.io.IOException;
import java.util.OptionalLong;

/**
 * The one exception for input that is damaged, unsupported, over a limit or not what was asked for. Its message is one
 * line that names the file, the frame where there is one, and the cause.
 */
public final class InvalidMediaException extends IOException {
    private static final long serialVersionUID = 1L;
    private static final long NO_FRAME = -1;

    private final long frame;
    private final String reason;

    /** A fault in the file as a whole. */
    public InvalidMediaException(String file, String reason) {
        super(file + ": " + reason);
        this.frame = NO_FRAME;
        this.reason = reason;
    }

    /** A fault in one frame, counted from 0. */
    public InvalidMediaException(String file, long frame, String reason) {
        super(file + ": frame " + frame + ": " + reason);
        this.frame = frame;
        this.reason = reason;
    }

    /** The frame at fault, counted from 0, if the fault lies in one. */
    public OptionalLong frame() {
        return frame == NO_FRAME ? OptionalLong.empty() : OptionalLong.of(frame);
    }

    /** The cause alone, without the file and the frame. */
    public String reason() {
        return reason;
    }
}
