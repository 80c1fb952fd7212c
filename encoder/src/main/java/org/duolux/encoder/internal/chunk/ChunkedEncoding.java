package org.duolux.encoder.internal.chunk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.output.Outputs;

/**
 * Encodes a master as chunks in a {@link ChunkFolder}, and joins them. The chunks depend only on the master and the
 * settings, so a run takes up whatever an earlier one finished, here or on a cluster.
 */
public final class ChunkedEncoding {
    /** Twice the lead-in: an interruption loses little, and a film still makes work for a hundred machines. */
    private static final double LONGEST_SECONDS = 20;

    /** A short master is cut finer, though not so that starting the encoder outweighs running it. */
    private static final int FEWEST_CHUNKS = 8;

    private static final double SHORTEST_SECONDS = 1;

    private final ChunkEncoder encoder;
    private final Source source;
    private final EncoderSettings settings;
    private final Path output;
    private final ChunkFolder folder;

    /** Has each chunk {@link ChunkEncoder#complete completed}, in any order and anywhere. */
    @FunctionalInterface
    public interface Scheduler {
        /** @return how many were there already */
        int complete(List<Chunk> chunks) throws IOException;
    }

    public ChunkedEncoding(ChunkEncoder encoder, Path output) {
        this.encoder = encoder;
        this.source = encoder.source();
        this.settings = encoder.settings();
        this.output = output;
        this.folder = ChunkFolder.beside(output);
    }

    /** Completes the chunks one after another, in this process. */
    public void run(ChunkEncoder.Meter meter) throws IOException {
        run(meter, chunks -> {
            int reused = 0;
            for (Chunk chunk : chunks) {
                reused += encoder.complete(chunk, meter) ? 1 : 0;
            }
            return reused;
        });
    }

    public void run(ChunkEncoder.Meter meter, Scheduler scheduler) throws IOException {
        PendingFile.create(output, settings.overwrite()).close();
        Consumer<String> notices = source.options().notices();
        String job = fingerprint();
        MasterInfo info = source.describe(source.options().frames());
        List<Chunk> chunks = plan(job, info);
        Path sound = source.sound(info);
        folder.create();
        if (folder.holdsChunksOfOtherThan(job)) {
            notices.accept(folder.path() + ": it holds chunks of another master or other settings, which are not used");
        }
        int reused;
        try {
            reused = scheduler.complete(chunks);
        } finally {
            folder.deleteIfEmpty();
        }
        if (reused > 0) {
            notices.accept(output + ": " + reused + " of " + chunks.size() + " chunks were finished already");
        }
        if (!fingerprint().equals(job)) {
            throw new InvalidMediaException(
                    info.name(), "it, or a file that goes with it, changed while it was encoded");
        }
        var joined = Concatenation.of(
                chunks.stream().map(chunk -> Path.of(chunk.file())).toList(), settings.limits());
        try (PendingFile file = PendingFile.create(output, settings.overwrite());
                Outputs.Pass progress = meter.start("join", OptionalLong.of(joined.frames()))) {
            joined.write(file, MovieFormat.of(output, settings.fragmented()), sound, progress::step);
            // The chunks are about to go, so the result has to be on the disk and not only in its cache.
            try (FileChannel written = FileChannel.open(file.path(), StandardOpenOption.WRITE)) {
                written.force(true);
            }
            file.commit();
        }
        folder.clear();
    }

    private List<Chunk> plan(String job, MasterInfo info) throws IOException {
        FrameRange range = source.options().frames();
        long count;
        if (info.frameCount().isPresent()) {
            count = info.frameCount().getAsLong();
        } else {
            long total = Masters.countFrames(source.input(), source.options());
            range.checkWithin(info.name(), total);
            count = range.countWithin(total);
        }
        FrameRange gradeFrames = MasterEncoding.gradeFrames(settings, range, info.with(OptionalLong.of(count), null));
        long length = chunkFrames(count, info.frameRate(), settings.keyframeInterval());
        List<Chunk> chunks = new ArrayList<>();
        for (long done = 0; done < count; done += length) {
            long first = range.first() + done;
            long last = done + length < count ? first + length - 1 : range.last();
            chunks.add(new Chunk(
                    first,
                    last,
                    range.first() - gradeFrames.first(),
                    folder.chunk(job, first).toString()));
        }
        return chunks;
    }

    /** A whole number of keyframe intervals, so that cutting adds no keyframe to a long shot. */
    static long chunkFrames(long frames, Rational frameRate, int keyframeInterval) {
        double rate = frameRate.doubleValue();
        double wanted =
                Math.max(Math.min((double) frames / FEWEST_CHUNKS, LONGEST_SECONDS * rate), SHORTEST_SECONDS * rate);
        return (long) Math.ceil(wanted / keyframeInterval) * keyframeInterval;
    }

    private String fingerprint() throws IOException {
        List<Path> files = new ArrayList<>(Masters.files(source.input()));
        settings.sdrGrade().ifPresent(files::add);
        FrameRange range = source.options().frames();
        return Fingerprint.ofState(encoder.recipe().items() + " " + range.first() + ":" + range.last(), files);
    }
}
