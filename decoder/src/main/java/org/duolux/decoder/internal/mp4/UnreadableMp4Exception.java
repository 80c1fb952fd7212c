package org.duolux.decoder.internal.mp4;

import java.io.IOException;

/** The file is not an MP4 with H.264 video, its index is damaged, or it uses something that is not read here. */
public final class UnreadableMp4Exception extends IOException {
    private static final long serialVersionUID = 1L;

    UnreadableMp4Exception(String reason) {
        super(reason);
    }

    static UnreadableMp4Exception damaged() {
        return new UnreadableMp4Exception("its MP4 index is damaged");
    }
}
