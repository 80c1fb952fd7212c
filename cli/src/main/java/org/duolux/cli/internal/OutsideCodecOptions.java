package org.duolux.cli.internal;

import java.util.ArrayList;
import java.util.List;
import org.duolux.bench.internal.Curves;
import picocli.CommandLine.Option;

/** One codec that {@code bench} runs as outside programs. */
final class OutsideCodecOptions {
    @Option(names = "--codec", paramLabel = "NAME", required = true, description = "The name of its curve.")
    private String name;

    @Option(
            names = "--encode",
            paramLabel = "COMMAND",
            required = true,
            description = "Codes {in}.y4m, {in}.yuv or {in}.%%04d.exr at {crf} into {out}, with any extension."
                    + " It may also use {width}, {height}, {fps} and {frames}. No shell reads it.")
    private String encode;

    @Option(
            names = "--decode",
            paramLabel = "COMMAND",
            required = true,
            description = "Decodes {in}, with that extension, into {out}.y4m, {out}.yuv or {out}.%%04d.exr.")
    private String decode;

    @Option(
            names = "--codec-crf",
            paramLabel = "N",
            split = ",",
            description = "The values of {crf}. Default: those of --anchor-crf.")
    private List<Double> crfs = new ArrayList<>();

    @Option(
            names = "--codec-version",
            paramLabel = "COMMAND",
            description = "Prints its version, on the first line, for the report.")
    private String version = "";

    Curves.Outside toOutside(List<Double> usualCrfs) {
        return new Curves.Outside(
                name,
                NestedOptions.words(encode),
                NestedOptions.words(decode),
                NestedOptions.words(version),
                crfs.isEmpty() ? usualCrfs : crfs);
    }
}
