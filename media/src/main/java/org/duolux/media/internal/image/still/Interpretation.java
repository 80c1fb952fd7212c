package org.duolux.media.internal.image.still;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Origin;

/**
 * How an input is taken: as the user says, or else as the file says, or else by default.
 *
 * @param assumptions the defaults that the user should be told of
 */
public record Interpretation(SampleCoding coding, Rational frameRate, Rational pixelAspect, List<String> assumptions) {
    public static final String SDR_PICTURE = "this is an SDR picture";

    public static Interpretation of(Tags file, InputOptions options) throws BadImageException {
        Tags tags = new Tags(options.primaries(), options.transfer(), options.nitsPerUnit(), options.frameRate(), null)
                .or(file);
        Transfer transfer = tags.transfer();
        if (tags.doubts().transfer() != null) {
            throw new BadImageException("its transfer function, "
                    + tags.doubts().transfer() + ", is not supported; give --transfer if its tags are wrong");
        }
        if (transfer == null) {
            throw new BadImageException(
                    "it does not state a known transfer function; give --transfer pq, hlg, linear, srgb or bt709");
        }
        List<String> assumptions = new ArrayList<>();
        if (options.transfer() == null && (transfer == Transfer.SRGB || transfer == Transfer.BT709)) {
            assumptions.add(SDR_PICTURE + " (--transfer overrides that; duolux expand makes HDR of it)");
        }
        if (tags.doubts().primaries() != null) {
            assumptions.add(tags.doubts().primaries() + " (--primaries changes that)");
        } else if (transfer.isAbsolute() && tags.primaries() == null) {
            assumptions.add("no primaries are stated; taking BT.2020 (--primaries changes that)");
        }
        if (!transfer.isAbsolute() && tags.nitsPerUnit() == null) {
            assumptions.add("no absolute luminance is stated; taking 1.0 as "
                    + Math.round(InputOptions.DEFAULT_NITS_PER_UNIT) + " cd/m² (--nits changes that)");
        }
        var coding = new SampleCoding(
                Aces.adapted(Objects.requireNonNullElse(
                        tags.primaries(), transfer.isAbsolute() ? Primaries.BT2020 : Primaries.BT709)),
                transfer,
                Objects.requireNonNullElse(tags.nitsPerUnit(), InputOptions.DEFAULT_NITS_PER_UNIT));
        return new Interpretation(
                coding,
                Objects.requireNonNullElse(tags.frameRate(), InputOptions.DEFAULT_FRAME_RATE),
                Objects.requireNonNullElse(tags.pixelAspect(), Rational.ONE),
                List.copyOf(assumptions));
    }

    /** The description of a silent master whose first frame is taken this way. */
    public MasterInfo describe(String name, int width, int height, OptionalLong frameCount) {
        return new MasterInfo(
                name,
                width,
                height,
                frameRate,
                frameRate.numerator(),
                pixelAspect,
                frameCount,
                coding.primaries(),
                coding.nitsPerUnit(),
                MasterInfo.gradedPeak(coding.transfer()),
                Origin.NONE);
    }

    /** When a frame, counted from 0, is shown. */
    public Duration timeOf(long frame) {
        return Duration.ofSeconds(frame * frameRate.denominator()).dividedBy(frameRate.numerator());
    }
}
