package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Raster;

/**
 * How DWA codes the channels of a given base name and type.
 *
 * @param colourIndex 0, 1 or 2 for red, green or blue that may be coded together as Y'CbCr; otherwise {@link #ALONE}
 */
record DwaRule(String baseName, boolean ignoresCase, PixelType type, Scheme scheme, int colourIndex) {
    static final int ALONE = -1;

    private static final int MOST_RULES = 256;

    /** What holds for chunks before version 2, which do not carry their rules. */
    static final List<DwaRule> LEGACY = Stream.of(
                    legacy(Scheme.DCT, 0, "r", "red"),
                    legacy(Scheme.DCT, 1, "g", "grn", "green"),
                    legacy(Scheme.DCT, 2, "b", "blu", "blue"),
                    legacy(Scheme.DCT, ALONE, "y", "by", "ry"),
                    legacy(Scheme.RLE, ALONE, "a"))
            .flatMap(List::stream)
            .toList();

    /** In the order of the file's codes. */
    enum Scheme {
        DEFLATE,
        DCT,
        RLE
    }

    /** Reads a list of rules, whose stated size counts its own two bytes. */
    static List<DwaRule> readAll(ByteBuffer packed) throws BadImageException {
        ByteBuffer list = LittleEndian.take(packed, packed.getChar() - Short.BYTES);
        List<DwaRule> rules = new ArrayList<>();
        while (list.hasRemaining()) {
            String baseName = LittleEndian.takeName(list);
            // From the top: four bits of colour index plus one, two of scheme, one spare and one for the case.
            int flags = Byte.toUnsignedInt(list.get());
            PixelType type = PixelType.of(list.get());
            int colourIndex = (flags >> 4) - 1;
            int scheme = flags >> 2 & 3;
            BadImageException.require(
                    colourIndex < Raster.CHANNELS && scheme < Scheme.values().length && rules.size() < MOST_RULES,
                    "a DWA chunk's rules are damaged");
            rules.add(new DwaRule(baseName, (flags & 1) != 0, type, Scheme.values()[scheme], colourIndex));
        }
        return rules;
    }

    /** The last rule that fits a channel; those that none fits are deflated. */
    static DwaRule forChannel(Channel channel, List<DwaRule> rules) {
        String name = channel.baseName();
        return rules.stream()
                .filter(rule -> rule.type == channel.type()
                        && (rule.ignoresCase ? rule.baseName.equalsIgnoreCase(name) : rule.baseName.equals(name)))
                .reduce((earlier, later) -> later)
                .orElseGet(() -> new DwaRule(name, false, channel.type(), Scheme.DEFLATE, ALONE));
    }

    private static List<DwaRule> legacy(Scheme scheme, int colourIndex, String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(PixelType.values())
                        .filter(type -> scheme == Scheme.RLE || type != PixelType.UINT)
                        .map(type -> new DwaRule(name, true, type, scheme, colourIndex)))
                .toList();
    }
}
