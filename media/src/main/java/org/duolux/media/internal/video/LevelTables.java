package org.duolux.media.internal.video;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.Master;

/** The limits of each level, from table A-1 of H.264, tables A.8 and A.9 of H.265, and annex A.3 of AV1. */
final class LevelTables {
    static final int H264_HIGH = 100;
    static final int MACROBLOCK_SIDE = 16;

    private static final int HEVC_HIGH_TIER = 0x20;
    private static final int HEVC_STORED_PICTURES = 6;
    private static final int AV1_STORED_PICTURES = 8;

    /** The level, MaxMBPS, MaxFS, MaxDpbMbs, MaxBR and MaxCPB. */
    private static final String H264 = """
            10 1485 99 396 64 175
            11 3000 396 900 192 500
            12 6000 396 2376 384 1000
            13 11880 396 2376 768 2000
            20 11880 396 2376 2000 2000
            21 19800 792 4752 4000 4000
            22 20250 1620 8100 4000 4000
            30 40500 1620 8100 10000 10000
            31 108000 3600 18000 14000 14000
            32 216000 5120 20480 20000 20000
            40 245760 8192 32768 20000 25000
            41 245760 8192 32768 50000 62500
            42 522240 8704 34816 50000 62500
            50 589824 22080 110400 135000 135000
            51 983040 36864 184320 240000 240000
            52 2073600 36864 184320 240000 240000
            60 4177920 139264 696320 240000 240000
            61 8355840 139264 696320 480000 480000
            62 16711680 139264 696320 800000 800000
            """;

    /** The level, MaxLumaPs, MaxLumaSr, and MaxBR of the Main and the High tier. MaxCPB is the same but at level 1. */
    private static final String HEVC = """
            10 36864 552960 128 128
            20 122880 3686400 1500 1500
            21 245760 7372800 3000 3000
            30 552960 16588800 6000 6000
            31 983040 33177600 10000 10000
            40 2228224 66846720 12000 30000
            41 2228224 133693440 20000 50000
            50 8912896 267386880 25000 100000
            51 8912896 534773760 40000 160000
            52 8912896 1069547520 60000 240000
            60 35651584 1069547520 60000 240000
            61 35651584 2139095040 120000 480000
            62 35651584 4278190080 240000 800000
            """;

    private static final long HEVC_FIRST_BUFFER_KBIT = 350;

    /** The level, MaxPicSize, MaxHSize, MaxVSize, MaxDisplayRate, and the Main tier's kbit/s. A buffer holds 1 s. */
    private static final String AV1 = """
            20 147456 2048 1152 4423680 1500
            21 278784 2816 1584 8363520 3000
            30 665856 4352 2448 19975680 6000
            31 1065024 5504 3096 31950720 10000
            40 2359296 6144 3456 70778880 12000
            41 2359296 6144 3456 141557760 20000
            50 8912896 8192 4352 267386880 30000
            51 8912896 8192 4352 534773760 40000
            52 8912896 8192 4352 1069547520 60000
            53 8912896 8192 4352 1069547520 60000
            60 35651584 16384 8704 1069547520 60000
            61 35651584 16384 8704 2139095040 100000
            62 35651584 16384 8704 4278190080 160000
            63 35651584 16384 8704 4278190080 160000
            """;

    private LevelTables() {}

    static List<Level> of(VideoCodec codec, int profile) {
        return switch (codec) {
            case H264 -> rows(H264).map(row -> h264(row, bitsPerUnit(profile))).toList();
            case HEVC ->
                rows(HEVC)
                        .map(row -> hevc(row, (profile & HEVC_HIGH_TIER) != 0))
                        .toList();
            case AV1 -> rows(AV1).map(LevelTables::av1).toList();
        };
    }

    private static Stream<long[]> rows(String table) {
        return table.lines()
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .mapToLong(Long::parseLong)
                        .toArray());
    }

    private static Level h264(long[] row, long unit) {
        long samples = MACROBLOCK_SIDE * MACROBLOCK_SIDE;
        int side = MACROBLOCK_SIDE * (int) Math.sqrt(8.0 * row[2]);
        return new Level(
                VideoCodec.H264,
                (int) row[0],
                (int) row[0],
                row[2] * samples,
                new Master.Size(side, side),
                row[1] * samples,
                row[3] * samples,
                new LeakyBucket(row[4] * unit, row[5] * unit));
    }

    private static Level hevc(long[] row, boolean highTier) {
        int side = (int) Math.sqrt(8.0 * row[1]);
        long rate = row[highTier ? 4 : 3];
        return new Level(
                VideoCodec.HEVC,
                (int) row[0],
                3 * (int) row[0],
                row[1],
                new Master.Size(side, side),
                row[2],
                HEVC_STORED_PICTURES * row[1],
                new LeakyBucket(1000 * rate, 1000 * Math.max(rate, HEVC_FIRST_BUFFER_KBIT)));
    }

    private static Level av1(long[] row) {
        int tenths = (int) row[0];
        return new Level(
                VideoCodec.AV1,
                tenths,
                4 * (tenths / 10 - 2) + tenths % 10,
                row[1],
                new Master.Size((int) row[2], (int) row[3]),
                row[4],
                AV1_STORED_PICTURES * row[1],
                new LeakyBucket(1000 * row[5], 1000 * row[5]));
    }

    /** The cpbBrVclFactor of a profile_idc. */
    private static int bitsPerUnit(int profile) {
        return switch (profile) {
            case H264_HIGH -> 1250;
            case 110 -> 3000;
            case 122, 244 -> 4000;
            default -> 1000;
        };
    }
}
