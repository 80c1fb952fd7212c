package org.duolux.viewer.internal;

/** The viewer's tone mappers. Each is a global curve, and so costs one look-up a pixel. */
enum DisplayCurve {
    /** Reinhard et al. 2002. */
    PHOTOGRAPHIC("Photographic"),
    /** Drago et al. 2003, with a bias of 0.85. */
    LOGARITHMIC("Logarithmic"),
    /** No mapping: HDR reference white is the display's, and what is brighter clips. */
    LINEAR("Linear");

    static final double REFERENCE_WHITE_NITS = 203;

    private static final double MIDDLE_GREY = 0.18;
    private static final double BIAS_EXPONENT = Math.log(0.85) / Math.log(0.5);

    private final String label;

    DisplayCurve(String label) {
        this.label = label;
    }

    /** Linear display luminance, in which 1 is white. */
    double map(double nits, Levels levels) {
        double relative = nits / levels.keyNits();
        double peak = levels.peakNits() / levels.keyNits();
        return switch (this) {
            case PHOTOGRAPHIC -> {
                double scaled = MIDDLE_GREY * relative;
                double white = Math.max(MIDDLE_GREY * peak, 1);
                yield scaled * (1 + scaled / (white * white)) / (1 + scaled);
            }
            case LOGARITHMIC ->
                Math.log1p(relative)
                        / Math.log10(1 + peak)
                        / Math.log(2 + 8 * Math.pow(Math.min(relative / peak, 1), BIAS_EXPONENT));
            case LINEAR -> nits / REFERENCE_WHITE_NITS;
        };
    }

    @Override
    public String toString() {
        return label;
    }
}
