package org.duolux.media.internal.image;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.exr.ExrReader;
import org.duolux.media.internal.exr.ExrWriter;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.StillWriter;
import org.duolux.media.internal.pfm.PfmReader;
import org.duolux.media.internal.pfm.PfmWriter;

/** The image formats: how each is named and recognized, and what reads and writes it. */
enum ImageFormat {
    EXR("OpenEXR", List.of("exr", "sxr", "mxr"), List.of("v/1\1"), List.of(Transfer.LINEAR)),
    PFM("PFM", List.of("pfm"), List.of("PF", "Pf"), List.of(Transfer.LINEAR));

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> extensions;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> signatures;

    @SuppressWarnings("ImmutableEnumChecker")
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
        };
    }

    StillWriter newWriter() {
        return switch (this) {
            case EXR -> new ExrWriter();
            case PFM -> new PfmWriter();
        };
    }
}
