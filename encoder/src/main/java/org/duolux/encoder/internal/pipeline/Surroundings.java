package org.duolux.encoder.internal.pipeline;

import java.util.List;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.analysis.CutDetector;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.jspecify.annotations.Nullable;

/**
 * What the tone mapping knows of the frames on each side of those that are coded. It serves one pass.
 *
 * @param cuts has seen the frames before
 * @param before in order; the first counts as a cut
 * @param after in order; complete only once the last coded frame is in
 * @param operator has mapped the frames before; null to start the one in the settings, if any
 */
public record Surroundings(
        CutDetector cuts,
        List<Seen> before,
        List<LumaStatistics> after,
        Handover handover,
        EncoderSettings.@Nullable ToneOperator operator) {
    /** A frame that is not coded, and whether it starts a shot. */
    public record Seen(LumaStatistics statistics, boolean cut) {}

    /** For frames that stand alone. */
    public static Surroundings none() {
        return new Surroundings(new CutDetector(), List.of(), List.of(), Handover.NONE, null);
    }
}
