package org.duolux.decoder.internal.display;

import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Pq;

/**
 * Fits light to a display's peak with the EETF of ITU-R BT.2390. The curve is applied to the largest of a pixel's
 * channels and all three are scaled alike, so that hue and saturation stay and no channel passes the peak.
 */
public final class PeakFit {
    /** A little below this the knee would fall under black. */
    public static final double LOWEST_PEAK_NITS = 20;

    private final double peakNits;
    private final double contentSignal;
    private final double top;
    private final double knee;
    private final CurveTable gainByNits;

    /** @param contentPeakNits the largest channel to tell apart; anything above it, or above PQ's range, is clipped */
    public PeakFit(double peakNits, double contentPeakNits) {
        checkPeak(peakNits);
        if (!(contentPeakNits >= 0)) {
            throw new IllegalArgumentException("the content's peak cannot be " + contentPeakNits + " cd/m2");
        }
        this.peakNits = peakNits;
        this.contentSignal = Pq.encode(Math.max(contentPeakNits, peakNits));
        this.top = Pq.encode(peakNits) / contentSignal;
        this.knee = 1.5 * top - 0.5;
        this.gainByNits = new CurveTable(nits -> nits > 0 ? fit(nits) / nits : 1, (float) Pq.PEAK_NITS);
    }

    /** @throws IllegalArgumentException unless light can be fitted to this peak */
    public static void checkPeak(double peakNits) {
        if (!(peakNits >= LOWEST_PEAK_NITS && peakNits <= Pq.PEAK_NITS)) {
            throw new IllegalArgumentException("a display's peak must be from 20 to 10000 cd/m2, not " + peakNits);
        }
    }

    /** The curve itself, from cd/m² to cd/m²: unchanged up to the knee, then a Hermite spline in PQ. */
    double fit(double nits) {
        double signal = Pq.encode(nits) / contentSignal;
        if (signal >= 1) {
            return peakNits;
        }
        if (signal <= knee) {
            return nits;
        }
        // With the knee where BT.2390 puts it, its spline reduces to this cubic.
        double rest = (1 - signal) / (1 - knee);
        return Pq.decode((top - (top - knee) * rest * rest * rest) * contentSignal);
    }

    /** A view that fits rows as they are read. */
    public LinearPicture apply(LinearPicture picture) {
        return new MappedPicture(picture, picture.primaries(), (red, green, blue, width) -> {
            for (int x = 0; x < width; x++) {
                float largest = Math.max(red[x], Math.max(green[x], blue[x]));
                float gain = gainByNits.apply(largest);
                if (gain * largest > peakNits) {
                    gain = (float) (peakNits / largest);
                }
                red[x] *= gain;
                green[x] *= gain;
                blue[x] *= gain;
            }
        });
    }
}
