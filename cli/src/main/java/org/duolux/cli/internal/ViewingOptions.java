package org.duolux.cli.internal;

import org.duolux.media.internal.UsageException;
import org.duolux.metrics.internal.vdp.ViewingConditions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The viewing conditions for HDR-VDP. */
final class ViewingOptions {
    @Option(
            names = "--distance",
            paramLabel = "METRES",
            description = "The viewing distance for HDR-VDP. Default: 0.5.")
    private double distanceMetres = ViewingConditions.DEFAULT.distanceMetres();

    @Option(
            names = "--ppd",
            paramLabel = "N",
            description = "Pixels per degree for HDR-VDP. Default: 29.79 at 0.5 m, and in proportion to the distance.")
    private @Nullable Double pixelsPerDegree;

    ViewingConditions toConditions() {
        return UsageException.checking(() -> pixelsPerDegree == null
                ? ViewingConditions.ofDisplay(ViewingConditions.DEFAULT_PIXEL_PITCH_METRES, distanceMetres)
                : new ViewingConditions(pixelsPerDegree, distanceMetres));
    }
}
