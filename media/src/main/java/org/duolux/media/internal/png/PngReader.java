package org.duolux.media.internal.png;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.stream.FileImageInputStream;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.CodeRange;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.ScanOrder;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.Zlib;
import org.jspecify.annotations.Nullable;

/** Reads PNG of any colour type and depth. The JDK decodes the pixels, and its idea of their colour is not used. */
public final class PngReader implements StillReader {
    private final ImageReader decoder =
            ImageIO.getImageReadersByFormatName("png").next();
    private final Zlib zlib = new Zlib();
    private final Scratch scratch = new Scratch();
    private @Nullable BufferedImage image;
    private @Nullable ImageTypeSpecifier imageType;

    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        PngHeader header = PngHeader.read(input, options.limits(), zlib, scratch);
        return new Still(
                header.width(),
                header.height(),
                header.tags(),
                raster -> copy(decode(input.file(), header), header.narrowRange(), options, raster));
    }

    private BufferedImage decode(Path file, PngHeader header) throws IOException {
        try (var stream = new FileImageInputStream(file.toFile())) {
            decoder.setInput(stream, true, true);
            ImageTypeSpecifier type = decoder.getImageTypes(0).next();
            if (image == null
                    || image.getWidth() != header.width()
                    || image.getHeight() != header.height()
                    || !type.equals(imageType)) {
                imageType = type;
                image = type.createBufferedImage(header.width(), header.height());
            }
            ImageReadParam into = decoder.getDefaultReadParam();
            into.setDestination(image);
            return decoder.read(0, into);
        } catch (IIOException | RuntimeException e) {
            // The decoder reports some damage with unchecked exceptions.
            throw new BadImageException(
                    "its pixels are damaged: " + BadImageException.quote(String.valueOf(e.getMessage())));
        } finally {
            decoder.reset();
        }
    }

    private static void copy(BufferedImage decoded, boolean narrowRange, InputOptions options, Raster raster) {
        int width = decoded.getWidth();
        IndexColorModel palette = decoded.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        int bands = decoded.getRaster().getNumBands();
        int channels = palette != null ? Raster.CHANNELS : bands;
        int bits = palette != null ? Byte.SIZE : decoded.getSampleModel().getSampleSize(0);
        CodeRange range = CodeRange.chosen(options, bits, narrowRange ? CodeRange.narrow(bits) : CodeRange.full(bits));
        int[] codes = new int[width * bands];
        float[] samples = new float[width * channels];
        for (int y = 0; y < decoded.getHeight(); y++) {
            decoded.getRaster().getPixels(0, y, width, 1, codes);
            for (int i = 0; i < samples.length; i++) {
                samples[i] = palette == null
                        ? codes[i]
                        : (palette.getRGB(codes[i / channels]) >> ((channels - 1 - i % channels) * Byte.SIZE)) & 0xff;
            }
            range.normalize(samples, samples.length);
            ScanOrder.TOP_DOWN.placeRow(raster, y, samples, channels);
        }
    }
}
