package org.duolux.tone.internal.operator;

import java.util.List;

/**
 * A display in a lit room (Mantiuk, Daly and Kerofsky 2008).
 *
 * @param lux the light that falls on the screen
 * @param reflectance the share of that light that the screen gives back
 */
record DisplayModel(double gamma, double peakNits, double blackNits, double lux, double reflectance) {
    /** The displays that the authors' program knows. */
    enum Preset {
        LCD(2.2, 200, 0.8, 60, 0.01),
        LCD_OFFICE(2.2, 100, 0.8, 400, 0.01),
        LCD_BRIGHT(2.6, 500, 0.5, 10, 0.01),
        CRT(2.2, 80, 1, 60, 0.02);

        private final double gamma;
        private final double peakNits;
        private final double blackNits;
        private final double lux;
        private final double reflectance;

        Preset(double gamma, double peakNits, double blackNits, double lux, double reflectance) {
            this.gamma = gamma;
            this.peakNits = peakNits;
            this.blackNits = blackNits;
            this.lux = lux;
            this.reflectance = reflectance;
        }
    }

    static DisplayModel of(MethodParameters parameters) {
        Preset preset = parameters.choice("display", List.of(Preset.values()));
        double peak = parameters.number("peak", preset.peakNits, 10, 10_000);
        return new DisplayModel(
                parameters.number("gamma", preset.gamma, 1, 3),
                peak,
                parameters.number("black", preset.blackNits, 0.0001, peak / 2),
                parameters.number("lux", preset.lux, 0, 100_000),
                parameters.number("reflectance", preset.reflectance, 0, 0.5));
    }

    /** The light that reaches the eye for a signal from 0 to 1. */
    double nits(double signal) {
        return Math.pow(signal, gamma) * (peakNits - blackNits) + blackNits + reflectance * lux / Math.PI;
    }

    /** The contrast that is left, in log10 units. */
    double decades() {
        return Math.log10(nits(1) / nits(0));
    }
}
