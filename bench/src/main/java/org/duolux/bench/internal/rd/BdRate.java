package org.duolux.bench.internal.rd;

/**
 * The Bjøntegaard delta rate: the mean difference in rate at equal quality, over the qualities that two curves share.
 *
 * @param percent how many more bytes the test needs than the anchor; negative is a saving
 * @param coverage the share of the anchor's range of quality on which that rests, from 0 to 1
 */
public record BdRate(double percent, double coverage) {
    /** Compares two curves; throws {@link IllegalArgumentException} if they share no range of quality. */
    public static BdRate between(RateCurve anchor, RateCurve test) {
        double low = Math.max(anchor.lowestQuality(), test.lowestQuality());
        double high = Math.min(anchor.highestQuality(), test.highestQuality());
        if (high <= low) {
            throw new IllegalArgumentException(
                    "the curves share no range of quality; give one of them other rate factors");
        }
        return new BdRate(
                100 * Math.expm1(test.meanLogRate(low, high) - anchor.meanLogRate(low, high)),
                (high - low) / (anchor.highestQuality() - anchor.lowestQuality()));
    }
}
