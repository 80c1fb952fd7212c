package org.duolux.jobs.internal.encode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.duolux.decoder.internal.DecodeOptions;
import org.duolux.decoder.internal.Verification;
import org.duolux.encoder.EncoderSettings;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.support.Workers;
import org.duolux.jobs.internal.join.ChunkLabel;
import org.duolux.jobs.internal.join.JoinInput;
import org.duolux.jobs.internal.join.Recipe;
import org.duolux.jobs.internal.tonemap.Operators;
import org.duolux.media.Master;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.StillTiming;
import org.duolux.tone.ToneMapping;
import org.jspecify.annotations.Nullable;

/** An encode job at work: it checks the request, sets the operator to work, and encodes ranges of the master. */
public final class EncodeRun implements AutoCloseable {
    private final Request request;
    private final Monitor monitor;
    private final Workers workers;
    private final InputOptions options;
    private final boolean timed;

    /** What the job asks for. The settings hold its grade and its sound. */
    public record Request(Master master, EncoderSettings settings, ToneMapping tone, int passes, boolean joinable) {}

    public EncodeRun(Request request, Monitor monitor) throws IOException {
        this.request = request;
        this.monitor = monitor;
        this.workers = new Workers(request.settings.threads());
        InputOptions asked = InputOptions.of(request.master, request.settings.limits(), workers, monitor);
        this.timed = asked.selection().isTimed();
        this.options = timed ? Masters.inFrames(request.master.name(), asked, timing()) : asked;
    }

    public Monitor monitor() {
        return monitor;
    }

    /** Encodes the job's own range to one file. */
    public void writeTo(Path output) throws IOException {
        String obstacle = check(output);
        FrameRange range = options.frames();
        boolean part = request.joinable && !timed && !range.equals(FrameRange.ALL);
        if (part && obstacle == null) {
            ChunkSource.Maker chunks = chunks(request.settings);
            MasterInfo info = chunks.master().describe(range);
            Passes.Reader reader = chunks.reader(range, Passes.gradeFrames(request.settings, info, options), true);
            Passes.encode(reader, request.passes, output, "encode", monitor);
            return;
        }
        String input = request.master.name();
        EncoderSettings settings = Operators.of(request.tone, monitor).addTo(request.settings, input, options, monitor);
        StillTiming timing = timing();
        String comment = part && obstacle != null ? ChunkLabel.alone(obstacle) : null;
        Passes.encode(
                () -> Passes.Reading.alone(Masters.open(input, options, timing), settings, options, comment),
                hasPipe() ? 1 : request.passes,
                output,
                "encode",
                monitor);
    }

    /**
     * Encodes chunks of pictures alone, except those whose files are there already with every frame exact.
     *
     * @return how many were there
     */
    public int complete(List<ChunkPlan> plans) throws IOException {
        ChunkSource.Maker chunks = chunks(
                request.settings.toBuilder().fragmented(false).overwrite(true).build());
        int reused = 0;
        for (ChunkPlan plan : plans) {
            if (isFinished(plan, chunks.recipe())) {
                reused++;
            } else {
                Passes.Reader reader = chunks.reader(plan.frames(), plan.gradeFrames(), false);
                Passes.encode(reader, request.passes, plan.file().path(), "encode " + plan, monitor);
            }
        }
        return reused;
    }

    /**
     * Refuses a bad output or operator before any long work.
     *
     * @return what the job uses that chunks cannot, if anything
     */
    @Nullable
    String check(Path output) throws IOException {
        EncoderSettings settings = request.settings;
        if (MovieFormat.named(output, settings.fragmented()) == MovieFormat.MATROSKA && settings.gainCurve()) {
            throw new UsageException("--gain-curve needs an MP4 file, and " + output + " names an MKV file");
        }
        List<Path> inputs = new ArrayList<>(Masters.files(request.master.name()));
        if (settings.sdrGrade().isPresent()) {
            inputs.addAll(Masters.files(settings.sdrGrade().get().toString()));
        }
        Stream.of(settings.audio(), request.tone.lut(), request.tone.shots())
                .flatMap(Optional::stream)
                .forEach(inputs::add);
        PendingFile.checkDistinct(output, inputs);
        Operators.of(request.tone, monitor).check(settings, request.master.name());
        PendingFile.check(output, settings.overwrite());
        if (settings.copiesGrade()
                && settings.keyframeInterval()
                        != EncoderSettings.builder().build().keyframeInterval()) {
            monitor.notice(output + ": a copied grade keeps its own keyframes, so --keyint does nothing");
        }
        if (settings.copiesGrade() && options.frameRate() != null) {
            monitor.notice(output + ": a copied grade keeps its own times, so --fps does not change them");
        }
        if (hasPipe()) {
            return "a pipe";
        }
        // Coherency scales each frame by its whole shot, a copied grade can be cut only at its own keyframes, and
        // nothing can tell whether two chunks ran the same code.
        if (request.tone.coherency().isPresent()) {
            return "--coherency";
        }
        return settings.copiesGrade()
                ? "--sdr-copy"
                : settings.toneOperator().isPresent() ? "an operator of your own" : null;
    }

    /** What makes the chunks of this job. */
    ChunkSource.Maker chunks() throws IOException {
        return chunks(request.settings);
    }

    private ChunkSource.Maker chunks(EncoderSettings settings) throws IOException {
        Operators operators = Operators.of(request.tone, monitor);
        String input = request.master.name();
        return new ChunkSource.Maker(
                new MasterFiles(input, options, timing(), settings.audio().orElse(null)),
                operators.addTo(settings, input, options, monitor),
                operators.smoothingSeconds(),
                Recipe.of(request.master, request.tone, settings));
    }

    private boolean isFinished(ChunkPlan plan, Recipe recipe) throws IOException {
        Path file = plan.file().path();
        if (!Files.exists(file)) {
            return false;
        }
        var reading = new DecodeOptions(Optional.empty(), workers.threads(), options.limits(), true);
        try (Monitor.Task task = monitor.task("verify " + plan)) {
            ChunkLabel label = JoinInput.read(file, options.limits()).label();
            if (label == null
                    || !label.frames().equals(plan.frames())
                    || !label.recipe().equals(recipe)) {
                throw new InvalidMediaException(file.toString(), "it is not the chunk that its name says");
            }
            List<Verification.Damage> damage = Verification.of(file, reading, frames -> task.start(frames)::step)
                    .damage();
            if (!damage.isEmpty()) {
                throw new InvalidMediaException(
                        file.toString(), damage.get(0).first(), damage.get(0).reason());
            }
            return true;
        } catch (InvalidMediaException e) {
            monitor.notice(e.getMessage() + "; encoding it again");
            return false;
        }
    }

    private boolean hasPipe() {
        return Masters.isPipe(request.master.name())
                || Stream.of(request.settings.sdrGrade(), request.settings.audio())
                        .flatMap(Optional::stream)
                        .anyMatch(Masters::isPipe);
    }

    private StillTiming timing() throws IOException {
        return StillTiming.of(
                request.settings.sdrGrade().orElse(null),
                request.settings.audio().orElse(null),
                request.settings.limits());
    }

    @Override
    public void close() {
        workers.close();
    }
}
