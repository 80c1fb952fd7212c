package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.jobs.internal.join.Concatenation;
import org.duolux.jobs.internal.join.Fingerprint;
import org.duolux.jobs.internal.join.Recipe;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.input.Masters;
import org.jspecify.annotations.Nullable;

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

    private final Monitor monitor;
    private final MasterFiles source;
    private final EncoderSettings settings;
    private final Recipe recipe;
    private final Path output;
    private final long gridFirstFrame;
    private final ChunkFolder folder;

    /** Has each chunk {@link EncodeRun#complete completed}, in any order and anywhere. */
    @FunctionalInterface
    public interface Scheduler {
        /** @return how many were there already */
        int complete(List<ChunkPlan> chunks) throws IOException;
    }

    /** Puts finished files where they belong. */
    @FunctionalInterface
    public interface Publisher {
        void publish() throws IOException;
    }

    /** @param purpose what the user asked for that takes chunks */
    public ChunkedEncoding(EncodeRun run, Path output, String purpose) throws IOException {
        String obstacle = run.obstacle();
        if (obstacle != null) {
            throw new UsageException(purpose + " encodes in chunks, which cannot use " + obstacle);
        }
        ChunkSource.Maker chunks = run.chunks();
        this.monitor = run.monitor();
        this.source = chunks.master();
        this.settings = chunks.settings();
        this.recipe = chunks.recipe();
        this.output = output;
        this.gridFirstFrame = run.gridFirstFrame();
        this.folder = ChunkFolder.beside(output);
    }

    /** @param publisher what is done with the joined files before their chunks go */
    public void run(Scheduler scheduler, List<Destination> destinations, Publisher publisher) throws IOException {
        String job = fingerprint();
        MasterInfo info = source.describe(source.options().frames());
        List<ChunkPlan> chunks = plan(job, info, destinations.size());
        Path sound = source.sound(info);
        Closeable claim = folder.claim(monitor);
        try (claim) {
            if (folder.holdsChunksOfOtherThan(job)) {
                monitor.notice(
                        folder.path() + ": it holds chunks of another master or other settings, which are not used");
            }
            check(job, info, chunks, scheduler.complete(chunks));
            for (int i = 0; i < destinations.size(); i++) {
                join(chunks, i, destinations.get(i), info, sound);
            }
            publisher.publish();
            folder.clear();
        } finally {
            folder.deleteIfEmpty();
        }
    }

    private void check(String job, MasterInfo info, List<ChunkPlan> chunks, int reused) throws IOException {

        if (reused > 0) {
            monitor.notice(output + ": " + reused + " of " + chunks.size() + " chunks were finished already");
        }
        if (!fingerprint().equals(job)) {
            throw new InvalidMediaException(
                    info.name(), "it, or a file that goes with it, changed while it was encoded");
        }
    }

    private void join(
            List<ChunkPlan> chunks, int rendition, Destination destination, MasterInfo info, @Nullable Path sound)
            throws IOException {
        var joined = Concatenation.of(
                chunks.stream()
                        .map(chunk -> chunk.files().get(rendition).path())
                        .toList(),
                settings.limits());
        try (PendingFile file = PendingFile.create(destination.file(), settings.overwrite())) {
            joined.write(
                    file,
                    MovieFormat.of(destination.file(), settings.fragmented()),
                    destination.accompanied()
                            ? joined.fromMaster(info.origin(), sound, monitor)
                            : Companions.none(monitor::notice),
                    monitor);
            // The chunks are about to go, so the result has to be on the disk and not only in its cache.
            try (FileChannel written = FileChannel.open(file.path(), StandardOpenOption.WRITE)) {
                written.force(true);
            }
            file.commit();
        }
    }

    private List<ChunkPlan> plan(String job, MasterInfo info, int renditions) throws IOException {
        FrameRange range = source.options().frames();
        long count;
        if (info.frameCount().isPresent()) {
            count = info.frameCount().getAsLong();
        } else {
            long total = Masters.countFrames(source.input(), source.options());
            range.checkWithin(info.name(), total);
            count = range.countWithin(total);
        }
        FrameRange gradeFrames =
                Passes.gradeFrames(settings, info.with(OptionalLong.of(count), info.origin()), source.options());
        List<ChunkPlan> chunks = new ArrayList<>();
        long end = range.first() + count;
        for (long next = range.first(); next < end; ) {
            long first = next;
            next = nextStart(first, count, info.frameRate());
            chunks.add(new ChunkPlan(
                    first,
                    next < end ? next - 1 : range.last(),
                    range.first() - gradeFrames.first(),
                    IntStream.range(0, renditions)
                            .mapToObj(i -> new PortablePath(folder.chunk(job, first, i)))
                            .toList()));
        }
        return chunks;
    }

    /** A chunk starts where there would be a keyframe anyway. */
    private long nextStart(long first, long frames, Rational frameRate) {
        Duration segment = settings.segment().orElse(null);
        if (segment == null) {
            return first + chunkFrames(frames, frameRate, settings.keyframeInterval());
        }
        Rational period = frameRate.reciprocal();
        long next = first + chunkFrames(frames, frameRate, 1) - gridFirstFrame;
        long earlier = Ticks.toDuration(next - 1, period).dividedBy(segment);
        while (next < first + frames - gridFirstFrame
                && Ticks.toDuration(next, period).dividedBy(segment) == earlier) {
            next++;
        }
        return gridFirstFrame + next;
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
        if (settings.sdrGrade().isPresent()) {
            files.addAll(Masters.files(settings.sdrGrade().get().toString()));
        }
        FrameRange range = source.options().frames();
        return Fingerprint.ofState(recipe.items() + " " + range.first() + ":" + range.last(), files);
    }
}
