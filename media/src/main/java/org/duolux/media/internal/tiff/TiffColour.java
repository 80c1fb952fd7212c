package org.duolux.media.internal.tiff;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.image.still.Chromaticities;
import org.duolux.media.internal.image.still.IccProfile;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/** What a directory states about colour. */
final class TiffColour {
    static final int RGB = 2;
    static final int BLACK_IS_ZERO = 1;
    static final int LOG_L = 32_844;
    static final int LOG_LUV = 32_845;

    /** TIFF has no field that can name PQ or HLG, so our files name their transfer in the description. */
    private static final String TRANSFER_KEY = "transfer=";

    private static final int WHITE_NUMBERS = 2;

    private TiffColour() {}

    static String describe(Transfer transfer) {
        return TRANSFER_KEY + transfer.name().toLowerCase(Locale.ROOT);
    }

    static Tags read(Directory directory, int photometric, SampleLayout layout) throws IOException {
        double[] nits = directory.numbers(Field.SAMPLE_TO_NITS);
        Tags scale = new Tags(null, null, nits.length == 1 ? nits[0] : null, null, null);
        if (layout.kind() == SampleLayout.Kind.LOG_LUV) {
            return Tags.colour(photometric == LOG_LUV ? Primaries.XYZ : null, Transfer.LINEAR)
                    .or(scale);
        }
        Tags stated = IccProfile.read(directory.bytes(Field.ICC_PROFILE))
                .or(Tags.colour(primaries(directory), describedTransfer(directory)))
                .or(scale);
        if (layout.kind() == SampleLayout.Kind.UNSIGNED) {
            return stated.or(Tags.forIntegers(layout.bits()));
        }
        // Programs attach their usual sRGB profile to linear floats.
        return stated.transfer() != null && stated.transfer().isAbsolute() ? stated : Tags.LINEAR.or(stated);
    }

    private static @Nullable Primaries primaries(Directory directory) throws IOException {
        double[] colours = directory.numbers(Field.PRIMARY_CHROMATICITIES);
        double[] white = directory.numbers(Field.WHITE_POINT);
        if (colours.length != Chromaticities.COUNT - WHITE_NUMBERS || white.length != WHITE_NUMBERS) {
            return null;
        }
        return Chromaticities.toPrimaries(DoubleStream.concat(Arrays.stream(colours), Arrays.stream(white))
                .toArray());
    }

    private static @Nullable Transfer describedTransfer(Directory directory) throws IOException {
        String description = StandardCharsets.ISO_8859_1
                .decode(directory.bytes(Field.IMAGE_DESCRIPTION))
                .toString();
        return Arrays.stream(Transfer.values())
                .filter(transfer -> description.equals(describe(transfer) + '\0'))
                .findFirst()
                .orElse(null);
    }
}
