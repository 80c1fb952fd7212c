package org.duolux.cli.internal;

import org.duolux.media.internal.output.OutputFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --format}. */
final class FormatOption {
    enum Name {
        RAW,
        Y4M,
        PFS
    }

    @Option(
            names = "--format",
            paramLabel = "F",
            description = "raw (planar little-endian float R, G, B), y4m or pfs, whatever the name of OUT.")
    private @Nullable Name name;

    /** @throws IllegalArgumentException if none was given and the output's name does not tell */
    OutputFormat of(String output) {
        return name == null ? OutputFormat.named(output) : OutputFormat.valueOf(name.name());
    }
}
