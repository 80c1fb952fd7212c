package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.ffmpeg.MovieComment;
import org.jspecify.annotations.Nullable;

/**
 * What a chunk says of itself, as the comment in its container. Only joining needs it; decoding does not. The text is
 * {@code duolux-chunk/1} and then {@code name=value} pairs, apart by spaces, with the values URL-encoded.
 *
 * @param frames those that were asked for; the last may be {@link FrameRange#END}
 * @param masterFrames how many the master has, where known
 * @param start the time of the first frame on the master's clock
 * @param frameRate the master's nominal rate
 * @param stills whether the master is stills, so that sound starts with the first frame of the joined file
 */
public record ChunkLabel(
        FrameRange frames,
        OptionalLong masterFrames,
        Duration start,
        Rational frameRate,
        boolean stills,
        @Nullable Sound sound,
        Recipe recipe) {
    private static final String FAMILY = MovieComment.OURS;
    private static final String HEAD = FAMILY + "1 ";
    private static final String ALONE = "alone";

    /**
     * The file that holds the sound of the whole master.
     *
     * @param file its name alone, since a chunk may be published; early chunks have its whole path
     */
    public record Sound(Path file, String fingerprint) {
        public static Sound of(Path file) throws IOException {
            return new Sound(Objects.requireNonNull(file.getFileName()), Fingerprint.ofContent(List.of(file)));
        }

        /** Looks for the file in the working folder, and in the folder of a chunk and those above it. */
        Optional<Path> findNear(Path chunk) throws IOException {
            List<Path> places = new ArrayList<>(List.of(file));
            for (Path folder = chunk.toAbsolutePath().getParent(); folder != null; folder = folder.getParent()) {
                places.add(folder.resolve(file));
            }
            for (Path place : places) {
                if (Files.isRegularFile(place)
                        && Files.isReadable(place)
                        && of(place).fingerprint.equals(fingerprint)) {
                    return Optional.of(place);
                }
            }
            return Optional.empty();
        }
    }

    /**
     * The comment for part of a master that cannot be joined to the rest.
     *
     * @param cause what it was encoded with, such as "--coherency"
     */
    public static String alone(String cause) {
        return text(Map.of(ALONE, cause));
    }

    /** @return empty for a file that is not a chunk */
    static Optional<ChunkLabel> read(Path file) throws IOException {
        String text = MovieComment.read(file).orElse("");
        if (!text.startsWith(FAMILY)) {
            return Optional.empty();
        }
        if (!text.startsWith(HEAD)) {
            throw new InvalidMediaException(file.toString(), "it is a chunk from a later version of Duolux");
        }
        try {
            SortedMap<String, String> pairs = new TreeMap<>();
            for (String pair : text.substring(HEAD.length()).split(" ", -1)) {
                int sign = pair.indexOf('=');
                pairs.put(pair.substring(0, sign), URLDecoder.decode(pair.substring(sign + 1), StandardCharsets.UTF_8));
            }
            if (pairs.containsKey(ALONE)) {
                throw new InvalidMediaException(
                        file.toString(),
                        "it is part of a master, encoded with " + pairs.get(ALONE) + ", which chunks cannot use");
            }
            return Optional.of(parse(pairs));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InvalidMediaException(file.toString(), "the comment that says which chunk it is, is damaged");
        }
    }

    /** What is left of the pairs is the recipe. */
    private static ChunkLabel parse(SortedMap<String, String> pairs) {
        long first = Long.parseLong(pairs.remove("first"));
        String last = pairs.remove("last");
        String total = pairs.remove("of");
        String[] rate = (pairs.remove("rate") + "/1").split("/", -1);
        String sound = pairs.remove("sound");
        return new ChunkLabel(
                new FrameRange(first, last == null ? FrameRange.END : Long.parseLong(last)),
                total == null ? OptionalLong.empty() : OptionalLong.of(Long.parseLong(total)),
                Duration.ofNanos(Long.parseLong(pairs.remove("start-ns"))),
                new Rational(Integer.parseInt(rate[0]), Integer.parseInt(rate[1])),
                Boolean.parseBoolean(pairs.remove("stills")),
                sound == null ? null : new Sound(Path.of(sound), String.valueOf(pairs.remove("sound-print"))),
                new Recipe(pairs));
    }

    public String text() {
        Map<String, String> pairs = new LinkedHashMap<>();
        pairs.put("first", Long.toString(frames.first()));
        if (frames.last() != FrameRange.END) {
            pairs.put("last", Long.toString(frames.last()));
        }
        masterFrames.ifPresent(total -> pairs.put("of", Long.toString(total)));
        pairs.put("start-ns", Long.toString(start.toNanos()));
        pairs.put("rate", frameRate.toString());
        pairs.put("stills", Boolean.toString(stills));
        if (sound != null) {
            pairs.put("sound", sound.file.toString());
            pairs.put("sound-print", sound.fingerprint);
        }
        pairs.putAll(recipe.items());
        return text(pairs);
    }

    private static String text(Map<String, String> pairs) {
        return pairs.entrySet().stream()
                .map(pair -> pair.getKey() + "=" + URLEncoder.encode(pair.getValue(), StandardCharsets.UTF_8))
                .collect(Collectors.joining(" ", HEAD, ""));
    }

    /** How many frames the chunk should hold, where that can be told. */
    OptionalLong frameCount() {
        return masterFrames.isEmpty() && frames.last() == FrameRange.END
                ? OptionalLong.empty()
                : OptionalLong.of(frames.countWithin(masterFrames.orElse(FrameRange.END)));
    }

    /** Whether no frame of the master comes before it or after it, as far as is known. */
    boolean isWhole() {
        return frames.first() == 0 && frames.last() >= masterFrames.orElse(FrameRange.END) - 1;
    }

    /** The label of a chunk that runs from this one's start to the end of {@code later}. */
    ChunkLabel through(ChunkLabel later, @Nullable Sound itsSound) {
        return new ChunkLabel(
                new FrameRange(frames.first(), later.frames.last()),
                masterFrames,
                start,
                frameRate,
                stills,
                itsSound,
                recipe);
    }
}
