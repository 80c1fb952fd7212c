package org.duolux.format.internal.payload;

import org.jspecify.annotations.Nullable;

/** The parts that this version knows. A decoder skips an unknown type from {@link #FIRST_SKIPPABLE} up. */
public enum PartType {
    SEQUENCE(1),
    RECONSTRUCTION(2),
    CHROMA_SCALE(3),
    COLOUR_SLICE(4),
    COLOUR_ADJUSTMENT(5),
    FILTERS(6),
    RESIDUAL_STEPS(7),
    RESIDUAL_PACKET(8),
    CORRECTIONS(9),
    DEBANDING(10),
    LUMA_OFFSETS(11),
    LUMA_CURVE(12),
    CLASSED_FILTERS(13),
    NEIGHBOURS(14),
    MASTER_FORMAT(128),
    LIGHT_LEVEL(129);

    public static final int FIRST_SKIPPABLE = 128;

    private final int code;

    PartType(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }

    /** The first version of the format that has this part. */
    int version() {
        return code >= DEBANDING.code && code < FIRST_SKIPPABLE ? 2 : 1;
    }

    public static @Nullable PartType of(int code) {
        for (PartType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        return null;
    }
}
