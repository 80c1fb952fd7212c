package org.duolux.format.internal.payload;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;

/** A mastering display as H.264 and HEVC state it in SEI (annex D of each), and MP4 in its {@code mdcv} box. */
public final class DisplayVolume {
    public static final int UNITS_PER_XY = 50_000;
    public static final int UNITS_PER_NIT = 10_000;

    private static final int BYTES = 24;

    private DisplayVolume() {}

    /** Empty where the bytes describe no display, as when a writer fills them with zeros for "unknown". */
    public static Optional<MasteringDisplay> parse(byte[] body) {
        if (body.length < BYTES) {
            return Optional.empty();
        }
        ByteBuffer in = ByteBuffer.wrap(body);
        double[] xy = new double[8];
        for (int place : new int[] {2, 3, 4, 5, 0, 1, 6, 7}) {
            xy[place] = (double) in.getChar() / UNITS_PER_XY;
        }
        double maxNits = (double) Integer.toUnsignedLong(in.getInt()) / UNITS_PER_NIT;
        return of(xy, (double) Integer.toUnsignedLong(in.getInt()) / UNITS_PER_NIT, maxNits);
    }

    /** @param xy those of red, green, blue and white */
    public static Optional<MasteringDisplay> of(double[] xy, double minNits, double maxNits) {
        try {
            var primaries = new Primaries(xy[0], xy[1], xy[2], xy[3], xy[4], xy[5], xy[6], xy[7]);
            return maxNits > minNits
                    ? Optional.of(new MasteringDisplay(primaries, minNits, maxNits))
                    : Optional.empty();
        } catch (IllegalArgumentException noColourSpace) {
            return Optional.empty();
        }
    }

    /** The x and y of green, blue, red and white, and then the peak and the black level. */
    public static int[] units(MasteringDisplay display) {
        Primaries p = display.primaries();
        return IntStream.concat(
                        DoubleStream.of(
                                        p.greenX(),
                                        p.greenY(),
                                        p.blueX(),
                                        p.blueY(),
                                        p.redX(),
                                        p.redY(),
                                        p.whiteX(),
                                        p.whiteY())
                                .mapToInt(value -> (int) Math.rint(Math.min(Math.max(value, 0), 1) * UNITS_PER_XY)),
                        DoubleStream.of(display.maxNits(), display.minNits())
                                .mapToInt(nits -> (int) Math.rint(nits * UNITS_PER_NIT)))
                .toArray();
    }

    static byte[] toBytes(MasteringDisplay display) {
        int[] units = units(display);
        ByteBuffer out = ByteBuffer.allocate(BYTES);
        Arrays.stream(units).limit(8).forEach(value -> out.putChar((char) value));
        return out.putInt(units[8]).putInt(units[9]).array();
    }
}
