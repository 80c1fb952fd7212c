package org.duolux.encoder.internal.pipeline;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.duolux.encoder.EncoderSettings;

/**
 * The coding tools that can be left out. {@code -Dduolux.without=filter,codec-tuning} leaves some out of every encode,
 * to measure what they contribute; it is no part of the API.
 */
public enum Tool {
    /** QP offsets from the slope of the inverse curve. */
    SLOPE_OFFSETS,
    /** The restoration filter. */
    FILTER,
    /** The video encoder's parameters that differ from its preset's. */
    CODEC_TUNING,
    /** Fitting the colour table to a base that we did not make. */
    TABLE_FIT,
    RESIDUAL,
    /** Choosing the residual by region and by group of pictures; without this it is always on. */
    REGIONS,
    EDGE_REPAIR;

    /** The tools that these settings use. */
    public static Set<Tool> chosenBy(EncoderSettings settings) {
        Set<Tool> tools = EnumSet.allOf(Tool.class);
        if (settings.method() == EncoderSettings.Method.PUBLISHED) {
            tools.retainAll(Set.of(RESIDUAL));
        }
        if (settings.tunePsnr()) {
            tools.remove(EDGE_REPAIR);
        }
        if (settings.layers() == 1) {
            tools.remove(RESIDUAL);
        }
        Pattern.compile(",")
                .splitAsStream(System.getProperty("duolux.without", ""))
                .filter(name -> !name.isEmpty())
                .forEach(name ->
                        tools.remove(valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'))));
        return tools;
    }
}
