package org.duolux.tone;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.duolux.format.internal.support.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A colourist's adjustments to the default tone mapping. Immutable: each method that takes a value gives a changed
 * copy, or throws {@link IllegalArgumentException}. None of them changes the HDR picture.
 */
public final class Look implements Serializable {
    /** No adjustment. */
    public static final Look NEUTRAL = new Look(new Values());

    private static final long serialVersionUID = 1L;

    private final Values values;

    private static final class Values extends Fields<Values> {
        private static final long serialVersionUID = 1L;

        double exposure;
        double contrast = 1;
        double saturation = 1;
        double rollOff = 1;
        double whiteNits;
        double peakNits;
    }

    private Look(Values values) {
        this.values = values;
    }

    /** From -8 to 8 stops. */
    public Look exposure(double stops) {
        return new Look(values.with(v -> v.exposure = checked("exposure", stops, -8, 8)));
    }

    public double exposure() {
        return values.exposure;
    }

    /** The slope of the curve about mid grey, from 0.5 to 2 times the usual. */
    public Look contrast(double factor) {
        return new Look(values.with(v -> v.contrast = checked("contrast", factor, 0.5, 2)));
    }

    public double contrast() {
        return values.contrast;
    }

    /** From 0.25 to 1.5 times the master's. The base must keep some colour, since the HDR colour is made from it. */
    public Look saturation(double factor) {
        return new Look(values.with(v -> v.saturation = checked("saturation", factor, 0.25, 1.5)));
    }

    public double saturation() {
        return values.saturation;
    }

    /** From 0.25 to 4. More squeezes the highlights harder, and leaves the mid tones brighter. */
    public Look rollOff(double factor) {
        return new Look(values.with(v -> v.rollOff = checked("roll-off", factor, 0.25, 4)));
    }

    public double rollOff() {
        return values.rollOff;
    }

    /**
     * The cd/m² of diffuse white in the master, which places the SDR picture. The default is 203 for a graded master.
     * Giving it for a scene-linear one holds its exposure still.
     */
    public Look white(double nits) {
        return new Look(values.with(v -> v.whiteNits = checked("white", nits, 0.01, 1_000_000)));
    }

    public OptionalDouble white() {
        return values.whiteNits > 0 ? OptionalDouble.of(values.whiteNits) : OptionalDouble.empty();
    }

    /**
     * The cd/m² in the master that land just under the SDR picture's full white. The default follows its light levels.
     */
    public Look peak(double nits) {
        return new Look(values.with(v -> v.peakNits = checked("peak", nits, 0.01, 100_000_000)));
    }

    public OptionalDouble peak() {
        return values.peakNits > 0 ? OptionalDouble.of(values.peakNits) : OptionalDouble.empty();
    }

    private static double checked(String name, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    name + " must be from " + plain(least) + " to " + plain(most) + ", not " + value);
        }
        return value;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Look look && toString().equals(look.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** Its parameters, as {@code --tmo default:} takes them. */
    @Override
    public String toString() {
        return "exposure=" + exposure() + ",contrast=" + contrast() + ",saturation=" + saturation() + ",roll-off="
                + rollOff() + (values.whiteNits > 0 ? ",white=" + values.whiteNits : "")
                + (values.peakNits > 0 ? ",peak=" + values.peakNits : "");
    }
}
