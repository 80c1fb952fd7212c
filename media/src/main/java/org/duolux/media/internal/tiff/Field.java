package org.duolux.media.internal.tiff;

/** The fields of a directory that matter here, in the order of their tags. */
enum Field {
    IMAGE_WIDTH(256),
    IMAGE_LENGTH(257),
    BITS_PER_SAMPLE(258),
    COMPRESSION(259),
    PHOTOMETRIC_INTERPRETATION(262),
    FILL_ORDER(266),
    IMAGE_DESCRIPTION(270),
    STRIP_OFFSETS(273),
    ORIENTATION(274),
    SAMPLES_PER_PIXEL(277),
    ROWS_PER_STRIP(278),
    STRIP_BYTE_COUNTS(279),
    X_RESOLUTION(282),
    Y_RESOLUTION(283),
    PLANAR_CONFIGURATION(284),
    RESOLUTION_UNIT(296),
    PREDICTOR(317),
    WHITE_POINT(318),
    PRIMARY_CHROMATICITIES(319),
    TILE_WIDTH(322),
    TILE_LENGTH(323),
    TILE_OFFSETS(324),
    TILE_BYTE_COUNTS(325),
    SAMPLE_FORMAT(339),
    ICC_PROFILE(34_675),
    SAMPLE_TO_NITS(37_439);

    private final int tag;

    Field(int tag) {
        this.tag = tag;
    }

    int tag() {
        return tag;
    }
}
