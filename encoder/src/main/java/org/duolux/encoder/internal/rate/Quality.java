package org.duolux.encoder.internal.rate;

/** What a constant rate factor asks of the HDR picture, in the PU21 units of {@link Visibility}. */
public record Quality(double crf) {
    /**
     * What an 8-bit code of an SDR base is taken to be worth. The video encoder then gets the rate factor unchanged.
     */
    private static final double UNITS_PER_SDR_CODE = 2;

    /** What 16 codes of a 12-bit base are taken to be worth. */
    private static final double UNITS_PER_DIRECT_CODE = 4;

    /** Below this rate factor the base nears its own rounding, and the residual has to take over. */
    private static final double BASE_RUNS_OUT_CRF = 10;

    private static final double TAKE_OVER_SLOPE = 2;

    /** Lee and Kim 2008 code the residual at 0.77 QP + 13.42. Their slope stays; the offset is measured. */
    private static final double RESIDUAL_QP_SLOPE = 0.77;

    private static final double RESIDUAL_QP_OFFSET = 10.5;

    /** x264 codes a typical picture about this many QP above its rate factor. */
    private static final double QP_ABOVE_CRF = 5;

    /** The quantizer step: H.264's is 1 at QP 4 and doubles every 6. */
    public double step() {
        return UNITS_PER_SDR_CODE * Math.pow(2, (crf + QP_ABOVE_CRF - 4) / 6);
    }

    /** The mean squared error that such a quantizer leaves. */
    public double distortion() {
        return step() * step() / 12;
    }

    /** The squared error, summed over pixels, that one bit buys: the slope of D = σ² 2^(-2R). */
    public double lambda() {
        return 2 * Math.log(2) * distortion();
    }

    /** The quality asked of the residual. It falls faster where the base can no longer follow. */
    public Quality ofResidual() {
        double qp = RESIDUAL_QP_SLOPE * (crf + QP_ABOVE_CRF) + RESIDUAL_QP_OFFSET;
        return new Quality(qp - QP_ABOVE_CRF - TAKE_OVER_SLOPE * Math.max(0, BASE_RUNS_OUT_CRF - crf));
    }

    /** The usual worth of a base's code, on the scale of 8 bits. */
    public static double unitsPerCode(int layers) {
        return layers == 1 ? UNITS_PER_DIRECT_CODE : UNITS_PER_SDR_CODE;
    }

    /** The change of QP that makes up for noise being amplified by the root of {@code squaredGain}. */
    public static float qpOffsetFor(double squaredGain) {
        return (float) (-3 / Math.log(2) * Math.log(squaredGain));
    }
}
