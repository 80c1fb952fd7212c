package org.duolux.decoder.internal.engine;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.PayloadCarriage;

/** The static HDR metadata that a container or a bitstream states. A Duolux payload holds none. */
public record StatedLight(Optional<MasteringDisplay> display, Optional<ContentLightLevel> levels) {
    private static final int DISPLAY_SEI = 137;
    private static final int LEVELS_SEI = 144;
    private static final int DISPLAY_BYTES = 24;
    private static final int LEVELS_BYTES = 4;
    private static final double UNITS_PER_XY = 50_000;
    private static final double UNITS_PER_NIT = 10_000;

    /** What the SEI of an access unit states. H.264 and HEVC share the two messages (annex D of each). */
    public static StatedLight inSei(Framing framing, byte[] accessUnit) {
        return parse(
                PayloadCarriage.messages(framing, accessUnit, DISPLAY_SEI).stream()
                        .findFirst(),
                PayloadCarriage.messages(framing, accessUnit, LEVELS_SEI).stream()
                        .findFirst());
    }

    /** From the bodies of those messages, or of MP4's {@code mdcv} and {@code clli} boxes, which are the same. */
    public static StatedLight parse(Optional<byte[]> display, Optional<byte[]> levels) {
        return new StatedLight(
                display.filter(body -> body.length >= DISPLAY_BYTES)
                        .map(ByteBuffer::wrap)
                        .flatMap(StatedLight::display),
                levels.filter(body -> body.length >= LEVELS_BYTES)
                        .map(ByteBuffer::wrap)
                        .map(in -> new ContentLightLevel(in.getChar(), in.getChar())));
    }

    private static Optional<MasteringDisplay> display(ByteBuffer in) {
        double[] xy = new double[8];
        // Green comes first, then blue, red and white.
        for (int place : new int[] {2, 3, 4, 5, 0, 1, 6, 7}) {
            xy[place] = in.getChar() / UNITS_PER_XY;
        }
        double maxNits = Integer.toUnsignedLong(in.getInt()) / UNITS_PER_NIT;
        return display(xy, Integer.toUnsignedLong(in.getInt()) / UNITS_PER_NIT, maxNits);
    }

    /**
     * Empty where the values describe no display, as when a writer fills them with zeros for "unknown".
     *
     * @param xy those of red, green, blue and white
     */
    public static Optional<MasteringDisplay> display(double[] xy, double minNits, double maxNits) {
        try {
            var primaries = new Primaries(xy[0], xy[1], xy[2], xy[3], xy[4], xy[5], xy[6], xy[7]);
            return maxNits > minNits
                    ? Optional.of(new MasteringDisplay(primaries, minNits, maxNits))
                    : Optional.empty();
        } catch (IllegalArgumentException noColourSpace) {
            return Optional.empty();
        }
    }

    /** These, with the other's in place of any that are absent. */
    public StatedLight orElse(StatedLight other) {
        return new StatedLight(
                display.isPresent() ? display : other.display, levels.isPresent() ? levels : other.levels);
    }
}
