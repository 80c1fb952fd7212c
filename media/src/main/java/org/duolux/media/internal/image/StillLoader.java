package org.duolux.media.internal.image;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Interpretation;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/** Turns files into pictures one at a time, in the same memory. */
final class StillLoader {
    private final InputOptions options;
    private final Map<ImageFormat, StillReader> readers = new EnumMap<>(ImageFormat.class);
    private @Nullable Raster raster;

    StillLoader(InputOptions options) {
        this.options = options;
    }

    /** What a file's header says. */
    record Header(int width, int height, Tags tags, Interpretation interpretation) {}

    /** A picture that is valid until the loader's next one. */
    record Loaded(LinearPicture picture, Interpretation interpretation) {}

    Header readHeader(Path file) throws IOException {
        return withStill(
                file,
                still -> new Header(
                        still.width(), still.height(), still.tags(), Interpretation.of(still.tags(), options)));
    }

    /** Reads a file that must be of the same size as the sequence's {@code first}. */
    Loaded load(Path file, Header first) throws IOException {
        return withStill(file, still -> {
            BadImageException.requireSize(still.width(), still.height(), first.width(), first.height());
            Interpretation interpretation = Interpretation.of(still.tags(), options);
            if (raster == null) {
                raster = Raster.forReading(still.width(), still.height());
            }
            still.samples().readInto(raster);
            return new Loaded(interpretation.coding().decode(raster), interpretation);
        });
    }

    private <T> T withStill(Path file, Step<T> step) throws IOException {
        try (var input = new StillInput(file)) {
            ImageFormat format = FormatDetector.detect(file, input);
            if (readers.isEmpty()) {
                noticeUnusedOptions(format);
            }
            StillReader reader = readers.computeIfAbsent(format, ImageFormat::newReader);
            return step.apply(reader.open(input, options));
        } catch (BadImageException e) {
            throw e.in(file.toString());
        } catch (InvalidMediaException e) {
            throw new InvalidMediaException(file.toString(), e.reason());
        } catch (OutOfMemoryError e) {
            throw BadImageException.outOfMemory().in(file.toString());
        }
    }

    private void noticeUnusedOptions(ImageFormat format) {
        if (options.layer() != null && format != ImageFormat.EXR) {
            options.notices().accept(format.title() + " has no layers, so --layer does" + InputOptions.UNUSED);
        }
        if (options.samples().range() != null && format.writtenTransfers().equals(List.of(Transfer.LINEAR))) {
            options.notices().accept(format.title() + " holds floats, so --range does" + InputOptions.UNUSED);
        }
    }

    private interface Step<T> {
        T apply(Still still) throws IOException;
    }
}
