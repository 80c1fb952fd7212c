package org.duolux.cli.internal;

import java.nio.file.Path;
import org.duolux.tone.ToneMapping;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The choice of tone mapper. */
final class ToneOptions {
    @Option(
            names = "--tmo",
            paramLabel = "NAME[:K=V,..]",
            description = "The tone mapper: default, reinhard02, reinhard02-local, drago03, durand02, fattal02, "
                    + "pattanaik00, mantiuk06, mantiuk06-eq, mantiuk08, mai11, exposure, bt2390, or a .cube file. "
                    + "The default takes exposure, contrast, saturation, roll-off, white and peak. "
                    + "mantiuk08 takes display, peak, black, gamma, lux and reflectance, among others.")
    private String name = ToneMapping.DEFAULT.toString();

    @Option(
            names = "--coherency",
            paramLabel = "global|zonal",
            description = "Keep each shot's relative brightness under --tmo. It takes one more pass.")
    private ToneMapping.@Nullable Coherency coherency;

    @Option(
            names = "--shots",
            paramLabel = "FILE",
            description = "Adjust the default mapping shot by shot. Each line is like '120 exposure=-0.5'.")
    private @Nullable Path shots;

    ToneMapping mapping() {
        ToneMapping mapping =
                shots == null ? ToneMapping.of(name) : ToneMapping.of(name).shots(shots);
        return coherency == null ? mapping : mapping.coherency(coherency);
    }
}
