package org.duolux.media.internal.image;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.SampleCoding;
import org.duolux.media.internal.image.still.StillOutput;
import org.duolux.media.internal.image.still.StillWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes one still, or a numbered sequence, on several threads. Every file keeps a temporary name until all are
 * complete.
 */
public final class ImageSequenceSink implements PictureSink {
    private final Path output;
    private final @Nullable FramePattern pattern;
    private final ImageFormat format;
    private final Transfer transfer;
    private final OutputOptions options;
    private final List<PendingFile> files = new ArrayList<>();
    private @Nullable FrameQueue<Slot> queue;
    private final long firstNumber;
    private int frames;

    /** The memory in which one frame is written. */
    private record Slot(Raster raster, StillWriter writer) {}

    private ImageSequenceSink(
            Path output, ImageFormat format, Transfer transfer, OutputOptions options, long firstNumber) {
        this.firstNumber = firstNumber;
        this.output = output;
        this.pattern = FramePattern.parse(output).orElse(null);
        this.format = format;
        this.transfer = transfer;
        this.options = options;
    }

    /** Whether {@code output} has the extension of an image format that can be written. */
    public static boolean accepts(String output) {
        return ImageFormat.named(output)
                .filter(format -> !format.writtenTransfers().isEmpty())
                .isPresent();
    }

    public static boolean statesPixelAspect(String output) {
        return ImageFormat.named(output)
                .filter(format -> format == ImageFormat.EXR || format == ImageFormat.DPX)
                .isPresent();
    }

    /** Whether {@code output} has a place for the frame number, and so takes more than one frame. */
    public static boolean isPattern(String output) {
        return FramePattern.parse(Path.of(output)).isPresent();
    }

    /**
     * Checks that the output can be written.
     *
     * @throws FileAlreadyExistsException if any file that it names exists and may not be replaced
     */
    public static ImageSequenceSink create(String output, OutputOptions options) throws IOException {
        return create(output, options, 0);
    }

    /** The same, for a sequence that is not numbered from 0. */
    public static ImageSequenceSink create(String output, OutputOptions options, long firstNumber) throws IOException {
        if (!accepts(output)) {
            throw new InvalidMediaException(output, "its extension names no image format that can be written");
        }
        ImageFormat format = ImageFormat.named(output).orElseThrow();
        List<Transfer> transfers = format.writtenTransfers();
        Transfer transfer = Objects.requireNonNullElse(options.transfer(), transfers.get(0));
        if (!transfers.contains(transfer)) {
            String choices = transfers.stream().map(Transfer::name).collect(Collectors.joining(" or "));
            throw new InvalidMediaException(
                    output, format.title() + " is written only with --transfer " + choices.toLowerCase(Locale.ROOT));
        }
        var sink = new ImageSequenceSink(Path.of(output), format, transfer, options, firstNumber);
        try {
            sink.reserveNextFile();
            sink.refuseEarlierSequence();
            return sink;
        } catch (IOException e) {
            sink.close();
            throw e;
        }
    }

    @Override
    public void write(LinearPicture picture) throws IOException {
        if (frames == files.size()) {
            reserveNextFile();
        }
        PendingFile file = files.get(frames++);
        if (queue == null) {
            queue = new FrameQueue<>(options.workers(), picture.width(), picture.height());
        }
        Slot slot = freeSlot(queue, picture.width(), picture.height());
        var coding = new SampleCoding(picture.primaries(), transfer, options.nitsPerUnit());
        coding.encode(picture, slot.raster(), options.workers());
        queue.add(() -> {
            try (var out = new StillOutput(file.path())) {
                slot.writer().write(slot.raster(), coding, options, out);
            } catch (IOException e) {
                throw new FileSystemException(file.target().toString(), null, e.getMessage());
            }
            return slot;
        });
    }

    @Override
    public void finish() throws IOException {
        if (queue == null) {
            throw new InvalidMediaException(output.toString(), "there are no frames to write");
        }
        while (queue.size() > 0) {
            queue.take();
        }
        commitAll();
    }

    @Override
    public void close() throws IOException {
        if (queue != null) {
            queue.close();
        }
        for (PendingFile file : files) {
            file.close();
        }
    }

    private Slot freeSlot(FrameQueue<Slot> busy, int width, int height) throws IOException {
        if (busy.size() == busy.depth()) {
            Slot oldest = busy.take();
            if (oldest.raster().width() == width && oldest.raster().height() == height) {
                return oldest;
            }
        }
        return new Slot(new Raster(width, height), format.newWriter());
    }

    private void reserveNextFile() throws IOException {
        if (pattern == null && !files.isEmpty()) {
            throw new InvalidMediaException(
                    output.toString(),
                    "one image file holds one frame; put #### in the name, or choose a frame with --frames");
        }
        files.add(PendingFile.create(
                pattern == null ? output : pattern.file(firstNumber + files.size()), options.overwrite()));
    }

    /** The length of the new sequence is not known yet, so a file with any later number is in the way. */
    private void refuseEarlierSequence() throws IOException {
        if (pattern != null && !options.overwrite()) {
            for (NumberedFile existing : pattern.lookalikes()) {
                if (pattern.gives(existing) && existing.number() >= firstNumber) {
                    throw new FileAlreadyExistsException(existing.path().toString());
                }
            }
        }
    }

    /** New names go first, since only they can be taken back if a later one fails. */
    private void commitAll() throws IOException {
        List<Path> created = new ArrayList<>();
        List<PendingFile> replacements = new ArrayList<>();
        try {
            for (PendingFile file : files) {
                if (Files.isRegularFile(file.target())) {
                    replacements.add(file);
                } else {
                    file.commit();
                    created.add(file.target());
                }
            }
            for (PendingFile file : replacements) {
                file.commit();
            }
        } catch (IOException e) {
            for (Path file : created) {
                Files.deleteIfExists(file);
            }
            throw e;
        }
    }
}
