package org.duolux.media.internal.pfs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/**
 * The text before a frame's channels: the magic line, the size, the number of channels, the frame's tags, each
 * channel's name and tags, and an end mark. A list of tags is a count and then that many lines of NAME=value.
 *
 * @param channels the names, in the order in which the planes follow
 */
record PfsHeader(int width, int height, List<String> channels, Map<String, String> frameTags) {
    static final List<String> XYZ = List.of("X", "Y", "Z");

    private static final String MAGIC = "PFS1\n";
    private static final String END = "ENDH";
    private static final String LUMINANCE = "LUMINANCE";
    private static final String ABSOLUTE = "ABSOLUTE";
    private static final String DISPLAY = "DISPLAY";
    private static final String FPS = "FPS";

    /** Our own tag, which keeps the scale of a relative frame. */
    private static final String NITS_PER_UNIT = "NITS_PER_UNIT";

    private static final int MOST_ITEMS = 1024;

    /** The header of an XYZ frame. */
    static PfsHeader of(int width, int height, double nitsPerUnit, Rational frameRate) {
        Map<String, String> tags = new TreeMap<>();
        tags.put(FPS, Float.toString((float) frameRate.doubleValue()));
        tags.put(LUMINANCE, nitsPerUnit == 1 ? ABSOLUTE : "RELATIVE");
        if (nitsPerUnit != 1) {
            tags.put(NITS_PER_UNIT, Double.toString(nitsPerUnit));
        }
        return new PfsHeader(width, height, XYZ, tags);
    }

    /** The next header, or null where the stream ends between frames. */
    static @Nullable PfsHeader read(InputStream stream, Limits limits) throws IOException {
        byte[] magic = stream.readNBytes(MAGIC.length());
        if (magic.length == 0) {
            return null;
        }
        BadImageException.require(MAGIC.equals(latin1(magic)), "it does not start like a pfs frame");
        var lines = new Lines(stream, limits);
        try {
            String[] size = lines.next().strip().split("\\s+", 2);
            long width = Long.parseLong(size[0]);
            long height = size.length == 2 ? Long.parseLong(size[1]) : 0;
            limits.checkSize("", width, height);
            int channelCount = lines.count();
            Map<String, String> frameTags = lines.tags();
            List<String> channels = new ArrayList<>();
            while (channels.size() < channelCount) {
                channels.add(lines.next());
                lines.tags();
            }
            BadImageException.require(
                    END.equals(latin1(stream.readNBytes(END.length()))), "its header has no end mark");
            BadImageException.require(channels.contains("Y"), "it has no Y channel");
            return new PfsHeader((int) width, (int) height, channels, frameTags);
        } catch (NumberFormatException e) {
            throw new BadImageException("its header has text where a number should be");
        }
    }

    void write(OutputStream stream) throws IOException {
        var text = new StringBuilder(MAGIC + width + " " + height + "\n" + channels.size() + "\n");
        text.append(frameTags.size()).append('\n');
        frameTags.forEach(
                (name, value) -> text.append(name).append('=').append(value).append('\n'));
        channels.forEach(name -> text.append(name).append("\n0\n"));
        stream.write(text.append(END).toString().getBytes(StandardCharsets.US_ASCII));
    }

    boolean isColour() {
        return channels.containsAll(XYZ);
    }

    /** A frame marked DISPLAY holds gamma-coded RGB, put through the same matrix as linear RGB. */
    Tags tags() {
        String luminance = frameTags.getOrDefault(LUMINANCE, "");
        Double nitsPerUnit =
                switch (luminance) {
                    case ABSOLUTE -> 1.0;
                    case DISPLAY -> number("WHITE_Y") > 1 ? number("WHITE_Y") : Double.NaN;
                    default -> number(NITS_PER_UNIT);
                };
        return new Tags(
                null,
                luminance.equals(DISPLAY) ? Transfer.SRGB : Transfer.LINEAR,
                nitsPerUnit,
                Tags.ratio(number(FPS)),
                null);
    }

    /** NaN where there is none, which {@link Tags} takes as unsaid. */
    private double number(String tag) {
        try {
            return Double.parseDouble(frameTags.getOrDefault(tag, ""));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String latin1(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** The lines of one header, counted against the limit. */
    private static final class Lines {
        private final InputStream stream;
        private final Limits limits;
        private long bytesRead;

        Lines(InputStream stream, Limits limits) {
            this.stream = stream;
            this.limits = limits;
        }

        String next() throws IOException {
            var line = new StringBuilder();
            for (int c = stream.read(); c != '\n'; c = stream.read()) {
                BadImageException.require(c >= 0, "it is cut off in its header");
                if (++bytesRead > limits.maxHeaderBytes()) {
                    throw BadImageException.headerOver(limits);
                }
                line.append((char) c);
            }
            return line.toString();
        }

        int count() throws IOException {
            int count = Integer.parseInt(next().strip());
            BadImageException.require(count >= 0 && count <= MOST_ITEMS, "it has too many channels or tags");
            return count;
        }

        Map<String, String> tags() throws IOException {
            Map<String, String> tags = new HashMap<>();
            for (int left = count(); left > 0; left--) {
                String[] tag = next().split("=", 2);
                BadImageException.require(tag.length == 2, "a tag has no value");
                tags.put(tag[0], tag[1].strip());
            }
            return tags;
        }
    }
}
