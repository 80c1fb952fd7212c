package org.duolux.metrics.internal.clip;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** What can be measured. Each metric yields one or more {@link Figure}s. */
public enum Metric {
    VDP,
    PU_PSNR,
    PU_SSIM,
    DELTA_E,
    FLICKER,
    UQI,
    SNR,
    MPSNR,
    HDR_VQM,
    WPSNR,
    PQ_PSNR,
    DE100,
    PSNR_L100,
    LOG_PSNR,
    DRI,

    /** Both of its pictures are SDR, and hold code values from 0 to 255 in place of light. */
    PSNR,

    /** The same. */
    SSIM,

    /** Its test picture is SDR, and holds BT.709 code values from 0 to 255 in place of light. */
    TMQI;

    /** What is measured unless the user chooses: visibility, and its blind spots of gain, colour and time. */
    public static final Set<Metric> USUAL = Set.of(VDP, PU_PSNR, PU_SSIM, DELTA_E, FLICKER);

    /** Those that compare two SDR clips. */
    public static final Set<Metric> SDR = Set.of(PSNR, SSIM);

    /** Whether it compares two clips of light, as all do but those that read SDR code values. */
    public boolean isForHdr() {
        return this != TMQI && !SDR.contains(this);
    }

    /** The name on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * A new set of the metrics with these names. The name {@code all} stands for every one that takes two HDR clips.
     *
     * @throws IllegalArgumentException if a name is unknown
     */
    public static Set<Metric> ofKeys(List<String> keys) {
        Set<Metric> metrics = EnumSet.noneOf(Metric.class);
        for (String key : keys) {
            metrics.addAll(
                    key.equals("all")
                            ? Stream.of(values()).filter(Metric::isForHdr).toList()
                            : Set.of(ofKey(key)));
        }
        return metrics;
    }

    private static Metric ofKey(String key) {
        List<String> keys = Stream.of(values()).map(Metric::key).toList();
        if (!keys.contains(key)) {
            throw new IllegalArgumentException("'" + key + "' is not one of the metrics " + String.join(", ", keys));
        }
        return values()[keys.indexOf(key)];
    }

    public List<Figure> figures() {
        return Stream.of(Figure.values())
                .filter(figure -> figure.metric() == this)
                .toList();
    }
}
