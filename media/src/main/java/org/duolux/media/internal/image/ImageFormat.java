package org.duolux.media.internal.image;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.dpx.DpxReader;
import org.duolux.media.internal.dpx.DpxWriter;
import org.duolux.media.internal.exr.ExrReader;
import org.duolux.media.internal.exr.ExrWriter;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.StillWriter;
import org.duolux.media.internal.jpeg.JpegReader;
import org.duolux.media.internal.pfm.PfmReader;
import org.duolux.media.internal.pfm.PfmWriter;
import org.duolux.media.internal.png.PngReader;
import org.duolux.media.internal.png.PngWriter;
import org.duolux.media.internal.radiance.RadianceReader;
import org.duolux.media.internal.radiance.RadianceWriter;
import org.duolux.media.internal.tiff.TiffReader;
import org.duolux.media.internal.tiff.TiffWriter;

/** The image formats: how each is named and recognized, and what reads and writes it. */
@SuppressWarnings("ImmutableEnumChecker") // The lists are immutable.
enum ImageFormat {
    EXR("OpenEXR", List.of("exr", "sxr", "mxr"), List.of("v/1\1"), List.of(Transfer.LINEAR)),
    PFM("PFM", List.of("pfm"), List.of("PF", "Pf"), List.of(Transfer.LINEAR)),
    RADIANCE("Radiance", List.of("hdr", "pic", "rgbe", "xyze"), List.of("#?"), List.of(Transfer.LINEAR)),
    TIFF(
            "TIFF",
            List.of("tif", "tiff"),
            List.of("II*\0", "MM\0*", "II+\0", "MM\0+"),
            List.of(Transfer.LINEAR, Transfer.PQ, Transfer.HLG, Transfer.SRGB, Transfer.BT709)),
    PNG(
            "PNG",
            List.of("png"),
            List.of("\211PNG\r\n\032\n"),
            List.of(Transfer.PQ, Transfer.HLG, Transfer.SRGB, Transfer.BT709)),
    DPX("DPX", List.of("dpx"), List.of("SDPX", "XPDS"), List.of(Transfer.PQ, Transfer.HLG, Transfer.BT709)),
    JPEG("JPEG", List.of("jpg", "jpeg"), List.of("\377\330\377"), List.of());

    private final String title;

    private final List<String> extensions;
    private final List<String> signatures;
    private final List<Transfer> writtenTransfers;

    ImageFormat(String title, List<String> extensions, List<String> signatures, List<Transfer> writtenTransfers) {
        this.title = title;
        this.extensions = extensions;
        this.signatures = signatures;
        this.writtenTransfers = writtenTransfers;
    }

    /** The format that a file's extension names, in either case. */
    static Optional<ImageFormat> named(String file) {
        String lowerCase = file.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> format.extensions.stream().anyMatch(end -> lowerCase.endsWith('.' + end)))
                .findFirst();
    }

    /** The format whose signature starts {@code head}, which is a file's first bytes read as Latin-1. */
    static Optional<ImageFormat> signed(String head) {
        return Arrays.stream(values())
                .filter(format -> format.signatures.stream().anyMatch(head::startsWith))
                .findFirst();
    }

    String title() {
        return title;
    }

    /** The transfers that can be written, the usual one first; none for a format that is only read. */
    List<Transfer> writtenTransfers() {
        return writtenTransfers;
    }

    StillReader newReader() {
        return switch (this) {
            case EXR -> new ExrReader();
            case PFM -> new PfmReader();
            case RADIANCE -> new RadianceReader();
            case TIFF -> new TiffReader();
            case PNG -> new PngReader();
            case DPX -> new DpxReader();
            case JPEG -> new JpegReader();
        };
    }

    StillWriter newWriter() {
        return switch (this) {
            case EXR -> new ExrWriter();
            case PFM -> new PfmWriter();
            case RADIANCE -> new RadianceWriter();
            case TIFF -> new TiffWriter();
            case PNG -> new PngWriter();
            case DPX -> new DpxWriter();
            case JPEG -> throw new IllegalStateException(title + " is only read");
        };
    }
}
