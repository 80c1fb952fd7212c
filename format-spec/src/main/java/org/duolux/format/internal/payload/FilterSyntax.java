package org.duolux.format.internal.payload;

import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.entropy.Contexts;
import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.entropy.RangeEncoder;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.support.frame.Geometry;

/** Codes, for each plane whose restoration filter has changed, the change in its threshold and weights. */
final class FilterSyntax {
    private FilterSyntax() {}

    static byte[] toBytes(List<RestorationFilter> filters, List<RestorationFilter> previous) {
        var out = new RangeEncoder();
        Contexts contexts = Contexts.forIntegers();
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            RestorationFilter now = filters.get(plane);
            RestorationFilter before = previous.get(plane);
            out.putBits(now.equals(before) ? 0 : 1, 1);
            if (!now.equals(before)) {
                out.putInteger(contexts, now.threshold() - before.threshold());
                for (int tap = 0; tap < RestorationFilter.TAPS; tap++) {
                    out.putInteger(contexts, now.weight(tap) - before.weight(tap));
                }
            }
        }
        return out.finish();
    }

    static List<RestorationFilter> parse(byte[] body, List<RestorationFilter> previous) throws BadPayloadException {
        var in = new RangeDecoder(body);
        Contexts contexts = Contexts.forIntegers();
        List<RestorationFilter> filters = new ArrayList<>();
        for (RestorationFilter before : previous) {
            if (!in.getFlag()) {
                filters.add(before);
                continue;
            }
            int threshold = before.threshold() + in.getInteger(contexts);
            int[] weights = new int[RestorationFilter.TAPS];
            for (int tap = 0; tap < weights.length; tap++) {
                weights[tap] = BadPayloadException.checkRange(
                        "a filter's weight",
                        before.weight(tap) + in.getInteger(contexts),
                        Short.MIN_VALUE,
                        Short.MAX_VALUE);
            }
            if (!RestorationFilter.isValid(threshold, weights)) {
                throw new BadPayloadException(
                        "the HDR data is malformed: a filter's threshold or weights are too large");
            }
            filters.add(new RestorationFilter(threshold, weights));
        }
        return List.copyOf(filters);
    }
}
