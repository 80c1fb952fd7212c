package org.duolux.media.internal.output;

import java.util.Locale;
import java.util.Set;
import org.duolux.decoder.internal.display.PeakFit;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.Output;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of an output. A null leaves the matter to the format, or else to the source.
 *
 * @param output a file, a pattern, or {@code -} for standard output
 * @param primaries once built, null only where the source's are kept
 * @param nitsPerUnit the cd/m² that 1.0 stands for in relative files
 * @param peakNits the peak of a display to fit the light to
 * @param crf x265's rate factor, for a movie
 * @param startNumber that of a sequence's first image
 */
public record Delivery(
        String output,
        OutputFormat format,
        @Nullable Transfer transfer,
        @Nullable Primaries primaries,
        @Nullable Double nitsPerUnit,
        @Nullable Double peakNits,
        @Nullable Double crf,
        long startNumber,
        boolean overwrite) {
    private static final int MAX_CRF = 51;

    /** The linear image formats that hold negative values, and so any colour in any primaries. */
    private static final Set<String> FLOAT_IMAGES = Set.of("exr", "sxr", "mxr", "pfm", "tif", "tiff");

    /** @throws IllegalArgumentException if a value is out of range, or the format cannot honour it */
    public Delivery {
        checkTransfer(format, transfer);
        boolean dpx =
                format == OutputFormat.IMAGES && OutputFormat.extension(output).equals("dpx");
        if ((format.isVideo() || dpx) && primaries != null && !ColourTags.VIDEO_PRIMARIES.containsKey(primaries)) {
            throw new IllegalArgumentException(
                    (dpx ? "DPX" : "video") + " is written only with --primaries bt2020, p3 or bt709");
        }
        if ((format == OutputFormat.PRORES || format == OutputFormat.PRORES4444)
                && !OutputFormat.extension(output).equals("mov")) {
            throw new IllegalArgumentException("ProRes is written only to a .mov file");
        }
        if (peakNits != null) {
            PeakFit.checkPeak(peakNits);
        }
        if (crf != null && !(format == OutputFormat.MOVIE && crf >= 0 && crf <= MAX_CRF)) {
            throw new IllegalArgumentException(
                    "--crf is for an .mp4 or .mkv output with no --format, and must be from 0 to 51");
        }
        primaries = primaries != null ? primaries : usualPrimaries(output, format, transfer);
    }

    /** @throws UsageException if a value is out of range, or the format cannot honour it */
    public static Delivery of(Output output) {
        if ((output.masterNumbers() || output.startNumber() > 0)
                && (output.format().isPresent() || !ImageSequenceSink.isPattern(output.name()))) {
            throw new UsageException("--start-number is for a sequence of images, such as f.####.exr");
        }
        return UsageException.checking(() -> new Delivery(
                output.name(),
                output.format()
                        .map(named -> OutputFormat.valueOf(named.name()))
                        .orElseGet(() -> OutputFormat.named(output.name())),
                output.transfer().map(named -> Transfer.valueOf(named.name())).orElse(null),
                output.primaries().orElse(null),
                output.nits().orElse(null),
                output.peak().orElse(null),
                output.crf().orElse(null),
                output.startNumber(),
                output.overwrite()));
    }

    public Delivery numberedFrom(long number) {
        return new Delivery(output, format, transfer, primaries, nitsPerUnit, peakNits, crf, number, overwrite);
    }

    /** Whether it is HDR10, which states its light levels before its first picture. */
    public boolean isHdr10() {
        return format == OutputFormat.MOVIE && videoTransfer() == Transfer.PQ;
    }

    /** Image formats check their own. */
    private static void checkTransfer(OutputFormat format, @Nullable Transfer transfer) {
        if (transfer == null || format == OutputFormat.IMAGES) {
            return;
        }
        if (format.isVideo() && !transfer.isAbsolute()) {
            throw new IllegalArgumentException("video is written only with --transfer pq or hlg");
        }
        if (!format.isVideo() && transfer != Transfer.LINEAR) {
            throw new IllegalArgumentException(
                    format.name().toLowerCase(Locale.ROOT) + " is written only with --transfer linear");
        }
    }

    /** A format that clips negative values gets a wide gamut, unless its transfer is one that implies BT.709. */
    private static @Nullable Primaries usualPrimaries(String output, OutputFormat format, @Nullable Transfer transfer) {
        if (transfer == Transfer.SRGB || transfer == Transfer.BT709) {
            return Primaries.BT709;
        }
        boolean floats = format == OutputFormat.IMAGES
                ? FLOAT_IMAGES.contains(OutputFormat.extension(output))
                        && (transfer == null || transfer == Transfer.LINEAR)
                : !format.isVideo();
        return floats ? null : Primaries.BT2020;
    }

    Primaries primariesFor(MasterInfo source) {
        return primaries != null ? Aces.like(source.primaries(), primaries) : source.primaries();
    }

    Transfer videoTransfer() {
        return transfer != null ? transfer : Transfer.PQ;
    }
}
