package org.duolux.media.internal.image.still;

import java.io.IOException;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;

/** Why an image cannot be read, from code that knows neither the file's name nor the frame's number. */
public final class BadImageException extends IOException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    public BadImageException(String reason) {
        super(reason);
    }

    /** Refuses the image for {@code reason} unless {@code condition} holds. */
    public static void require(boolean condition, String reason) throws BadImageException {
        if (!condition) {
            throw new BadImageException(reason);
        }
    }

    /** Refuses a frame that is not of its sequence's size. */
    public static void requireSize(int width, int height, int firstWidth, int firstHeight) throws BadImageException {
        if (width != firstWidth || height != firstHeight) {
            throw new BadImageException(
                    "it is " + width + "x" + height + ", but the first frame is " + firstWidth + "x" + firstHeight);
        }
    }

    public static BadImageException headerOver(Limits limits) {
        return new BadImageException("its header is longer than " + limits.maxHeaderBytes() + " bytes");
    }

    /** Sizes within the limits can still outgrow a small heap. What fails is then one large array. */
    public static BadImageException outOfMemory() {
        return new BadImageException("reading it needs more memory; give Java more with -Xmx");
    }

    /** Text from a file, made fit to stand in a one-line message. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return '"' + shown.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?") + '"';
    }

    /** The same fault as the caller sees it. */
    public InvalidMediaException in(String file) {
        return new InvalidMediaException(file, String.valueOf(getMessage()));
    }
}
