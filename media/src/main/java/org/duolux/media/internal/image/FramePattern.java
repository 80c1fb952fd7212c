package org.duolux.media.internal.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A file name with a place for the frame number: {@code f.%04d.exr}, {@code f.%d.exr} or {@code f.####.exr}. The
 * folder's name is always taken as it stands.
 *
 * @param digits how many digits a number is padded to
 */
record FramePattern(Path pattern, String prefix, int digits, String suffix) {
    /** The last place in the name. A lone mark inside a word, as in "50%done" or "take#2", is not one. */
    private static final Pattern PLACE =
            Pattern.compile("(.*)(?:(?<!%)%(\\d{1,2})d|(?<!%)%d(?!\\p{Alnum})|(?<!#)(#{2,}+|#(?!\\p{Alnum})))(.*)");

    /** Up to 18 digits fit a long. */
    static final String NUMBER = "(\\d{1,18})";

    static Optional<FramePattern> parse(Path path) {
        Matcher place = PLACE.matcher(String.valueOf(path.getFileName()));
        if (!place.matches()) {
            return Optional.empty();
        }
        int digits = 1;
        if (place.group(2) != null) {
            digits = Integer.parseInt(place.group(2));
        } else if (place.group(3) != null) {
            digits = place.group(3).length();
        }
        return Optional.of(new FramePattern(path, unescape(place.group(1)), digits, unescape(place.group(4))));
    }

    Path file(long number) {
        String written = Long.toString(number);
        return pattern.resolveSibling(prefix + "0".repeat(Math.max(0, digits - written.length())) + written + suffix);
    }

    /** The files that differ from this pattern at most in padding and case. */
    List<NumberedFile> lookalikes() throws IOException {
        Pattern name =
                Pattern.compile(Pattern.quote(prefix) + NUMBER + Pattern.quote(suffix), Pattern.CASE_INSENSITIVE);
        List<NumberedFile> found = new ArrayList<>();
        try (Stream<Path> entries = Files.list(pattern.resolveSibling(""))) {
            entries.forEach(entry -> {
                Matcher matcher = name.matcher(entry.getFileName().toString());
                if (matcher.matches()) {
                    found.add(new NumberedFile(entry, Long.parseLong(matcher.group(1))));
                }
            });
        }
        return found;
    }

    /** Whether this pattern gives exactly that file's name. */
    boolean gives(NumberedFile candidate) {
        return file(candidate.number()).equals(candidate.path());
    }

    private static String unescape(String text) {
        return text.replace("%%", "%");
    }
}
