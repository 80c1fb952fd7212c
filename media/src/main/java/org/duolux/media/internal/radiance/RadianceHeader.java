package org.duolux.media.internal.radiance;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.ScanOrder;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/**
 * The lines of text before the pixels, and the line that gives their size and orientation.
 *
 * @param exposures for each channel, what its samples have been multiplied by since they were absolute
 */
record RadianceHeader(int columns, int rows, ScanOrder orientation, Tags tags, double[] exposures) {
    /** RGBE holds W/sr/m², and Radiance takes white light to give this many lumens a watt. XYZE holds cd/m². */
    static final double LUMENS_PER_WATT = 179;

    static final String RGBE = "32-bit_rle_rgbe";
    static final String XYZE = "32-bit_rle_xyze";

    /** Our own variable, for a picture on another scale. EXPOSURE would change what its numbers are read as. */
    static final String NITS_PER_UNIT = "NITS_PER_UNIT";

    private static final Pattern SIZE =
            Pattern.compile("([-+])([XY])\\s*(\\d{1,18})\\s+([-+])(?!\\2)[XY]\\s*(\\d{1,18})");

    static RadianceHeader read(StillInput input, Limits limits) throws IOException {
        var variables = new Variables();
        for (String line = readLine(input, limits); !line.isEmpty(); line = readLine(input, limits)) {
            int equals = line.indexOf('=');
            if (equals > 0) {
                variables.set(
                        line.substring(0, equals), line.substring(equals + 1).strip());
            }
        }
        Matcher size = SIZE.matcher(readLine(input, limits).strip());
        BadImageException.require(
                size.matches(), "its Radiance header is not followed by a size such as -Y 480 +X 640");
        long rows = Long.parseLong(size.group(3));
        long columns = Long.parseLong(size.group(5));
        limits.checkSize("", columns, rows);
        // Y grows upwards, and the axis named first is the one that changes from row to row.
        boolean transposed = size.group(2).equals("X");
        var orientation = new ScanOrder(
                transposed,
                size.group(transposed ? 1 : 4).equals("-"),
                size.group(transposed ? 4 : 1).equals("+"));
        return new RadianceHeader((int) columns, (int) rows, orientation, variables.tags(), variables.exposures);
    }

    private static String readLine(StillInput input, Limits limits) throws IOException {
        var line = new StringBuilder();
        for (int c = input.readUnsignedByte(); c != '\n'; c = input.readUnsignedByte()) {
            if (input.position() > limits.maxHeaderBytes()) {
                throw BadImageException.headerOver(limits);
            }
            if (c != '\r') {
                line.append((char) c);
            }
        }
        return line.toString();
    }

    /** The variables so far. Indented ones, which describe a program's inputs and not this picture, match no name. */
    private static final class Variables {
        final double[] exposures = {1, 1, 1};
        private boolean xyz;
        private double heightOverWidth = 1;
        private @Nullable Primaries primaries;
        private @Nullable Double nitsPerUnit;

        void set(String name, String value) throws BadImageException {
            switch (name) {
                case "FORMAT" -> {
                    xyz = value.equals(XYZE);
                    if (!xyz && !value.equals(RGBE)) {
                        throw new BadImageException(
                                "its FORMAT is " + BadImageException.quote(value) + ", not RGBE or XYZE");
                    }
                }
                case "EXPOSURE" -> {
                    double factor = numbers(name, value, 1)[0];
                    expose(factor, factor, factor);
                }
                case "COLORCORR" -> expose(numbers(name, value, Raster.CHANNELS));
                case "PRIMARIES" -> primaries = Chromaticities.toPrimaries(numbers(name, value, Chromaticities.COUNT));
                case "PIXASPECT" -> heightOverWidth *= numbers(name, value, 1)[0];
                case NITS_PER_UNIT -> nitsPerUnit = numbers(name, value, 1)[0];
                default -> {}
            }
        }

        Tags tags() {
            return new Tags(
                    xyz ? Primaries.XYZ : primaries,
                    Transfer.LINEAR,
                    Objects.requireNonNullElse(nitsPerUnit, xyz ? 1 : LUMENS_PER_WATT),
                    null,
                    Tags.ratio(1 / heightOverWidth));
        }

        /** Some writers put 0 for an exposure that they do not know. */
        private void expose(double... factors) {
            Arrays.setAll(exposures, i -> factors[i] > 0 ? exposures[i] * factors[i] : exposures[i]);
        }

        private static double[] numbers(String name, String value, int count) throws BadImageException {
            String[] words = value.split("\\s+", count + 1);
            try {
                if (words.length >= count) {
                    return Arrays.stream(words, 0, count)
                            .mapToDouble(Double::parseDouble)
                            .toArray();
                }
            } catch (NumberFormatException e) {
                throw unreadable(name, value);
            }
            throw unreadable(name, value);
        }

        private static BadImageException unreadable(String name, String value) {
            return new BadImageException("its " + name + " cannot be read: " + BadImageException.quote(value));
        }
    }
}
