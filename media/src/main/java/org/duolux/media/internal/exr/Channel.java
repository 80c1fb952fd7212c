package org.duolux.media.internal.exr;

/**
 * An entry of a channel list.
 *
 * @param perceptuallyLinear whether lossy coders should quantize it evenly rather than logarithmically
 * @param xSampling it has a sample at each x that this divides
 */
record Channel(String name, PixelType type, boolean perceptuallyLinear, int xSampling, int ySampling) {
    /** The name up to the last dot; empty for a channel of the base layer. */
    String layer() {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    /** The name after the last dot. */
    String baseName() {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    boolean isSubsampled() {
        return xSampling > 1 || ySampling > 1;
    }

    boolean isSampledLike(Channel other) {
        return xSampling == other.xSampling && ySampling == other.ySampling;
    }
}
