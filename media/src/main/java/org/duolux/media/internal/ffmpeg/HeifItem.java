package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.video.Crop;
import org.duolux.media.internal.video.VideoColour;

/**
 * The primary item of an AVIF or HEIF still (ISO/IEC 23008-12), with the properties of it that FFmpeg does not give.
 *
 * @param colour from its {@code nclx} box
 */
public record HeifItem(long id, Orientation orientation, Optional<Crop> crop, VideoColour.Stated colour) {
    private static final int HEADER_BYTES = 8;

    /** A still has its {@code meta} box second, and a sequence that has one too has its {@code moov} box next. */
    private static final int BOXES_SEARCHED = 4;

    private record Box(String type, ByteBuffer body) {}

    /** Empty for any other file. The channel's position is left anywhere. */
    public static Optional<HeifItem> primaryOf(SeekableByteChannel file, String name, Limits limits)
            throws IOException {
        ByteBuffer meta = null;
        long at = 0;
        for (int i = 0; i < BOXES_SEARCHED && at + HEADER_BYTES <= file.size(); i++) {
            ByteBuffer header = read(file, at, HEADER_BYTES);
            long size = Integer.toUnsignedLong(header.getInt());
            String type = type(header);
            if (type.equals("moov") || (i == 0 && !type.equals("ftyp"))) {
                return Optional.empty();
            }
            if (type.equals("meta") && size >= HEADER_BYTES && size <= limits.maxHeaderBytes()) {
                meta = read(file, at + HEADER_BYTES, (int) size - HEADER_BYTES);
            }
            at = size < HEADER_BYTES ? file.size() : at + size;
        }
        try {
            return meta == null ? Optional.empty() : parse(children(meta.position(Integer.BYTES)));
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new InvalidMediaException(name, "the properties of its picture are damaged");
        }
    }

    private static Optional<HeifItem> parse(List<Box> meta) {
        ByteBuffer primary = all(meta, "pitm").findFirst().orElse(null);
        if (primary == null) {
            return Optional.empty();
        }
        long id = number(primary, primary.getInt() >>> 24 > 0);
        List<Box> boxes = all(meta, "iprp").findFirst().map(HeifItem::children).orElse(List.of());
        List<Box> properties =
                all(boxes, "ipco").findFirst().map(HeifItem::children).orElse(List.of());
        List<Box> own = all(boxes, "ipma")
                .flatMap(associations -> placesOf(id, associations).stream())
                .map(place -> properties.get(place - 1))
                .toList();
        return Optional.of(new HeifItem(id, orientation(own), crop(own), colour(own)));
    }

    /** The item's properties, by their places from 1 in the list of all. */
    private static List<Integer> placesOf(long item, ByteBuffer associations) {
        int head = associations.getInt();
        List<Integer> places = new ArrayList<>();
        for (int entries = associations.getInt(); entries > 0; entries--) {
            boolean own = number(associations, head >>> 24 > 0) == item;
            for (int left = associations.get() & 0xFF; left > 0; left--) {
                int place = (head & 1) == 0 ? associations.get() & 0x7F : associations.getShort() & 0x7FFF;
                if (own && place > 0) {
                    places.add(place);
                }
            }
        }
        return places;
    }

    /** Quarter turns are anticlockwise. A mirror of mode 0 swaps the top and the bottom, and one of 1 the sides. */
    private static Orientation orientation(List<Box> properties) {
        Orientation total = Orientation.UPRIGHT;
        for (Box property : properties) {
            if (property.type.equals("imir")) {
                total = mirrored(total, (property.body.get(0) & 1) == 1);
            }
            for (int turns = property.type.equals("irot") ? property.body.get(0) & 3 : 0; turns > 0; turns--) {
                Orientation flipped = mirrored(total, true);
                total = new Orientation(flipped.mirrorX(), flipped.mirrorY(), !flipped.transpose());
            }
        }
        return total;
    }

    private static Orientation mirrored(Orientation before, boolean sides) {
        boolean columns = sides != before.transpose();
        return new Orientation(before.mirrorX() != columns, before.mirrorY() == columns, before.transpose());
    }

    /** The clean aperture is four fractions: its width and height, and how far its centre is from the picture's. */
    private static Optional<Crop> crop(List<Box> properties) {
        return all(properties, "clap")
                .findFirst()
                .flatMap(clap -> all(properties, "ispe").findFirst().map(size -> {
                    double[] values = new double[4];
                    Arrays.setAll(values, i -> (double) clap.getInt() / clap.getInt());
                    return new Crop(
                            (int) ((size.getInt(4) - values[0]) / 2 + values[2]),
                            (int) ((size.getInt(8) - values[1]) / 2 + values[3]),
                            (int) values[0],
                            (int) values[1]);
                }));
    }

    private static VideoColour.Stated colour(List<Box> properties) {
        return all(properties, "colr")
                .filter(body -> type(body).equals("nclx"))
                .findFirst()
                .map(body -> new VideoColour.Stated(
                        body.getChar(),
                        body.getChar(),
                        body.getChar(),
                        body.get() < 0 ? VideoColour.FULL : VideoColour.LIMITED))
                .orElse(VideoColour.Stated.NOTHING);
    }

    private static Stream<ByteBuffer> all(List<Box> boxes, String type) {
        return boxes.stream().filter(box -> box.type.equals(type)).map(box -> box.body.duplicate());
    }

    private static List<Box> children(ByteBuffer in) {
        List<Box> children = new ArrayList<>();
        while (in.remaining() >= HEADER_BYTES) {
            int length = in.getInt() - HEADER_BYTES;
            children.add(new Box(type(in), in.slice(in.position(), length)));
            in.position(in.position() + length);
        }
        return children;
    }

    private static long number(ByteBuffer in, boolean wide) {
        return wide ? Integer.toUnsignedLong(in.getInt()) : in.getChar();
    }

    private static String type(ByteBuffer in) {
        byte[] name = new byte[Integer.BYTES];
        in.get(name);
        return new String(name, StandardCharsets.ISO_8859_1);
    }

    private static ByteBuffer read(SeekableByteChannel file, long position, int count) throws IOException {
        return ByteBuffer.wrap(Channels.newInputStream(file.position(position)).readNBytes(count));
    }
}
