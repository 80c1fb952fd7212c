package org.duolux.decoder;

import java.util.Objects;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.decoder.internal.display.PeakFit;
import org.duolux.decoder.internal.display.SignalEncoder;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * The signal that a display takes, for {@link HdrFrame#toRgb}. Immutable; make one and use it for every frame.
 *
 * <pre>{@code
 * Display screen = Display.pq().fitted(600, 4000);
 * frame.toRgb(screen, buffer);
 * }</pre>
 */
public final class Display {
    private final Primaries primaries;
    private final Transfer transfer;
    private final @Nullable PeakFit fit;

    private Display(Primaries primaries, Transfer transfer, @Nullable PeakFit fit) {
        this.primaries = Objects.requireNonNull(primaries);
        this.transfer = transfer;
        this.fit = fit;
    }

    /** Light in cd/m². */
    public static Display linear(Primaries primaries) {
        return new Display(primaries, Transfer.LINEAR, null);
    }

    /** BT.2100 PQ from 0 to 1, with BT.2020 primaries. */
    public static Display pq() {
        return new Display(Primaries.BT2020, Transfer.PQ, null);
    }

    /** BT.2100 HLG from 0 to 1, with BT.2020 primaries, for the reference display of 1000 cd/m². */
    public static Display hlg() {
        return new Display(Primaries.BT2020, Transfer.HLG, null);
    }

    /**
     * A copy that rolls highlights off, by ITU-R BT.2390, so that no channel passes {@code peakNits}.
     *
     * @param peakNits the display's peak, from 20 to 10000 cd/m²
     * @param contentPeakNits the level that lands on the peak: the brightest in the video, or 10000 if that is unknown
     * @throws IllegalArgumentException if either is out of range
     */
    public Display fitted(double peakNits, double contentPeakNits) {
        return new Display(primaries, transfer, new PeakFit(peakNits, contentPeakNits));
    }

    /** A view of the frame whose rows hold this display's signal. */
    LinearPicture signalOf(HdrFrame frame) {
        return new MappedPicture(lightOf(frame), primaries, new SignalEncoder(primaries, transfer, 1));
    }

    /** A view of the frame in this display's primaries, within its peak. */
    LinearPicture lightOf(HdrFrame frame) {
        LinearPicture light = frame.linear(primaries);
        return fit == null ? light : fit.apply(light);
    }

    Transfer transfer() {
        return transfer;
    }
}
