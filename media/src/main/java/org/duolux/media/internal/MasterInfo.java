package org.duolux.media.internal;

import java.util.Arrays;
import java.util.OptionalLong;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Transfer;

/**
 * What is known of a master before its frames are read.
 *
 * @param name what to call it in messages
 * @param frameRate the nominal rate; the frames' own times rule
 * @param timescale ticks a second of a clock on which every frame's time is whole
 * @param frameCount how many frames will be read, where that can be told or estimated
 * @param primaries those of the file, for writing the same numbers back
 * @param nitsPerUnit the cd/m² that 1.0 stood for in the file, for the same purpose
 * @param gradedPeakNits the peak for which it was graded, stated or supposed; 0 if it is scene-linear
 */
public record MasterInfo(
        String name,
        int width,
        int height,
        Rational frameRate,
        int timescale,
        Rational pixelAspect,
        OptionalLong frameCount,
        Primaries primaries,
        double nitsPerUnit,
        double gradedPeakNits,
        Origin origin) {
    /** Most PQ is graded for 1000 cd/m², and passes that a little. The curve has room for twice this. */
    private static final double UNSTATED_PQ_PEAK_NITS = 1200;

    /** Under this a stated light level is a mistake of units. */
    private static final double LEAST_STATED_NITS = 100;

    /** @param stated the levels that the file gives, the best first */
    public static double gradedPeak(Transfer transfer, double... stated) {
        return switch (transfer) {
            case HLG -> Hlg.PEAK_NITS;
            case PQ ->
                Arrays.stream(stated)
                        .filter(nits -> nits >= LEAST_STATED_NITS && nits <= Pq.PEAK_NITS)
                        .findFirst()
                        .orElse(UNSTATED_PQ_PEAK_NITS);
            default -> 0;
        };
    }

    /** How the pictures of its files become those that are read. */
    public Window window() {
        return origin.window().orElseGet(() -> Window.whole(width, height));
    }

    /** The same master with its pictures cropped and scaled. */
    public MasterInfo through(Window window) {
        return window.changesNothing()
                ? this
                : new MasterInfo(
                        name,
                        window.size().width(),
                        window.size().height(),
                        frameRate,
                        timescale,
                        window.pixelAspect(pixelAspect),
                        frameCount,
                        primaries,
                        nitsPerUnit,
                        gradedPeakNits,
                        origin.through(window));
    }

    /** The same master with another length and origin. */
    public MasterInfo with(OptionalLong count, Origin from) {
        return new MasterInfo(
                name,
                width,
                height,
                frameRate,
                timescale,
                pixelAspect,
                count,
                primaries,
                nitsPerUnit,
                gradedPeakNits,
                from);
    }
}
