package org.duolux.media.internal.image.still;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.jspecify.annotations.Nullable;

/** What an ICC profile (ICC.1:2022) tells of primaries and transfer: by its cicp tag, or its matrix and curve. */
public final class IccProfile {
    private static final int TAG_TABLE_OFFSET = 128;
    private static final int TAG_ENTRY_BYTES = 12;

    /** A tag's data starts with its type and four reserved bytes. */
    private static final int TYPE_BYTES = 8;

    private static final double FIXED_ONE = 1 << 16;
    private static final double CURVE_TOLERANCE = 0.02;

    /** From the D50 of every profile. */
    private static final Matrix3 TO_D65 = Matrix3.adaptationToD65(0.9642, 1, 0.8249);

    private static final Pattern HDR_NAME = Pattern.compile("(?i)(?<![a-z])(pq|hlg)(?![a-z])|2084");

    private final ByteBuffer bytes;

    private IccProfile(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** A profile that is damaged, or of another kind, states nothing. */
    public static Tags read(ByteBuffer bytes) {
        var profile = new IccProfile(bytes.slice());
        try {
            Tags described = named(profile.description()).or(Tags.colour(profile.primaries(), profile.transfer()));
            return profile.find("cicp")
                    .map(tag -> Cicp.read(tag.position(TYPE_BYTES)).or(described))
                    .orElse(described);
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            return Tags.NONE;
        }
    }

    /** A profile's curve cannot hold PQ or HLG, so it says that by name, and has an SDR curve as a fallback. */
    public static Tags named(String name) {
        Matcher hdr = HDR_NAME.matcher(name);
        return hdr.find()
                ? Tags.colour(
                        name.contains("2100") || name.contains("2020") ? Primaries.BT2020 : null,
                        hdr.group().equalsIgnoreCase("hlg") ? Transfer.HLG : Transfer.PQ)
                : Tags.NONE;
    }

    /** Version 2 has it in ASCII and version 4 in UTF-16, so it is the tag's printable bytes either way. */
    private String description() {
        return find("desc")
                .map(tag -> StandardCharsets.ISO_8859_1.decode(tag).toString())
                .map(text -> text.replaceAll("\\x00(?=[ -~])", "").replaceAll("[^ -~]|enUS", " "))
                .orElse("");
    }

    /** A profile's colours are relative to its white, which is therefore taken to D65. */
    private @Nullable Primaries primaries() {
        double[] xy = Chromaticities.of(Primaries.BT709);
        int next = 0;
        for (String name : List.of("rXYZ", "gXYZ", "bXYZ")) {
            ByteBuffer tag = find(name).orElse(null);
            if (tag == null) {
                return null;
            }
            double[] xyz = TO_D65.apply(fixed(tag, 0), fixed(tag, 1), fixed(tag, 2));
            double sum = xyz[0] + xyz[1] + xyz[2];
            xy[next++] = xyz[0] / sum;
            xy[next++] = xyz[1] / sum;
        }
        return Chromaticities.toPrimaries(xy);
    }

    private @Nullable Transfer transfer() {
        ByteBuffer curve = find("gTRC").or(() -> find("kTRC")).orElse(null);
        if (curve == null) {
            return null;
        }
        for (Transfer known : List.of(Transfer.LINEAR, Transfer.SRGB, Transfer.BT709)) {
            if (DoubleStream.of(0.1, 0.25, 0.5, 0.75)
                    .allMatch(signal -> Math.abs(light(curve, signal) / known.decode(signal) - 1) < CURVE_TOLERANCE)) {
                return known;
            }
        }
        return null;
    }

    /** A curve's value above its toe. */
    private static double light(ByteBuffer curve, double signal) {
        if (curve.getInt(0) == signature("para")) {
            boolean purePower = curve.getShort(TYPE_BYTES) == 0;
            return Math.pow(purePower ? signal : fixed(curve, 2) * signal + fixed(curve, 3), fixed(curve, 1));
        }
        int points = curve.getInt(TYPE_BYTES);
        ByteBuffer table = curve.slice(TYPE_BYTES + Integer.BYTES, points * Short.BYTES);
        if (points <= 1) {
            return points == 0 ? signal : Math.pow(signal, table.getChar(0) / (double) (1 << Byte.SIZE));
        }
        double position = signal * (points - 1);
        int point = (int) position;
        int below = table.getChar(point * Short.BYTES);
        int above = table.getChar((point + 1) * Short.BYTES);
        return (below + position % 1 * (above - below)) / Character.MAX_VALUE;
    }

    private Optional<ByteBuffer> find(String name) {
        int count = bytes.getInt(TAG_TABLE_OFFSET);
        for (int i = 0; i < count; i++) {
            ByteBuffer entry = bytes.slice(TAG_TABLE_OFFSET + Integer.BYTES + i * TAG_ENTRY_BYTES, TAG_ENTRY_BYTES);
            if (entry.getInt() == signature(name)) {
                return Optional.of(bytes.slice(entry.getInt(), entry.getInt())).filter(tag -> tag.limit() > TYPE_BYTES);
            }
        }
        return Optional.empty();
    }

    private static double fixed(ByteBuffer tag, int index) {
        return tag.getInt(TYPE_BYTES + index * Integer.BYTES) / FIXED_ONE;
    }

    private static int signature(String name) {
        return StandardCharsets.US_ASCII.encode(name).getInt();
    }
}
