package org.duolux.metrics.internal.clip;

import java.util.List;
import java.util.Locale;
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

    /** Its test picture is SDR, and holds BT.709 code values from 0 to 255 in place of light. */
    TMQI;

    /** The name on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The metric of that name. An unknown one is an {@link IllegalArgumentException} that lists the known. */
    public static Metric ofKey(String key) {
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
