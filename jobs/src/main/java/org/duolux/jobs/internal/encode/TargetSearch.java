package org.duolux.jobs.internal.encode;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.duolux.format.InvalidMediaException;

/** Finds the rate factor that just meets a {@link Target}, by measuring whole encodes and following their secants. */
public final class TargetSearch {
    private static final double MAX_CRF = 51;
    private static final double FIRST_CRF = 20;
    private static final int MOST_TRIALS = 10;

    /** Rate factors that are closer than this give all but the same file. */
    private static final double LEAST_STEP = 0.1;

    /** The usual doublings for each step of the rate factor. A guess is trusted no further than the longest step. */
    private static final double SIZE_SLOPE = -1 / 5.5;

    private static final double ERROR_SLOPE = 1 / 10.0;
    private static final double LONGEST_STEP = 16;

    private final Target target;
    private final Meter meter;
    private final List<Trial> trials = new ArrayList<>();
    private double crf = FIRST_CRF;
    private double score;
    private boolean settled;

    /** Measures what the target asks about. */
    @FunctionalInterface
    public interface Meter {
        double measure(Path file) throws IOException;
    }

    /** @param excess in doublings; the target is met at 0 and under */
    private record Trial(double crf, double excess) {}

    public TargetSearch(Target target, Meter meter) {
        this.target = target;
        this.meter = meter;
    }

    /** The rate factor to try next. */
    double crf() {
        return crf;
    }

    /** That of the last trial. */
    double score() {
        return score;
    }

    /**
     * Measures the file that was made at {@link #crf}. If it will not do, that moves on.
     *
     * @throws InvalidMediaException if no rate factor meets the target
     */
    boolean accepts(Path file, String name) throws IOException {
        score = meter.measure(file);
        var trial = new Trial(crf, target.doublings(score) - target.doublings(target.value()));
        double safest = target.isSize() ? MAX_CRF : 0;
        if (trial.excess <= 0 && (settled || trial.excess >= -target.tolerance() || crf == MAX_CRF - safest)) {
            return true;
        }
        if (trial.excess > 0 && crf == safest) {
            throw new InvalidMediaException(
                    name,
                    "it cannot reach " + target.describe(target.value()) + "; --crf " + (int) safest + " gives "
                            + target.describe(score));
        }
        trials.removeIf(earlier -> earlier.crf == trial.crf);
        trials.add(trial);
        Comparator<Trial> bySafety = Comparator.comparingDouble(each -> Math.abs(each.crf - safest));
        Trial met =
                trials.stream().filter(each -> each.excess <= 0).max(bySafety).orElse(null);
        Trial missed =
                trials.stream().filter(each -> each.excess > 0).min(bySafety).orElse(null);
        if (met == null || missed == null) {
            crf = beyond(trial);
            return false;
        }
        settled = trials.size() >= MOST_TRIALS
                || bySafety.compare(met, missed) > 0
                || Math.abs(met.crf - missed.crf) <= LEAST_STEP;
        crf = settled ? met.crf : between(met, missed);
        return settled && crf == trial.crf;
    }

    /** The middle of the tolerance. */
    private double aim() {
        return -target.tolerance() / 2;
    }

    private double beyond(Trial last) {
        double usual = target.isSize() ? SIZE_SLOPE : ERROR_SLOPE;
        Trial before = trials.get(Math.max(trials.size() - 2, 0));
        double measured = (last.excess - before.excess) / (last.crf - before.crf);
        double step = (aim() - last.excess) / (measured / usual > 0 ? measured : usual);
        double least = LEAST_STEP * trials.size() * trials.size();
        return Math.min(
                Math.max(last.crf + Math.copySign(Math.min(Math.max(Math.abs(step), least), LONGEST_STEP), step), 0),
                MAX_CRF);
    }

    /** It stays clear of both ends, so that a bent curve cannot hold it at one. */
    private double between(Trial met, Trial missed) {
        double way = (aim() - met.excess) / (missed.excess - met.excess);
        return met.crf + Math.min(Math.max(way, 0.1), 0.9) * (missed.crf - met.crf);
    }
}
