package org.duolux.cli.internal;

import org.duolux.format.Primaries;
import org.duolux.media.Output;
import org.duolux.media.TransferFunction;

/** The options that {@code decode} and {@code expand} share for what they write. */
final class OutputOptionTable {
    private OutputOptionTable() {}

    static OptionTable<Output> create(String usualNits, String usualPrimaries) {
        return new OptionTable<Output>()
                .add(
                        "--format",
                        "F",
                        Output.Format.class,
                        Output::format,
                        "raw (planar little-endian float R, G, B), y4m, pfs, or mkv (uncompressed, with "
                                + "colour tags and sound, for a player), whatever the name of OUT; prores "
                                + "(422 HQ) or prores4444 for a .mov file.")
                .add(
                        "--nits",
                        "K",
                        Double.class,
                        Output::nits,
                        "The cd/m2 that 1.0 stands for in linear files. Default: " + usualNits)
                .add(
                        "--primaries",
                        "P",
                        Primaries.class,
                        Output::primaries,
                        "bt709, bt2020, p3, ap0, ap1 or xyz. Default: " + usualPrimaries)
                .add(
                        "--transfer",
                        "T",
                        TransferFunction.class,
                        Output::transfer,
                        "pq or hlg for video, DPX, PNG and TIFF; also srgb or bt709 for PNG and TIFF; "
                                + "linear for floats.");
    }
}
