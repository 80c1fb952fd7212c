package org.duolux.media.internal.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.format.InvalidMediaException;

/** Finds the files that an input names, in the order of their numbers. */
final class SequenceFinder {
    /** The frame number is the last run of digits before the extension. */
    private static final Pattern NUMBERED_NAME =
            Pattern.compile("(.*?)(?<!\\d)" + FramePattern.NUMBER + "(\\D*\\.[^.]*)");

    private static final int MOST_CHOICES_SHOWN = 8;

    private SequenceFinder() {}

    static List<Path> find(String input) throws IOException {
        return numbered(input).stream().map(NumberedFile::path).toList();
    }

    /** The same files with their numbers. A still by itself has the number 0. */
    static List<NumberedFile> numbered(String input) throws IOException {
        Path path = Path.of(input);
        if (Files.isDirectory(path)) {
            return inFolder(path);
        }
        if (Files.exists(path)) {
            return List.of(new NumberedFile(path, 0));
        }
        FramePattern pattern = FramePattern.parse(path).orElseThrow(() -> new NoSuchFileException(input));
        List<NumberedFile> lookalikes = pattern.lookalikes();
        if (lookalikes.isEmpty()) {
            throw new InvalidMediaException(input, "no file matches the pattern");
        }
        List<NumberedFile> exact = lookalikes.stream().filter(pattern::gives).toList();
        return inOrder(exact.isEmpty() ? lookalikes : exact);
    }

    private static List<NumberedFile> inFolder(Path folder) throws IOException {
        List<Path> images;
        try (Stream<Path> entries = Files.list(folder)) {
            images = entries.filter(SequenceFinder::isImage).sorted().toList();
        }
        // A JPEG file beside other images is a preview of them.
        List<Path> others = images.stream()
                .filter(image -> ImageFormat.named(image.toString()).orElseThrow() != ImageFormat.JPEG)
                .toList();
        images = others.isEmpty() ? images : others;
        if (images.isEmpty()) {
            throw new InvalidMediaException(folder.toString(), "the folder holds no image files");
        }
        if (images.size() == 1) {
            return List.of(new NumberedFile(images.get(0), 0));
        }
        Map<String, List<NumberedFile>> sequences = new TreeMap<>();
        for (Path image : images) {
            Matcher name = NUMBERED_NAME.matcher(image.getFileName().toString());
            if (name.matches()) {
                sequences
                        .computeIfAbsent(
                                name.group(1) + "%d" + name.group(3).toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                        .add(new NumberedFile(image, Long.parseLong(name.group(2))));
            }
        }
        if (sequences.size() != 1) {
            throw new InvalidMediaException(
                    folder.toString(),
                    sequences.isEmpty()
                            ? "the folder's images are not numbered; name one of them"
                            : "the folder holds " + sequences.size() + " sequences; name one by its pattern: "
                                    + sequences.keySet().stream()
                                            .limit(MOST_CHOICES_SHOWN)
                                            .collect(Collectors.joining(", ")));
        }
        return inOrder(sequences.values().iterator().next());
    }

    /** Hidden files include the "._" twins that macOS leaves on other file systems. */
    private static boolean isImage(Path file) {
        String name = file.getFileName().toString();
        return !name.startsWith(".") && ImageFormat.named(name).isPresent() && !Files.isDirectory(file);
    }

    private static List<NumberedFile> inOrder(List<NumberedFile> files) throws InvalidMediaException {
        List<NumberedFile> sorted = files.stream()
                .sorted(Comparator.comparingLong(NumberedFile::number).thenComparing(NumberedFile::path))
                .toList();
        for (int i = 1; i < sorted.size(); i++) {
            NumberedFile before = sorted.get(i - 1);
            NumberedFile file = sorted.get(i);
            if (file.number() != before.number() + 1) {
                throw new InvalidMediaException(
                        file.path().toString(),
                        file.number() == before.number()
                                ? "it has the same number as " + before.path().getFileName()
                                : "the sequence has a gap: number " + (before.number() + 1) + " is missing after "
                                        + before.path().getFileName());
            }
        }
        return sorted;
    }
}
