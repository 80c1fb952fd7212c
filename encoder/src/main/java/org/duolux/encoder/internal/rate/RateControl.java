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

    /** The same control, where no frame goes under a rate factor. */
    default RateControl noFinerThan(double leastCrf) {
        RateControl free = this;
        return new RateControl() {
            @Override
            public Quality nominal() {
                return new Quality(Math.max(free.nominal().crf(), leastCrf));
            }

            @Override
            public Quality qualityOf(long index) {
                return new Quality(Math.max(free.qualityOf(index).crf(), leastCrf));
            }

            @Override
            public void spent(long index, int bytes) {
                free.spent(index, bytes);
            }
        };
    }

    static RateControl constant(double crf) {
        return () -> new Quality(crf);
    }
}
