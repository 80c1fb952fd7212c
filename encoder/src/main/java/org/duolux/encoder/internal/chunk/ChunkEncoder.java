package org.duolux.encoder.internal.chunk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.duolux.decoder.ReaderSettings;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.decoder.internal.Verification;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.MasterEncoding;
import org.duolux.encoder.internal.pipeline.Excerpt;
import org.duolux.format.InvalidMediaException;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.output.Outputs;
import org.jspecify.annotations.Nullable;

/** Encodes a chunk of a master to a file that plays by itself, and that {@link Concatenation} can join to the rest. */
public final class ChunkEncoder {
    private final Source source;
    private final EncoderSettings settings;
    private final Recipe recipe;

    /** Starts to show the progress of one pass. */
    @FunctionalInterface
    public interface Meter {
        Outputs.Pass start(String task, OptionalLong frames);
    }

    /** @param release of the program, since another may map tones otherwise */
    public ChunkEncoder(Source source, EncoderSettings settings, String release) throws IOException {
        this.source = source;
        this.settings = settings;
        this.recipe = Recipe.of(source, settings, release);
    }

    Source source() {
        return source;
    }

    EncoderSettings settings() {
        return settings;
    }

    Recipe recipe() {
        return recipe;
    }

    /** Encodes the source's own range, with its part of the sound. */
    public void encode(Path output, Meter meter) throws IOException {
        // The lead-in takes a while, so a bad output or grade is refused before it.
        PendingFile.create(output, settings.overwrite()).close();
        FrameRange frames = source.options().frames();
        MasterInfo info = source.describe(frames);
        FrameRange gradeFrames = MasterEncoding.gradeFrames(settings, frames, info);
        encode(new Job(output, settings, frames, gradeFrames, source.sound(info), "encode"), meter);
    }

    /**
     * Encodes a chunk without sound, unless its file is there already and every frame of it is exact.
     *
     * @return whether the file was there
     */
    public boolean complete(Chunk chunk, Meter meter) throws IOException {
        Path file = Path.of(chunk.file());
        String frames = chunk.first() + ":" + (chunk.last() == FrameRange.END ? "" : chunk.last());
        if (Files.exists(file)) {
            try {
                check(file, chunk.frames(), "verify " + frames, meter);
                return true;
            } catch (InvalidMediaException e) {
                source.options().notices().accept(e.getMessage() + "; encoding it again");
            }
        }
        EncoderSettings plain =
                settings.toBuilder().fragmented(false).overwrite(true).build();
        encode(new Job(file, plain, chunk.frames(), chunk.gradeFrames(), null, "encode " + frames), meter);
        return false;
    }

    private record Job(
            Path output,
            EncoderSettings settings,
            FrameRange frames,
            FrameRange gradeFrames,
            @Nullable Path sound,
            String task) {}

    private void encode(Job job, Meter meter) throws IOException {
        var encoding = new MasterEncoding(
                job.output, job.settings, job.frames, source.options().notices());
        ChunkLabel.Sound sound = job.sound == null ? null : ChunkLabel.Sound.of(job.sound);
        for (boolean done = false; !done; ) {
            try (ChunkSource frames = ChunkSource.open(source, settings, job.frames, job.sound);
                    Outputs.Pass progress = meter.start(job.task, frames.info().frameCount())) {
                var label = new ChunkLabel(
                        job.frames,
                        frames.masterFrames(),
                        frames.start(),
                        frames.info().frameRate(),
                        source.isStills(),
                        sound,
                        recipe);
                var excerpt = new Excerpt(job.gradeFrames, frames.surroundings(), job.frames.first() > 0, label.text());
                done = encoding.pass(frames, excerpt, true, progress::step);
            }
        }
    }

    private void check(Path file, FrameRange frames, String task, Meter meter) throws IOException {
        ChunkLabel label = Piece.read(file, settings.limits()).label();
        if (label == null || !label.frames().equals(frames) || !label.recipe().equals(recipe)) {
            throw new InvalidMediaException(file.toString(), "it is not the chunk that its name says");
        }
        ReaderSettings reading = ReaderSettings.DEFAULT
                .withThreads(settings.threads())
                .withLimits(settings.limits())
                .withConcealment(true);
        try (StreamDecoder decoder = StreamDecoder.open(Files.newByteChannel(file), file.toString(), reading);
                Outputs.Pass progress = meter.start(task, decoder.track().frameCount())) {
            List<Verification.Damage> damage =
                    Verification.of(decoder, progress::step).damage();
            if (!damage.isEmpty()) {
                throw new InvalidMediaException(
                        file.toString(), damage.get(0).first(), damage.get(0).reason());
            }
        }
    }
}
