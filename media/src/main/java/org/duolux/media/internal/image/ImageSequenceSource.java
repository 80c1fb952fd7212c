package org.duolux.media.internal.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.image.still.Notices;
import org.duolux.media.internal.image.still.Tags;
import org.jspecify.annotations.Nullable;

/** A still, a folder of numbered stills, or those that a pattern names, read ahead on several threads. */
public final class ImageSequenceSource implements MasterSource {
    private final List<Path> files;

    private final StillLoader.Header first;
    private final MasterInfo info;
    private final FrameQueue<StillLoader.Loaded> queue;
    private final List<StillLoader> loaders;
    private final Notices notices;
    private final int endFrame;
    private int nextFrame;

    private ImageSequenceSource(String input, List<NumberedFile> numbered, InputOptions options) throws IOException {
        this.files = numbered.stream().map(NumberedFile::path).toList();

        long count = options.frames().countWithin(files.size());
        nextFrame = (int) options.frames().first();
        endFrame = nextFrame + (int) count;
        try {
            first = new StillLoader(options).readHeader(files.get(nextFrame));
        } catch (InvalidMediaException e) {
            throw inFrame(nextFrame, e);
        }
        info = first.interpretation()
                .describe(input, first.width(), first.height(), OptionalLong.of(count))
                .with(
                        OptionalLong.of(count),
                        Origin.NONE
                                .within(options.frames(), OptionalLong.of(files.size()))
                                .numberedFrom(OptionalLong.of(numbered.get(0).number())));
        queue = new FrameQueue<>(options.workers(), first.width(), first.height());
        loaders = Stream.generate(() -> new StillLoader(options))
                .limit(queue.depth())
                .toList();
        notices = new Notices(input, options.notices());
        notices.give(first.interpretation());
    }

    /** Whether {@code input} is a folder, or a file or pattern with the extension of an image format. */
    public static boolean accepts(String input) {
        return ImageFormat.named(input).isPresent() || Files.isDirectory(Path.of(input));
    }

    /**
     * Every file that {@code input} names, in order.
     *
     * @throws InvalidMediaException if there is none, or the numbers have a gap
     */
    public static List<Path> files(String input) throws IOException {
        return SequenceFinder.find(input);
    }

    /** What the first file says of itself. */
    public static Tags statedTags(String input, InputOptions options) throws IOException {
        return new StillLoader(options.withSignal(1.0, null, Transfer.LINEAR))
                .readHeader(files(input).get(0))
                .tags();
    }

    /** Finds the files and reads the header of the first chosen one. */
    public static ImageSequenceSource open(String input, InputOptions options) throws IOException {
        List<NumberedFile> files = SequenceFinder.numbered(input);
        options.frames().checkWithin(input, files.size());
        return new ImageSequenceSource(input, files, options);
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        if (nextFrame == endFrame) {
            return null;
        }
        // The caller has let go of the last picture, so its loader is free for the furthest frame.
        for (int ahead = nextFrame + queue.size(); ahead < Math.min(endFrame, nextFrame + loaders.size()); ahead++) {
            StillLoader loader = loaders.get(ahead % loaders.size());
            Path file = files.get(ahead);
            queue.add(() -> loader.load(file, first));
        }
        int frame = nextFrame++;
        try {
            StillLoader.Loaded loaded = queue.take();
            notices.give(loaded.interpretation());
            return new MasterFrame(loaded.picture(), first.interpretation().timeOf(frame));
        } catch (InvalidMediaException e) {
            throw inFrame(frame, e);
        }
    }

    @Override
    public void close() {
        queue.close();
    }

    private InvalidMediaException inFrame(int frame, InvalidMediaException fault) {
        return files.size() == 1
                ? fault
                : new InvalidMediaException(files.get(frame).toString(), frame, fault.reason());
    }
}
