package org.duolux.format.internal.payload;

import java.util.OptionalInt;
import org.duolux.format.internal.prediction.Corrections;
import org.jspecify.annotations.Nullable;

/**
 * The HDR data of one picture, with every parameter that is in force for it.
 *
 * @param key whether it stands without the payloads before it
 * @param fingerprint that of the decoded base picture
 * @param residual present exactly when this picture has a residual
 * @param corrections as {@link Corrections} codes them
 * @param neighbours the fingerprint of the pictures before and after, where a bound rests on them
 */
public record Payload(
        boolean key,
        int fingerprint,
        StreamState parameters,
        @Nullable ResidualPacket residual,
        byte @Nullable [] corrections,
        OptionalInt neighbours) {
    /** One that names no neighbours. */
    public Payload(
            boolean key,
            int fingerprint,
            StreamState parameters,
            @Nullable ResidualPacket residual,
            byte @Nullable [] corrections) {
        this(key, fingerprint, parameters, residual, corrections, OptionalInt.empty());
    }
}
