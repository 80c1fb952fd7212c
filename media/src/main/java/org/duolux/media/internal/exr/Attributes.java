package org.duolux.media.internal.exr;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/**
 * A part's attributes, parsed on demand so that an oddity in one that is not needed does no harm. A value that is too
 * short for its type throws {@link BufferUnderflowException}.
 */
final class Attributes {
    private static final int MOST_CHANNELS = 4096;
    private static final int MOST_VIEWS = 64;

    private final Map<Key, ByteBuffer> values = new HashMap<>();

    private record Key(String name, String type) {}

    void put(String name, String type, ByteBuffer value) {
        values.put(new Key(name, type), value);
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    Optional<ByteBuffer> find(String name, String type) {
        return Optional.ofNullable(values.get(new Key(name, type)))
                .map(value -> value.duplicate().order(ByteOrder.LITTLE_ENDIAN));
    }

    ByteBuffer required(String name, String type) throws BadImageException {
        return find(name, type).orElseThrow(() -> new BadImageException("its header lacks the attribute " + name));
    }

    /** A string attribute that holds a name, or nothing. */
    String text(String name) {
        return find(name, "string").map(Attributes::decode).orElse("");
    }

    /** The views of a single-part stereo file, the default one first. */
    List<String> views() {
        List<String> views = new ArrayList<>();
        find("multiView", "stringvector").ifPresent(list -> {
            while (list.hasRemaining() && views.size() < MOST_VIEWS) {
                views.add(decode(LittleEndian.take(list, list.getInt())));
            }
        });
        return views;
    }

    List<Channel> channels() throws BadImageException {
        ByteBuffer list = required("channels", "chlist");
        List<Channel> channels = new ArrayList<>();
        for (String name = LittleEndian.takeName(list); !name.isEmpty(); name = LittleEndian.takeName(list)) {
            BadImageException.require(
                    channels.size() < MOST_CHANNELS, "a part has more than " + MOST_CHANNELS + " channels");
            PixelType type = PixelType.of(list.getInt());
            // One byte of flag, and three reserved.
            boolean perceptuallyLinear = (byte) list.getInt() != 0;
            channels.add(new Channel(name, type, perceptuallyLinear, list.getInt(), list.getInt()));
        }
        // Chunks hold the channels in the order of their names, whatever the order of the list.
        channels.sort(Comparator.comparing(c -> c.name().getBytes(StandardCharsets.UTF_8), Arrays::compareUnsigned));
        return channels;
    }

    Tags tags() {
        return InteropId.over(olderTags(), text("colorInteropID"));
    }

    private Tags olderTags() {
        return new Tags(
                find("chromaticities", "chromaticities")
                        .map(Attributes::primaries)
                        .or(() -> find("acesImageContainerFlag", "int")
                                .filter(flag -> flag.getInt() == 1)
                                .map(flag -> Primaries.AP0))
                        .orElse(null),
                Transfer.LINEAR,
                find("whiteLuminance", "float")
                        .map(value -> (double) value.getFloat())
                        .orElse(null),
                find("framesPerSecond", "rational").map(Attributes::rational).orElse(null),
                find("pixelAspectRatio", "float")
                        .map(value -> Tags.ratio(value.getFloat()))
                        .orElse(null));
    }

    private static @Nullable Primaries primaries(ByteBuffer value) {
        double[] xy = new double[Chromaticities.COUNT];
        Arrays.setAll(xy, i -> value.getFloat());
        return Chromaticities.toPrimaries(xy);
    }

    private static @Nullable Rational rational(ByteBuffer value) {
        int numerator = value.getInt();
        int denominator = value.getInt();
        return numerator > 0 && denominator > 0 ? new Rational(numerator, denominator) : null;
    }

    private static String decode(ByteBuffer text) {
        return StandardCharsets.UTF_8
                .decode(text.limit(Math.min(text.limit(), FileHeader.LONGEST_NAME)))
                .toString();
    }
}
