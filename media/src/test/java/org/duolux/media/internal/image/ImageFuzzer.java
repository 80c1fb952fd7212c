package org.duolux.media.internal.image;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.pfs.PfsSource;

/** The target that Jazzer drives for the image parsers: any bytes are either read or refused in one line. */
public final class ImageFuzzer {
    /** Small enough that every picture allowed is quick to read. */
    private static final InputOptions OPTIONS = new InputOptions(
            null,
            null,
            Transfer.LINEAR,
            null,
            FrameRange.ALL,
            null,
            new Limits(256, 1 << 20, 1 << 16),
            Workers.NONE,
            notice -> {});

    private ImageFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        isRead(bytes);
    }

    static boolean isRead(byte[] bytes) throws IOException {
        try {
            if (bytes.length > 2 && bytes[2] == 'S') {
                Pictures.readAll(PfsSource.open(new ByteArrayInputStream(bytes), "-", OPTIONS));
            } else {
                Pictures.read(bytes, OPTIONS);
            }
            return true;
        } catch (InvalidMediaException e) {
            if (e.getMessage().lines().count() != 1
                    || e.reason().equals(BadImageException.outOfMemory().getMessage())) {
                throw new AssertionError("refused badly: " + e.getMessage(), e);
            }
            return false;
        }
    }
}
