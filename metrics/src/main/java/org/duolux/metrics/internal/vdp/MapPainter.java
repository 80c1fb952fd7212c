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
 * Draws a probability map in colour over a grey, low-contrast copy of its picture. The colours darken as they warm, so
 * their order survives colour blindness.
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

    private MapPainter() {}

    /** The colour, as 0xRRGGBB, that a probability has on the brightest part of the picture. */
    public record Stop(double probability, int rgb) {}

    public static BufferedImage paint(ProbabilityMap map) {
        Plane units = map.referenceNits().map(PuPsnr.PU21, Workers.NONE);
        float darkest = units.min();
        float range = units.max() - darkest;
        var image = new BufferedImage(units.width(), units.height(), BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < units.samples().length; i++) {
            double lightness = range > 0 ? (units.samples()[i] - darkest) / range : 0.5;
            double grey = DARKEST_GREY + (1 - DARKEST_GREY) * Math.sqrt(lightness);
            image.setRGB(
                    i % units.width(),
                    i / units.width(),
                    tint(map.probabilities().samples()[i], grey));
        }
        return image;
    }

    /** The painted map as a PNG file. */
    public static byte[] png(ProbabilityMap map) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(paint(map), "png", stream);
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
        double t = (probability - from.probability) / (to.probability - from.probability);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            double channel = (1 - t) * ((from.rgb >> shift) & 0xff) + t * ((to.rgb >> shift) & 0xff);
            rgb |= (int) Math.round(grey * channel) << shift;
        }
        return rgb;
    }
}
