package org.duolux.media.internal.image;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.StillInput;

/** Tells a file's format from its first bytes, which are more to be trusted than its name. */
final class FormatDetector {
    private static final int HEAD_BYTES = 8192;
    private static final int MP4_BRAND_OFFSET = 4;

    /** Early Radiance pictures have no signature, but their header ends as every other does. */
    private static final Pattern RADIANCE_SIZE = Pattern.compile("(?:^|\\n)\\r?\\n[-+][XY] ");

    private FormatDetector() {}

    /** Leaves the input at its start. */
    static ImageFormat detect(Path file, StillInput input) throws IOException {
        ByteBuffer bytes = input.readBuffer((int) Math.min(HEAD_BYTES, input.size()));
        input.seek(0);
        String head = StandardCharsets.ISO_8859_1.decode(bytes).toString();
        Optional<ImageFormat> signed = ImageFormat.signed(head);
        if (signed.isPresent()) {
            return signed.get();
        }
        if (RADIANCE_SIZE.matcher(head).find()) {
            return ImageFormat.RADIANCE;
        }
        Optional<ImageFormat> named = ImageFormat.named(file.toString());
        throw new BadImageException("it is " + describe(head) + ", not "
                + named.map(format -> "an image in " + format.title() + " format")
                        .orElse("an image"));
    }

    private static String describe(String head) {
        if (head.isEmpty()) {
            return "an empty file";
        }
        if (head.startsWith("ftyp", MP4_BRAND_OFFSET)) {
            return "an MP4 or QuickTime file";
        }

        if (head.startsWith("version https://git-lfs")) {
            return "a Git LFS pointer";
        }
        return head.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c)) ? "a text file" : "unknown data";
    }
}
