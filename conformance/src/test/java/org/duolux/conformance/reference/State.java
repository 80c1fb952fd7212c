package org.duolux.conformance.reference;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What lasts from payload to payload. Reading a payload gives a new state and leaves the old one as it was. */
final class State {
    int version;
    int width;
    int height;
    int chroma;
    int lumaFit;
    boolean transpose;
    boolean mirrorY;
    boolean mirrorX;

    @Nullable
    Knots reconstruction;

    @Nullable
    Knots chromaScale;

    @Nullable
    Lattice table;

    final int[] threshold = new int[3];
    final int[][] weight = new int[3][4];
    final Classed[] classed = {Classed.off(0), Classed.off(1), Classed.off(2)};
    final int[] debandLevels = new int[3];
    final int[] debandThreshold = new int[3];

    @Nullable
    Knots lumaCurve;

    int uStep;
    int vStep;

    @Nullable
    Knots lumaStep;

    /** The key payload from which this state descends. */
    @Nullable
    Parcel key;

    private int counter;

    static State after(@Nullable State before, Parcel payload, Trace trace) {
        Map<Integer, byte[]> parts = payload.parts();
        State state = new State();
        if (parts.containsKey(1)) {
            state.key = payload;
            state.readHeader(parts.get(1), trace);
            Refusal.unless(payload.counter() == 0, "counter");
            Refusal.unless(parts.containsKey(2) && parts.containsKey(3) && parts.containsKey(4), "missing-part");
        } else {
            Refusal.unless(before != null, "broken-chain");
            Refusal.unless(payload.counter() == (before.counter + 1) % 256, "counter");
            trace.note("counter wraps", payload.counter() == 0 ? 1 : 0);
            state.copy(before);
        }
        state.counter = payload.counter();
        parts.forEach((type, bytes) -> {
            trace.note(parts.containsKey(1) ? "part of a key payload" : "part of another payload", type);
            Refusal.unless(state.version == 2 || type <= 9 || type >= 128, "unknown-part");
            state.readPart(type, bytes, trace);
        });
        Refusal.unless(!parts.containsKey(8) || state.lumaStep != null, "missing-part");
        return state;
    }

    boolean followsMotion() {
        return Arrays.stream(classed).anyMatch(Classed::followsMotion);
    }

    private void copy(State other) {
        key = other.key;
        version = other.version;
        lumaCurve = other.lumaCurve;
        width = other.width;
        height = other.height;
        chroma = other.chroma;
        lumaFit = other.lumaFit;
        transpose = other.transpose;
        mirrorY = other.mirrorY;
        mirrorX = other.mirrorX;
        reconstruction = other.reconstruction;
        chromaScale = other.chromaScale;
        table = other.table;
        uStep = other.uStep;
        vStep = other.vStep;
        lumaStep = other.lumaStep;
        for (int plane = 0; plane < 3; plane++) {
            classed[plane] = other.classed[plane];
            debandLevels[plane] = other.debandLevels[plane];
            debandThreshold[plane] = other.debandThreshold[plane];
            threshold[plane] = other.threshold[plane];
            weight[plane] = other.weight[plane].clone();
        }
    }

    private void readPart(int type, byte[] bytes, Trace trace) {
        RangeReader in = new RangeReader(bytes, trace);
        switch (type) {
            case 2 -> reconstruction = Knots.read(in, reconstruction, 32767);
            case 3 -> chromaScale = Knots.read(in, chromaScale, 32767);
            case 4 -> table = Lattice.readSlice(in);
            case 5 -> table = table.adjusted(in);
            case 6 -> readFilters(in);
            case 7 -> {
                uStep = in.bits("u_step", 10);
                vStep = in.bits("v_step", 10);
                lumaStep = Knots.read(in, lumaStep, 1023);
            }
            case 10 -> readDebanding(bytes, trace);
            case 11 -> table = table.withOffsets(in);
            case 12 -> lumaCurve = Knots.read(in, lumaCurve, 32767);
            case 13 -> Arrays.setAll(classed, plane -> classed[plane].changed(in));
            case 14 -> Refusal.unless(bytes.length == 4, "neighbours-length");
            case 128 -> noteMasterFormat(ByteBuffer.wrap(bytes), trace);
            case 129 -> noteLightLevel(bytes, trace);
            default -> {
                // The header has been read, parts 8 and 9 belong to the picture, and the rest are skipped.
            }
        }
    }

    private void readHeader(byte[] bytes, Trace trace) {
        Refusal.unless(bytes.length > 0, "header");
        version = trace.note("version", bytes[0] & 255);
        Refusal.unless(version == 1 || (version == 2 && bytes.length == 8), "version");
        Refusal.unless(version == 2 || bytes.length == 6, "header");
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (version == 2) {
            trace.note("graded_peak", in.getChar(6));
        }
        width = Refusal.outside(trace.note("width", in.getChar(1)), 1, 65535, "header");
        height = Refusal.outside(trace.note("height", in.getChar(3)), 1, 65535, "header");
        int flags = bytes[5] & 255;
        Refusal.outside(trace.note("layers_minus_1", flags >> 6), 0, 1, "header");
        lumaFit = trace.note("luma_fit", flags >> 5 & 1);
        chroma = trace.note("chroma", flags >> 3 & 3);
        transpose = trace.note("transpose", flags >> 2 & 1) == 1;
        mirrorY = trace.note("mirror_y", flags >> 1 & 1) == 1;
        mirrorX = trace.note("mirror_x", flags & 1) == 1;
    }

    private void readFilters(RangeReader in) {
        for (int plane = 0; plane < 3; plane++) {
            if (in.bits("filter_changes", 1) == 1) {
                threshold[plane] += in.integer("threshold_change", "C");
                Refusal.outside(threshold[plane], 0, 255, "filter-threshold");
                long sum = 0;
                for (int k = 0; k < 4; k++) {
                    weight[plane][k] += in.integer("weight_change", "C");
                    Refusal.outside(weight[plane][k], -32768, 32767, "filter-weight");
                    sum += 2L * Math.abs(weight[plane][k]) * threshold[plane] * new int[] {1, 9}[k % 2];
                }
                Refusal.unless(sum <= 32639, "filter-gain");
            }
        }
    }

    private void readDebanding(byte[] bytes, Trace trace) {
        Refusal.unless(bytes.length == 6, "debanding");
        for (int plane = 0; plane < 3; plane++) {
            debandLevels[plane] =
                    Refusal.outside(trace.note("deband_levels", bytes[2 * plane] & 255), 0, 6, "debanding");
            debandThreshold[plane] = trace.note("deband_threshold", bytes[2 * plane + 1] & 255);
        }
    }

    private static void noteMasterFormat(ByteBuffer in, Trace trace) {
        trace.note("nits_per_unit", in.getInt());
        if (trace.note("primaries", in.get() & 255) == 255) {
            for (int i = 0; i < 8; i++) {
                trace.note("chromaticity", Double.hashCode(in.getDouble()));
            }
        }
    }

    private static void noteLightLevel(byte[] bytes, Trace trace) {
        long bits = new BigInteger(1, bytes).longValue();
        trace.note("least_luma", (int) (bits >> 28));
        trace.note("mean_luma", (int) (bits >> 16 & 4095));
        trace.note("greatest_luma", (int) (bits >> 4 & 4095));
        trace.note("reserved", (int) (bits & 15));
    }
}
