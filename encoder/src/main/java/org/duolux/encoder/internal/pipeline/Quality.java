package org.duolux.encoder.internal.pipeline;

import org.duolux.encoder.internal.analysis.Visibility;

/** What a constant rate factor asks of the HDR picture, in the PU21 units of {@link Visibility}. */
public record Quality(double crf) {
    /** What a base code is taken to be worth when the rate factor is handed to the video encoder unchanged. */
    public static final double UNITS_PER_CODE = 2;

    /** x264 codes a typical picture about this many QP above its rate factor. */
    private static final double QP_ABOVE_CRF = 5;

    /** The quantizer step: H.264's is 1 at QP 4 and doubles every 6. */
    public double step() {
        return UNITS_PER_CODE * Math.pow(2, (crf + QP_ABOVE_CRF - 4) / 6);
    }

    /** The mean squared error that such a quantizer leaves. */
    public double distortion() {
        return step() * step() / 12;
    }

    /** The squared error, summed over pixels, that one bit buys: the slope of D = σ² 2^(-2R). */
    public double lambda() {
        return 2 * Math.log(2) * distortion();
    }
}
