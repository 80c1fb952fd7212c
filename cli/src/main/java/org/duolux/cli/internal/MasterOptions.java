package org.duolux.cli.internal;

import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.media.Master;
import org.duolux.media.TransferFunction;
import org.duolux.media.internal.FrameRange;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** What the user may say of a master. */
final class MasterOptions {
    private final OptionTable<Master> table = selection()
            .add(
                    "--nits",
                    "K",
                    Double.class,
                    Master::nits,
                    "The cd/m2 that 1.0 stands for in linear files. Default: what the file states, else 100.")
            .add(
                    "--primaries",
                    "P",
                    Primaries.class,
                    Master::primaries,
                    "bt709, bt2020, p3, ap0, ap1 or xyz, in place of the input's tag.")
            .add(
                    "--transfer",
                    "T",
                    TransferFunction.class,
                    Master::transfer,
                    "pq, hlg, linear, srgb or bt709, in place of the input's tag.")
            .add(
                    "--matrix",
                    "M",
                    Master.Matrix.class,
                    Master::matrix,
                    "bt2020, bt709, bt601 or rgb, in place of a video's tag.")
            .add("--range", "R", Master.Range.class, Master::range, "limited or full, in place of the input's tag.")
            .add(
                    "--raw",
                    "WxH:FORMAT",
                    String.class,
                    Master::raw,
                    "The size and the pixel format of a .yuv file, such as 1920x1080:yuv420p10le.")
            .add(
                    "--fps",
                    "R",
                    Rational.class,
                    Master::frameRate,
                    "The frame rate of stills, such as 25 or 24000/1001. Default: what the file states, else 24.")
            .add("--layer", "NAME", String.class, Master::layer, "The layer or part of an EXR file to read.");

    @Mixin
    final CommandSpec options = table.spec();

    /** The options that choose a part of any input, and its size. */
    static OptionTable<Master> selection() {
        return new OptionTable<Master>()
                .add(
                        "--frames",
                        "A:B",
                        FrameRange.class,
                        MasterOptions::frames,
                        "Only frames A to B, both included, counted from 0.")
                .add(
                        "--start",
                        "T",
                        String.class,
                        Master::start,
                        "Start the picture and the sound here: seconds, h:m:s, or a timecode h:m:s:f.")
                .add("--end", "T", String.class, Master::end, "Stop before this time, which is written as for --start.")
                .add(
                        "--crop",
                        "W:H:X:Y",
                        Master.Region.class,
                        Master::crop,
                        "Only this part of the picture, with its top left corner at X and Y.")
                .add(
                        "--size",
                        "WxH",
                        Master.Size.class,
                        Master::size,
                        "Scale to this size, after any crop. -2 for a side keeps the shape.")
                .add(
                        "--deinterlace",
                        "D",
                        Master.Deinterlace.class,
                        Master::deinterlace,
                        "auto makes a frame of each interlaced one, fields makes two, and off none. Default: auto.");
    }

    Master of(String input) {
        return table.applyTo(Master.of(input));
    }

    boolean anyGiven() {
        return options.options().stream().anyMatch(option -> table.isGiven(option.longestName()));
    }

    private static Master frames(Master master, FrameRange range) {
        return master.frames(range.first(), range.last());
    }
}
