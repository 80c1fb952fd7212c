package org.duolux.metrics.internal.compare;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.metrics.internal.clip.Summary;

/**
 * A bound on one figure, for scripts that gate on quality.
 *
 * @param onWorstFrame whether it holds for the worst frame, not for the pooled score
 */
public record Limit(Side side, Figure figure, boolean onWorstFrame, double bound) {
    private static final String WORST_PREFIX = "worst_";

    /** The side of the bound on which a score fails. */
    public enum Side {
        ABOVE,
        BELOW
    }

    /** Reads a limit such as {@code pu_psnr=40} or {@code worst_vdp_p75=2}, or throws IllegalArgumentException. */
    public static Limit parse(Side side, String text) {
        int equals = text.indexOf('=');
        String number = text.substring(equals + 1);
        if (equals < 0 || !number.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d+)?")) {
            throw new IllegalArgumentException("'" + text + "' is not FIGURE=NUMBER, such as pu_psnr=40");
        }
        String name = text.substring(0, equals).replace('-', '_');
        boolean worst = name.startsWith(WORST_PREFIX);
        String key = worst ? name.substring(WORST_PREFIX.length()) : name;
        for (Figure figure : Figure.values()) {
            if (figure.key().equals(key)) {
                return new Limit(side, figure, worst, Double.parseDouble(number));
            }
        }
        throw new IllegalArgumentException("'" + key + "' is not one of the figures "
                + Stream.of(Figure.values()).map(Figure::key).collect(Collectors.joining(", ")));
    }

    /** Why the clip fails this limit, if it does. A figure that the clip lacks fails, so that no gate passes idly. */
    public Optional<String> breach(Summary summary) {
        if (!onWorstFrame) {
            Double score = summary.pooled().get(figure);
            return score == null ? Optional.of("this clip has no " + figure.key() + " to check") : breach("", score);
        }
        Summary.Worst worst = summary.worst().get(figure);
        return worst == null
                ? Optional.of("no frame has a " + figure.key() + " to check")
                : breach("frame " + worst.frame() + ": ", worst.score());
    }

    private Optional<String> breach(String place, double score) {
        if (side == Side.ABOVE ? score <= bound : score >= bound) {
            return Optional.empty();
        }
        return Optional.of(place + figure.key() + " is " + figure.format(score) + ", "
                + side.name().toLowerCase(Locale.ROOT) + " the limit of "
                + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString());
    }
}
