package org.duolux.media.internal.y4m;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.video.VideoInput;
import org.jspecify.annotations.Nullable;

/** The first line of a YUV4MPEG2 stream. The format has no colour tags but the range. */
record Y4mHeader(
        Geometry geometry,
        int bitDepth,
        boolean grey,
        boolean fullRange,
        @Nullable Rational statedRate,
        Rational pixelAspect,
        VideoInput.Scan scan) {
    static final String MAGIC = "YUV4MPEG2";

    private static final Pattern SAMPLING = Pattern.compile("(420|422|444|mono)(jpeg|mpeg2|paldv|p?(\\d{1,2}))?");
    private static final Pattern RAW =
            Pattern.compile("(\\d{1,9})x(\\d{1,9})(?::yuv(420|422|444)p(?:(9|1[0246])(?:le)?)?)?");
    private static final Pattern RATIO = Pattern.compile("([1-9]\\d{0,8}):([1-9]\\d{0,8})");

    static Y4mHeader parse(String line, String name, Limits limits) throws InvalidMediaException {
        Map<Character, String> fields = new HashMap<>();
        Pattern.compile(" +")
                .splitAsStream(line)
                .skip(1)
                .forEach(field -> fields.put(field.charAt(0), field.substring(1)));
        String width = fields.getOrDefault('W', "");
        String height = fields.getOrDefault('H', "");
        if (!line.startsWith(MAGIC + " ") || !width.matches("\\d{1,18}") || !height.matches("\\d{1,18}")) {
            throw new InvalidMediaException(name, "it has no Y4M header with a width and a height");
        }
        limits.checkSize(name, Long.parseLong(width), Long.parseLong(height));
        String colourSpace = fields.getOrDefault('C', "420jpeg");
        Matcher sampling = SAMPLING.matcher(colourSpace);
        int bitDepth =
                !sampling.matches() ? 0 : sampling.group(3) == null ? Byte.SIZE : Integer.parseInt(sampling.group(3));
        if (bitDepth < Byte.SIZE || bitDepth > Short.SIZE) {
            throw new InvalidMediaException(
                    name, "its Y4M colour space is not supported; expected 420, 422, 444 or mono at 8 to 16 bits");
        }
        return new Y4mHeader(
                new Geometry(Integer.parseInt(width), Integer.parseInt(height), layout(colourSpace)),
                bitDepth,
                colourSpace.startsWith("mono"),
                line.contains(" XCOLORRANGE=FULL"),
                ratio(fields.getOrDefault('F', "")),
                Objects.requireNonNullElse(ratio(fields.getOrDefault('A', "")), Rational.ONE),
                switch (fields.getOrDefault('I', "")) {
                    case "t" -> VideoInput.Scan.TOP_FIRST;
                    case "b" -> VideoInput.Scan.BOTTOM_FIRST;
                    default -> VideoInput.Scan.PROGRESSIVE;
                });
    }

    /**
     * What a file with no header is said to hold.
     *
     * @param layout a size and, after a colon, one of FFmpeg's names for planar Y'CbCr. The default is yuv420p10le.
     */
    static Y4mHeader ofRaw(String layout, String name, Limits limits) throws InvalidMediaException {
        Matcher parts = RAW.matcher(layout);
        if (!parts.matches()) {
            throw new UsageException(
                    "--raw takes a size and a planar format, such as 1920x1080:yuv420p10le, not '" + layout + "'");
        }
        String sampling = parts.group(3) == null
                ? "420p10"
                : parts.group(3) + "p" + Objects.requireNonNullElse(parts.group(4), "8");
        return parse(MAGIC + " W" + parts.group(1) + " H" + parts.group(2) + " C" + sampling, name, limits);
    }

    Rational frameRate() {
        return statedRate == null ? new Rational(25, 1) : statedRate;
    }

    /** The siting of deep 4:2:0 cannot be stated; it is taken as left, as in H.264 and HEVC. */
    private static ChromaLayout layout(String colourSpace) {
        if (colourSpace.startsWith("444")) {
            return ChromaLayout.FULL;
        }
        if (colourSpace.startsWith("422")) {
            return new ChromaLayout(1, 0, false, false);
        }
        return switch (colourSpace) {
            case "420", "420jpeg" -> ChromaLayout.CENTRE;
            case "420paldv" -> ChromaLayout.TOP_LEFT;
            default -> ChromaLayout.LEFT;
        };
    }

    private static @Nullable Rational ratio(String text) {
        Matcher terms = RATIO.matcher(text);
        return terms.matches()
                ? new Rational(Integer.parseInt(terms.group(1)), Integer.parseInt(terms.group(2)))
                : null;
    }
}
