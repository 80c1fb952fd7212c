package org.duolux.media.internal.video;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.duolux.format.internal.carriage.VideoCodec;

/**
 * Finds the lowest level of H.264 or HEVC that allows a stream's mean rate, and whose buffer its peaks do not empty. An
 * encoder chooses the level before it knows the rate, and knows nothing of the HDR data.
 */
public final class LevelMeter {
    /** Rows of level_idc, MaxBR in kbit/s and MaxCPB in kbit, from table A-1 of H.264 and table A.8 of H.265. */
    private static final int[] H264 = {
        10, 64, 175, 11, 192, 500, 12, 384, 1000, 13, 768, 2000, 20, 2000, 2000, 21, 4000, 4000, 22, 4000, 4000, 30,
        10_000, 10_000, 31, 14_000, 14_000, 32, 20_000, 20_000, 40, 20_000, 25_000, 41, 50_000, 62_500, 42, 50_000,
        62_500, 50, 135_000, 135_000, 51, 240_000, 240_000, 52, 240_000, 240_000, 60, 240_000, 240_000, 61, 480_000,
        480_000, 62, 800_000, 800_000
    };

    private static final int[] HEVC = {
        30, 128, 350, 60, 1500, 1500, 63, 3000, 3000, 90, 6000, 6000, 93, 10_000, 10_000, 120, 12_000, 12_000, 123,
        20_000, 20_000, 150, 25_000, 25_000, 153, 40_000, 40_000, 156, 60_000, 60_000, 180, 60_000, 60_000, 183,
        120_000, 120_000, 186, 240_000, 240_000
    };

    private static final int[] HEVC_HIGH_TIER = {
        120, 30_000, 30_000, 123, 50_000, 50_000, 150, 100_000, 100_000, 153, 160_000, 160_000, 156, 240_000, 240_000,
        180, 240_000, 240_000, 183, 480_000, 480_000, 186, 800_000, 800_000
    };

    private static final int HIGH_TIER = 0x20;

    private final VideoCodec codec;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final IntStream.Builder sizes = IntStream.builder();

    public LevelMeter(VideoCodec codec) {
        this.codec = codec;
    }

    /** Takes the next access unit, which is decoded at this time. */
    public void add(double seconds, int bytes) {
        times.add(seconds);
        sizes.add(bytes);
    }

    /**
     * The level for all the access units, which last so long, and no lower than the stated one; empty if none will do.
     * It ends the measuring.
     */
    public OptionalInt level(ParameterSets stated, double seconds) {
        double[] at = times.build().toArray();
        int[] bytes = sizes.build().toArray();
        int[] table = codec == VideoCodec.H264 ? H264 : (stated.profile() & HIGH_TIER) == 0 ? HEVC : HEVC_HIGH_TIER;
        double unit = codec == VideoCodec.H264 ? bitsPerUnit(stated.profile()) : 1000;
        double meanRate =
                Byte.SIZE * (double) Arrays.stream(bytes).asLongStream().sum() / seconds;
        for (int row = 0; row < table.length; row += 3) {
            double rate = table[row + 1] * unit;
            if (table[row] >= stated.level()
                    && meanRate <= rate
                    && deepestDraw(at, bytes, rate) <= table[row + 2] * unit) {
                return OptionalInt.of(table[row]);
            }
        }
        return OptionalInt.empty();
    }

    /** The cpbBrVclFactor of a profile_idc. */
    private static int bitsPerUnit(int profile) {
        return switch (profile) {
            case 100 -> 1250;
            case 110 -> 3000;
            case 122, 244 -> 4000;
            default -> 1000;
        };
    }

    /** The bits that a buffer needs, if it starts full and fills at this rate. */
    private static double deepestDraw(double[] at, int[] bytes, double rate) {
        double drawn = 0;
        double deepest = 0;
        for (int i = 0; i < bytes.length; i++) {
            drawn = Math.max(drawn - (i == 0 ? 0 : rate * (at[i] - at[i - 1])), 0) + (double) Byte.SIZE * bytes[i];
            deepest = Math.max(deepest, drawn);
        }
        return deepest;
    }
}
