package org.duolux.encoder.internal.rate;

/** Sets the quality of each frame. One thread asks while another reports. */
public interface RateControl {
    /** The quality at which the video encoder is started. */
    Quality nominal();

    /** The quality of the next frame in display order. */
    default Quality qualityOf(long index) {
        return nominal();
    }

    /** Reports what a frame took, with all its layers. */
    default void spent(long index, int bytes) {}

    static RateControl constant(double crf) {
        return () -> new Quality(crf);
    }
}
