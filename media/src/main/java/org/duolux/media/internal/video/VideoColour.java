package org.duolux.media.internal.video;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.colour.ColourNames;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.jspecify.annotations.Nullable;

/**
 * Decides how each frame of a video stands for light. The user's word comes first, then the container's, and then the
 * bitstream's, with a notice where those two disagree.
 */
public final class VideoColour {
    private static final int UNSPECIFIED = ColourTags.UNSPECIFIED;

    /** Two code points for one matrix. */
    private static final int BT470 = 5;

    private static final int BT601 = 6;

    /** The range is treated as a fourth code point, with these values. */
    public static final int LIMITED = 1;

    public static final int FULL = 3;

    private final String name;
    private final Stated container;
    private final InputOptions options;
    private @Nullable Stated first;
    private @Nullable Stated last;
    private ColourTags tags = ColourTags.NONE;

    /** What a container or a bitstream says, as code points of ITU-T H.273. Any may be unspecified. */
    public record Stated(int primaries, int transfer, int matrix, int range) {
        public static final Stated NOTHING = new Stated(UNSPECIFIED, UNSPECIFIED, UNSPECIFIED, UNSPECIFIED);

        /** Zero is a field that nobody filled in. Whether the planes are R'G'B' shows in their format. */
        public Stated {
            primaries = primaries == 0 ? UNSPECIFIED : primaries;
            transfer = transfer == 0 ? UNSPECIFIED : transfer;
            matrix = matrix == 0 ? UNSPECIFIED : matrix == BT470 ? BT601 : matrix;
        }

        boolean isHdr() {
            return transfer == ColourTags.HDR10.transfer() || transfer == ColourTags.HLG.transfer();
        }
    }

    public VideoColour(String name, Stated container, InputOptions options) {
        this.name = name;
        this.container = container;
        this.options = options;
    }

    /**
     * The tags of the next frame, with the user's matrix and range.
     *
     * @param rgb whether its pixel format is R'G'B'
     */
    public ColourTags tags(Stated bitstream, boolean rgb) {
        if (!bitstream.equals(last)) {
            first = first == null ? bitstream : first;
            last = bitstream;
            tags = resolve(bitstream, first, rgb);
        }
        return tags;
    }

    private ColourTags resolve(Stated now, Stated start, boolean rgb) {
        // A container describes only the start of a stream. And one that calls HDR video SDR has its muxer's defaults.
        boolean containerRules =
                now.equals(start) && !(now.isHdr() && !container.isHdr() && container.transfer != UNSPECIFIED);
        var choice = new Choice(now, containerRules, now.equals(start));
        Master.Matrix matrix = options.samples().matrix();
        Master.Range range = options.samples().range();
        int statedRange = choice.of(Stated::range, "range", code -> code == FULL ? "full" : "limited", range);
        return new ColourTags(
                choice.of(Stated::primaries, "primaries", ColourNames::primaries, options.primaries()),
                choice.of(Stated::transfer, "transfer", ColourNames::transfer, options.transfer()),
                matrix != null
                        ? codeOf(matrix)
                        : rgb ? ColourTags.RGB_MATRIX : choice.of(Stated::matrix, "matrix", ColourNames::matrix, null),
                range != null ? range == Master.Range.FULL : statedRange == FULL || (rgb && statedRange != LIMITED));
    }

    private static int codeOf(Master.Matrix matrix) {
        return switch (matrix) {
            case BT2020 -> ColourTags.HDR10.matrix();
            case BT709 -> ColourTags.SDR.matrix();
            case BT601 -> BT601;
            case RGB -> ColourTags.RGB_MATRIX;
        };
    }

    /** Chooses between the container and the bitstream, field by field. */
    private final class Choice {
        private final Stated bitstream;
        private final boolean containerRules;
        private final boolean atStart;

        Choice(Stated bitstream, boolean containerRules, boolean atStart) {
            this.bitstream = bitstream;
            this.containerRules = containerRules;
            this.atStart = atStart;
        }

        int of(ToIntFunction<Stated> field, String option, IntFunction<String> title, @Nullable Object given) {
            int outer = field.applyAsInt(container);
            int inner = field.applyAsInt(bitstream);
            if (outer == UNSPECIFIED || inner == UNSPECIFIED) {
                return outer == UNSPECIFIED ? inner : outer;
            }
            if (outer != inner && given == null && atStart) {
                options.notices()
                        .accept(name + ": the container gives its " + option + " as " + title.apply(outer)
                                + ", but the bitstream as " + title.apply(inner) + "; taking the "
                                + (containerRules ? "container" : "bitstream") + "'s (see --" + option + ")");
            }
            return containerRules ? outer : inner;
        }
    }

    /**
     * How a master's frame with these tags stands for light, with the user's transfer, primaries and unit. It never
     * guesses a transfer function.
     */
    public static SignalFormat signal(String name, ColourTags tags, InputOptions options) throws InvalidMediaException {
        Transfer transfer = transfer(name, tags, options);
        Primaries primaries = options.primaries() != null ? options.primaries() : tags.knownPrimaries();
        if (primaries == null) {
            primaries = transfer.isAbsolute() ? Primaries.BT2020 : Primaries.BT709;
            options.notices()
                    .accept(name + ": "
                            + (tags.primaries() == UNSPECIFIED
                                    ? "no primaries are stated"
                                    : "its primaries have " + ColourNames.primaries(tags.primaries()))
                            + "; taking " + (transfer.isAbsolute() ? "BT.2020" : "BT.709") + " (see --primaries)");
        }
        YCbCrMatrix usual = ColourTags.usualMatrix(primaries);
        if (tags.matrix() == UNSPECIFIED && tags.primaries() != UNSPECIFIED) {
            options.notices()
                    .accept(name + ": no matrix is stated; taking "
                            + (usual == YCbCrMatrix.BT709 ? "BT.709" : "BT.2020") + " (see --matrix)");
        }
        if (!transfer.isAbsolute() && options.nitsPerUnit() == null) {
            options.notices().accept(name + ": taking white as 100 cd/m2 (see --nits)");
        }
        return new SignalFormat(
                tags.knownMatrix(name, usual),
                tags.fullRange(),
                transfer,
                Aces.adapted(primaries),
                Objects.requireNonNullElse(options.nitsPerUnit(), InputOptions.DEFAULT_NITS_PER_UNIT));
    }

    private static Transfer transfer(String name, ColourTags tags, InputOptions options) throws InvalidMediaException {
        Transfer transfer = options.transfer() != null ? options.transfer() : tags.knownTransfer();
        if (transfer == null) {
            throw new InvalidMediaException(
                    name,
                    tags.transfer() == UNSPECIFIED
                            ? "the video does not state its transfer function; give --transfer pq or --transfer hlg"
                            : "its transfer function, " + ColourNames.transfer(tags.transfer())
                                    + ", is not supported; expected PQ or HLG, or give --transfer"
                                    + " if its tags are wrong");
        }
        if (options.transfer() == null && (transfer == Transfer.BT709 || transfer == Transfer.SRGB)) {
            throw new InvalidMediaException(
                    name,
                    "it is SDR video, and an HDR master was expected; pass it as --sdr beside a "
                            + "master, make HDR of it with duolux expand, or give --transfer if its tags are wrong");
        }
        return transfer;
    }
}
