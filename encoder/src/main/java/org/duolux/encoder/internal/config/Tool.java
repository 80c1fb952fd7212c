package org.duolux.encoder.internal.config;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.Restoration;

/** The parts of the encoder that can be left out. A method is a choice of them. */
public enum Tool {
    /** JND luma fitted to the contrast sensitivity function; without this, to the CIE's thresholds. */
    CSF_LUMA,
    /** Sending the known inverse of a base that we made; without this, the model is always fitted. */
    KNOWN_INVERSE,
    /** A fitted curve with few knots, sent when a change pays; without this, every bin is sent for every picture. */
    SPARSE_CURVE,
    /** QP offsets from the slope of the inverse curve. */
    SLOPE_OFFSETS,
    /** The restoration filters. */
    FILTER,
    /** Their taps in the pictures before and after. */
    MOTION,
    DEBANDING,
    /** The video encoder's parameters that differ from its preset's. */
    CODEC_TUNING,
    /** Fitting the colour table to a base that we did not make. */
    TABLE_FIT,
    RESIDUAL,
    /** Residual steps that are equally visible, at a quality of their own; without this, 2 codes at the base's. */
    VISIBLE_STEPS,
    /** Choosing the residual by region and by group of pictures; without this it is always on. */
    REGIONS,
    EDGE_REPAIR;

    /** The tools that these settings use. */
    public static Set<Tool> chosenBy(EncoderSettings settings) {
        Set<Tool> tools =
                switch (settings.method()) {
                    case DEFAULT -> EnumSet.allOf(Tool.class);
                    case PUBLISHED -> EnumSet.of(RESIDUAL);
                };
        if (settings.tunePsnr()) {
            tools.remove(EDGE_REPAIR);
        }
        if (settings.restoration() == Restoration.OFF) {
            tools.remove(FILTER);
        }
        if (settings.restoration() != Restoration.MOTION) {
            tools.remove(MOTION);
        }
        if (settings.layers() == 1) {
            tools.removeAll(Set.of(RESIDUAL, DEBANDING));
        } else if (settings.formatVersion() == 1) {
            // The inverse of our own rendering needs luma offsets.
            tools.removeAll(Set.of(KNOWN_INVERSE, DEBANDING));
        }
        Pattern.compile(",")
                .splitAsStream(settings.without())
                .filter(name -> !name.isEmpty())
                .forEach(name ->
                        tools.remove(valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'))));
        return tools;
    }

    public boolean isIn(EncoderSettings settings) {
        return chosenBy(settings).contains(this);
    }
}
