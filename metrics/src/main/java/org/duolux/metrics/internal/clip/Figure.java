package org.duolux.metrics.internal.clip;

import java.util.Locale;

/** One number that a metric yields. */
public enum Figure {
    VDP_P75(Metric.VDP, "HDR-VDP, P >= 0.75", "%", 3, Better.LOWER, Pooling.MEAN),
    VDP_P95(Metric.VDP, "HDR-VDP, P >= 0.95", "%", 3, Better.LOWER, Pooling.MEAN),
    PU_PSNR(Metric.PU_PSNR, "PU21-PSNR", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    PU_SSIM(Metric.PU_SSIM, "PU21-SSIM", "", 5, Better.HIGHER, Pooling.MEAN),
    DELTA_E_ITP(Metric.DELTA_E, "Delta E ITP", "", 3, Better.LOWER, Pooling.MEAN),
    FLICKER(Metric.FLICKER, "Flicker", "PU21 units", 3, Better.LOWER, Pooling.ROOT_MEAN_SQUARE),
    UQI(Metric.UQI, "UQI of JND luma", "", 5, Better.HIGHER, Pooling.MEAN),
    SNR(Metric.SNR, "SNR of JND luma", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    MPSNR(Metric.MPSNR, "mPSNR", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    MPSNR_FIRST_STOP(Metric.MPSNR, "mPSNR, first stop", "", 0, Better.NEITHER, Pooling.LOWEST),
    MPSNR_LAST_STOP(Metric.MPSNR, "mPSNR, last stop", "", 0, Better.NEITHER, Pooling.HIGHEST),
    HDR_VQM(Metric.HDR_VQM, "HDR-VQM (PU21 variant)", "", 5, Better.LOWER, Pooling.MEAN),
    WPSNR(Metric.WPSNR, "wPSNR, Y'", "dB", 3, Better.HIGHER, Pooling.MEAN),
    WPSNR_CB(Metric.WPSNR, "wPSNR, Cb", "dB", 3, Better.HIGHER, Pooling.MEAN),
    WPSNR_CR(Metric.WPSNR, "wPSNR, Cr", "dB", 3, Better.HIGHER, Pooling.MEAN),
    PQ_PSNR(Metric.PQ_PSNR, "PQ-PSNR, Y'", "dB", 3, Better.HIGHER, Pooling.MEAN),
    PQ_PSNR_CB(Metric.PQ_PSNR, "PQ-PSNR, Cb", "dB", 3, Better.HIGHER, Pooling.MEAN),
    PQ_PSNR_CR(Metric.PQ_PSNR, "PQ-PSNR, Cr", "dB", 3, Better.HIGHER, Pooling.MEAN),
    DE100(Metric.DE100, "DE100", "dB", 3, Better.HIGHER, Pooling.MEAN),
    PSNR_L100(Metric.PSNR_L100, "PSNR-L100", "dB", 3, Better.HIGHER, Pooling.MEAN),
    LOG_PSNR(Metric.LOG_PSNR, "log-PSNR", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    DRI(Metric.DRI, "DRI, any distortion", "%", 3, Better.LOWER, Pooling.MEAN),
    DRI_LOSS(Metric.DRI, "DRI, contrast lost", "%", 3, Better.LOWER, Pooling.MEAN),
    DRI_AMPLIFICATION(Metric.DRI, "DRI, contrast amplified", "%", 3, Better.LOWER, Pooling.MEAN),
    DRI_REVERSAL(Metric.DRI, "DRI, contrast reversed", "%", 3, Better.LOWER, Pooling.MEAN),
    PSNR(Metric.PSNR, "PSNR, Y'", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    PSNR_CB(Metric.PSNR, "PSNR, Cb", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    PSNR_CR(Metric.PSNR, "PSNR, Cr", "dB", 3, Better.HIGHER, Pooling.DECIBELS),
    SSIM(Metric.SSIM, "SSIM, Y'", "", 5, Better.HIGHER, Pooling.MEAN),
    TMQI(Metric.TMQI, "TMQI", "", 4, Better.HIGHER, Pooling.MEAN),
    TMQI_STRUCTURE(Metric.TMQI, "TMQI, structure", "", 4, Better.HIGHER, Pooling.MEAN),
    TMQI_NATURALNESS(Metric.TMQI, "TMQI, naturalness", "", 4, Better.HIGHER, Pooling.MEAN);

    /** Which way a figure moves as the test comes closer to the reference. */
    public enum Better {
        HIGHER,
        LOWER,
        NEITHER
    }

    private final Metric metric;
    private final String title;
    private final String unit;
    private final int decimals;
    private final Better better;
    private final Pooling pooling;

    Figure(Metric metric, String title, String unit, int decimals, Better better, Pooling pooling) {
        this.metric = metric;
        this.title = title;
        this.unit = unit;
        this.decimals = decimals;
        this.better = better;
        this.pooling = pooling;
    }

    /** The name in JSON, in CSV and in limits. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Metric metric() {
        return metric;
    }

    /** The name for people, with the unit if there is one. */
    public String title() {
        return unit.isEmpty() ? title : title + " (" + unit + ")";
    }

    /** The name for people, without the unit. */
    public String shortTitle() {
        return title;
    }

    public Better better() {
        return better;
    }

    /** A score to as many places as mean something, with a decimal point in every locale. */
    public String format(double score) {
        return String.format(Locale.ROOT, "%." + decimals + "f", score);
    }

    Pooling pooling() {
        return pooling;
    }

    boolean isWorse(double score, double other) {
        return better == Better.HIGHER ? score < other : score > other;
    }
}
