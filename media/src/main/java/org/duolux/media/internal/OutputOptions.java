package org.duolux.media.internal;

import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How pictures are written.
 *
 * @param nitsPerUnit the cd/m² that 1.0 stands for in relative files
 * @param transfer null for the format's usual one
 * @param overwrite whether an existing file may be replaced
 */
public record OutputOptions(
        double nitsPerUnit,
        @Nullable Transfer transfer,
        Rational frameRate,
        Rational pixelAspect,
        boolean overwrite,
        Workers workers) {
    /** With square pixels. */
    public OutputOptions(
            double nitsPerUnit, @Nullable Transfer transfer, Rational frameRate, boolean overwrite, Workers workers) {
        this(nitsPerUnit, transfer, frameRate, Rational.ONE, overwrite, workers);
    }
}
