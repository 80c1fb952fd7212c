package org.duolux.viewer.internal;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.time.Duration;
import org.duolux.decoder.HdrFrame;
import org.duolux.format.Primaries;

/** A frame as it is shown, with the luminance behind each pixel. The player fills one while the window has another. */
final class Picture {
    private final BufferedImage image;
    private final int[] pixels;
    private final float[] nits;
    private View view = View.FIRST;
    private long index;
    private Duration time = Duration.ZERO;
    private String notice = "";

    Picture(int width, int height) {
        this.image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        this.pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        this.nits = new float[width * height];
    }

    /** The frame must have this picture's size. */
    void fill(HdrFrame frame, View chosen, Levels levels) {
        view = chosen;
        index = frame.index();
        time = frame.time();
        notice = frame.damage().map(fault -> "damaged: " + fault).orElse("");
        int sdrColumns =
                switch (chosen.mode()) {
                    case SDR -> frame.width();
                    case SPLIT -> (int) (chosen.split() * frame.width());
                    case HDR, FALSE_COLOUR -> 0;
                };
        try {
            if (sdrColumns > 0) {
                frame.toSdrArgb(pixels);
            }
        } catch (IllegalStateException oneLayer) {
            notice = String.valueOf(oneLayer.getMessage());
            sdrColumns = 0;
        }
        new Renderer(chosen, levels).render(frame.linear(Primaries.BT709), sdrColumns, this);
    }

    BufferedImage image() {
        return image;
    }

    int[] pixels() {
        return pixels;
    }

    float[] nits() {
        return nits;
    }

    View view() {
        return view;
    }

    long index() {
        return index;
    }

    Duration time() {
        return time;
    }

    /** What the user should know of this frame; usually empty. */
    String notice() {
        return notice;
    }
}
