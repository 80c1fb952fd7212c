package org.duolux.metrics.internal.clip;

import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * A video's picture with the samples from which it was made. A PSNR of Y'CbCr is defined on those, and the way through
 * light and back would clip them and blur their chroma.
 *
 * @param orientation how the samples were turned to make the picture
 */
public record SampledPicture(LinearPicture picture, YuvPicture samples, SignalFormat format, Orientation orientation)
        implements LinearPicture {
    /** Whether a sample of one means what the same sample of the other does. */
    boolean isCodedLike(SampledPicture other) {
        return format.matrix() != null
                && format.equals(other.format)
                && orientation.equals(other.orientation)
                && samples.geometry().sameSizes(other.samples.geometry())
                && (!format.fullRange() || samples.bitDepth() == other.samples.bitDepth());
    }

    @Override
    public int width() {
        return picture.width();
    }

    @Override
    public int height() {
        return picture.height();
    }

    @Override
    public Primaries primaries() {
        return picture.primaries();
    }

    @Override
    public RowReader rows() {
        return picture.rows();
    }
}
