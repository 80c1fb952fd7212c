package org.duolux.format.internal.payload;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.support.frame.Geometry;

/**
 * Codes, for each plane whose classed filter has changed, its threshold, a change to the weights of all its classes,
 * and then each class's own change.
 */
final class ClassedFilterSyntax {
    private static final int THRESHOLD_FIELD_BITS = 6;

    /** Offsets, fine weights, coarse weights, and the weights along motion. */
    private static final int KINDS_OF_TAP = 4;

    private ClassedFilterSyntax() {}

    static byte[] toBytes(List<ClassedFilter> filters, List<ClassedFilter> previous) {
        var out = new RangeEncoder();
        var flags = new Contexts(1);
        Contexts[] contexts = Contexts.forIntegers(KINDS_OF_TAP);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            ClassedFilter now = filters.get(plane);
            boolean changed = !now.equals(previous.get(plane));
            out.putBits(changed ? 1 : 0, 1);
            if (!changed) {
                continue;
            }
            out.putBits(now.threshold(), THRESHOLD_FIELD_BITS);
            for (int[] changes : changes(now.weights(), previous.get(plane).weights())) {
                boolean any = Arrays.stream(changes).anyMatch(change -> change != 0);
                out.putBit(flags, 0, any);
                for (int tap = 0; tap < changes.length && any; tap++) {
                    out.putInteger(contexts[kindOfTap(plane, tap)], changes[tap]);
                }
            }
        }
        return out.finish();
    }

    static List<ClassedFilter> parse(byte[] body, List<ClassedFilter> previous) throws BadPayloadException {
        var in = new RangeDecoder(body);
        var flags = new Contexts(1);
        Contexts[] contexts = Contexts.forIntegers(KINDS_OF_TAP);
        List<ClassedFilter> filters = new ArrayList<>(previous);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            if (!in.getFlag()) {
                continue;
            }
            int threshold = in.getBits(THRESHOLD_FIELD_BITS);
            int[] common = readChanges(in, flags, contexts, plane);
            int[][] weights = previous.get(plane).weights();
            for (int[] own : weights) {
                int[] changes = readChanges(in, flags, contexts, plane);
                for (int tap = 0; tap < own.length; tap++) {
                    own[tap] = BadPayloadException.checkRange(
                            "a classed filter's weight",
                            own[tap] + common[tap] + changes[tap],
                            -ClassedFilter.MAX_WEIGHT,
                            ClassedFilter.MAX_WEIGHT);
                }
            }
            filters.set(plane, new ClassedFilter(plane, threshold, weights));
        }
        return List.copyOf(filters);
    }

    private static int[] readChanges(RangeDecoder in, Contexts flags, Contexts[] contexts, int plane) {
        int[] changes = new int[ClassedFilter.taps(plane)];
        boolean any = in.getBit(flags, 0);
        for (int tap = 0; tap < changes.length && any; tap++) {
            changes[tap] = in.getInteger(contexts[kindOfTap(plane, tap)]);
        }
        return changes;
    }

    /** The common change, which for each tap is the one that most classes have, and then what is left for each. */
    private static int[][] changes(int[][] weights, int[][] previous) {
        int[][] changes = new int[1 + weights.length][weights[0].length];
        for (int tap = 0; tap < weights[0].length; tap++) {
            int zero = 2 * ClassedFilter.MAX_WEIGHT;
            int[] counts = new int[2 * zero + 1];
            int commonest = zero;
            for (int kind = 0; kind < weights.length; kind++) {
                int change = zero + weights[kind][tap] - previous[kind][tap];
                counts[change]++;
                commonest = counts[change] > counts[commonest] ? change : commonest;
            }
            changes[0][tap] = commonest - zero;
            for (int kind = 0; kind < weights.length; kind++) {
                changes[1 + kind][tap] = weights[kind][tap] - previous[kind][tap] - changes[0][tap];
            }
        }
        return changes;
    }

    private static int kindOfTap(int plane, int tap) {
        return tap == 0 ? 0 : tap >= ClassedFilter.stillTaps(plane) ? 3 : 2 - tap % 2;
    }
}
