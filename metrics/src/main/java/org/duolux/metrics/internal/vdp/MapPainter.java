package org.duolux.metrics.internal.vdp;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.duolux.format.internal.support.Workers;
import org.duolux.metrics.internal.measure.PuPsnr;
import org.duolux.metrics.internal.plane.Plane;

/**
 * Draws a probability map in colour over a grey, low-contrast copy of its picture. HDR-VDP's colours darken as they
 * warm, so their order survives colour blindness.
 */
public final class MapPainter {
    /** The scale, from no tint at all to certain detection. */
    public static final List<Stop> SCALE = List.of(
            new Stop(0, 0xffffff),
            new Stop(0.25, 0xb8e0ff),
            new Stop(0.5, 0xffee58),
            new Stop(0.75, 0xff9420),
            new Stop(0.95, 0xf01818),
            new Stop(1, 0xc00060));

    /** The grey of the darkest pixel: light enough for a tint to show on it. */
    private static final double DARKEST_GREY = 0.4;

    private static final int LOSS = 0x00ff00;
    private static final int AMPLIFICATION = 0x0000ff;
    private static final int REVERSAL = 0xff0000;

    private MapPainter() {}

    /** The colour, as 0xRRGGBB, that a probability has on the brightest part of the picture. */
    public record Stop(double probability, int rgb) {}

    public static BufferedImage paint(ProbabilityMap map) {
        return paint(map.referenceNits(), (i, grey) -> tint(map.probabilities().samples()[i], grey));
    }

    /** Each pixel shows its likeliest distortion: loss in green, amplification in blue and reversal in red. */
    public static BufferedImage paint(DistortionMap map) {
        return paint(map.referenceNits(), (i, grey) -> {
            float loss = map.loss().samples()[i];
            float amplification = map.amplification().samples()[i];
            float likeliest =
                    Math.max(Math.max(loss, amplification), map.reversal().samples()[i]);
            int colour = likeliest == loss ? LOSS : likeliest == amplification ? AMPLIFICATION : REVERSAL;
            return blend(SCALE.get(0).rgb, colour, likeliest, grey);
        });
    }

    /** Gives a pixel's colour from its index and the lightness of the picture there. */
    private interface Tint {
        int at(int index, double grey);
    }

    private static BufferedImage paint(Plane nits, Tint tint) {
        Plane units = nits.map(PuPsnr.PU21, Workers.NONE);
        float darkest = units.min();
        float range = units.max() - darkest;
        var image = new BufferedImage(units.width(), units.height(), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < units.samples().length; i++) {
            double lightness = range > 0 ? (units.samples()[i] - darkest) / range : 0.5;
            double grey = DARKEST_GREY + (1 - DARKEST_GREY) * Math.sqrt(lightness);
            image.setRGB(i % units.width(), i / units.width(), tint.at(i, grey));
        }
        return image;
    }

    /** The painted map as a PNG file. */
    public static byte[] png(ProbabilityMap map) throws IOException {
        return png(paint(map));
    }

    /** The painted map as a PNG file. */
    public static byte[] png(DistortionMap map) throws IOException {
        return png(paint(map));
    }

    private static byte[] png(BufferedImage image) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        return bytes.toByteArray();
    }

    private static int tint(double probability, double grey) {
        int upper = 1;
        while (upper < SCALE.size() - 1 && SCALE.get(upper).probability < probability) {
            upper++;
        }
        Stop from = SCALE.get(upper - 1);
        Stop to = SCALE.get(upper);
        return blend(from.rgb, to.rgb, (probability - from.probability) / (to.probability - from.probability), grey);
    }

    private static int blend(int from, int to, double t, double grey) {
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double channel = (1 - t) * ((from >> shift) & 0xff) + t * ((to >> shift) & 0xff);
            rgb |= (int) Math.round(grey * channel) << shift;
        }
        return rgb;
    }
}
