package org.duolux.bench.internal.rd;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.tone.internal.operator.Scene;

/**
 * The square with the most PU21 error in the frame with the lowest PU21-PSNR.
 *
 * @param png the master's square and, to its right, the decoded one
 */
public record WorstCrop(long frame, double decibels, int left, int top, byte[] png) {
    private static final int SIDE = 96;
    private static final int STEP = SIDE / 4;
    private static final int GAP = 2;
    private static final int WHITE = 255;
    private static final double GAMMA = 2.2;

    /** The square's median is shown at this share of white, and all above it is rolled off. */
    private static final double MIDDLE_GREY = 0.2;

    static WorstCrop of(long frame, double decibels, LinearPicture master, LinearPicture decoded) throws IOException {
        LinearFrame reference = LinearFrame.copyOf(MappedPicture.inPrimaries(master, Primaries.BT709));
        LinearFrame test = LinearFrame.copyOf(MappedPicture.inPrimaries(decoded, Primaries.BT709));
        int width = reference.width();
        int side = Math.min(SIDE, Math.min(width, reference.height()));
        double[] errors = new double[reference.red().length];
        Arrays.setAll(errors, i -> Math.pow(Pu21.encode(nits(reference, i)) - Pu21.encode(nits(test, i)), 2));
        int corner = 0;
        double most = -1;
        for (int top : starts(reference.height(), side)) {
            for (int left : starts(width, side)) {
                double sum = square(top * width + left, side, width)
                        .mapToDouble(i -> errors[i])
                        .sum();
                corner = sum > most ? top * width + left : corner;
                most = Math.max(sum, most);
            }
        }
        int[] pixels = square(corner, side, width).toArray();
        return new WorstCrop(frame, decibels, corner % width, corner / width, png(reference, test, pixels, side));
    }

    private static int[] starts(int length, int side) {
        return IntStream.iterate(0, start -> start < length - side + STEP, start -> start + STEP)
                .map(start -> Math.min(start, length - side))
                .toArray();
    }

    private static IntStream square(int corner, int side, int width) {
        return IntStream.range(0, side * side).map(i -> corner + i / side * width + i % side);
    }

    private static byte[] png(LinearFrame reference, LinearFrame test, int[] pixels, int side) throws IOException {
        double median = Arrays.stream(pixels)
                .mapToDouble(i -> nits(reference, i))
                .sorted()
                .toArray()[pixels.length / 2];
        double kneeNits = Math.max(median, Pu21.MIN_NITS) * (1 / MIDDLE_GREY - 1);
        var image = new BufferedImage(2 * side + GAP, side, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < pixels.length; i++) {
            image.setRGB(i % side, i / side, shown(reference, pixels[i], kneeNits));
            image.setRGB(side + GAP + i % side, i / side, shown(test, pixels[i], kneeNits));
        }
        var bytes = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", stream);
        }
        return bytes.toByteArray();
    }

    private static int shown(LinearFrame frame, int index, double kneeNits) {
        int rgb = 0;
        for (float nits : new float[] {frame.red()[index], frame.green()[index], frame.blue()[index]}) {
            double light = nits > 0 ? nits / (nits + kneeNits) : 0;
            rgb = rgb << Byte.SIZE | (int) Math.round(WHITE * Math.pow(light, 1 / GAMMA));
        }
        return rgb;
    }

    private static double nits(LinearFrame frame, int index) {
        return Scene.luminance(frame.red()[index], frame.green()[index], frame.blue()[index]);
    }
}
