package org.duolux.jobs.internal.encode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.duolux.metrics.CompareJob;
import org.duolux.metrics.Scores;
import org.duolux.metrics.internal.clip.Figure;
import org.duolux.tone.ToneMapping;
import org.jspecify.annotations.Nullable;

/** An encode job at work: it checks the request, sets the operator to work, and encodes ranges of the master. */
public final class EncodeRun implements AutoCloseable {
    private final Request request;
    private final Monitor monitor;
    private final Workers workers;
    private final InputOptions options;
    private final boolean timed;

    /**
     * What the job asks for. The settings hold its grade and its sound.
     *
     * @param ladder empty for one file
     */
    public record Request(
            Master master,
            EncoderSettings settings,
            ToneMapping tone,
            int passes,
            boolean joinable,
            List<Rung> ladder,
            @Nullable Target target) {}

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

    /** The files to make: the output itself, or a ladder's renditions in a folder of the caller's. */
    public List<Destination> destinations(Path output, Path scratch) {
        if (request.ladder.isEmpty()) {
            Target target = request.target;
            Destination file = Destination.of(output);
            return List.of(
                    target == null
                            ? file
                            : file.searching(new TargetSearch(target, made -> measure(target, made, output))));
        }
        return IntStream.range(0, request.ladder.size())
                .mapToObj(i -> {
                    Rung rung = request.ladder.get(i);
                    return new Destination(
                            scratch.resolve(rung.height() + "p-" + rung.bitsPerSecond() + ".mp4"),
                            output + ", rendition " + rung,
                            rung,
                            i == 0,
                            null);
                })
                .toList();
    }

    private double measure(Target target, Path file, Path output) throws IOException {
        Figure figure = target.figure();
        if (figure == null) {
            return (double) Files.size(file);
        }
        Scores scores = CompareJob.of(request.master, Master.of(file))
                .metrics(figure.metric().key())
                .threads(workers.threads())
                .run(monitor.asProgress(text -> text.replace(file.toString(), output.toString())));
        return Objects.requireNonNull(scores.pooled().get(figure.key()));
    }

    /** Encodes the job's own range. */
    public List<Outcome> writeTo(List<Destination> destinations) throws IOException {
        String obstacle = obstacle();
        FrameRange range = options.frames();
        if (isPart() && obstacle == null) {
            ChunkSource.Maker chunks = chunks(request.settings);
            MasterInfo info = chunks.master().describe(range);
            Passes.Reader reader = chunks.reader(range, Passes.gradeFrames(request.settings, info, options), true);
            return Passes.encode(reader, request.passes, destinations, "encode", monitor);
        }
        String input = request.master.name();
        EncoderSettings settings = Operators.of(request.tone, monitor).addTo(request.settings, input, options, monitor);
        StillTiming timing = timing();
        String comment = isPart() && obstacle != null ? ChunkLabel.alone(obstacle) : null;
        return Passes.encode(
                () -> Passes.Reading.alone(Masters.open(input, options, timing), settings, options, comment),
                hasPipe() ? 1 : request.passes,
                destinations,
                "encode",
                monitor);
    }

    /** Whether the range is to be joined to the rest of its master. One that is named by times stands alone. */
    private boolean isPart() {
        return request.joinable
                && !timed
                && request.ladder.isEmpty()
                && !options.frames().equals(FrameRange.ALL);
    }

    /** The frame of the master at which the grid of segments starts. */
    long gridFirstFrame() {
        return isPart() ? 0 : options.frames().first();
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
            List<Destination> missing = new ArrayList<>();
            for (int i = 0; i < plan.files().size(); i++) {
                Path file = plan.files().get(i).path();
                if (!isFinished(plan, file, chunks.recipe())) {
                    missing.add(new Destination(
                            file,
                            file.toString(),
                            request.ladder.isEmpty() ? null : request.ladder.get(i),
                            true,
                            null));
                }
            }
            if (missing.isEmpty()) {
                reused++;
            } else {
                Passes.Reader reader = chunks.reader(plan.frames(), plan.gradeFrames(), false);
                Passes.encode(reader, request.passes, missing, "encode " + plan, monitor);
            }
        }
        return reused;
    }

    /** The files that the job reads. */
    public List<Path> inputs() throws IOException {
        EncoderSettings settings = request.settings;
        List<Path> inputs = new ArrayList<>(Masters.files(request.master.name()));
        if (settings.sdrGrade().isPresent()) {
            inputs.addAll(Masters.files(settings.sdrGrade().get().toString()));
        }
        Stream.of(settings.audio(), request.tone.lut(), request.tone.shots())
                .flatMap(Optional::stream)
                .forEach(inputs::add);
        return inputs;
    }

    /** Refuses a bad output, or choices that do not go together, before any long work. */
    public void check(Path output) throws IOException {
        EncoderSettings settings = request.settings;
        if (request.ladder.isEmpty()) {
            if (MovieFormat.named(output, settings.fragmented()) == MovieFormat.MATROSKA && settings.gainCurve()) {
                throw new UsageException("--gain-curve needs an MP4 file, and " + output + " names an MKV file");
            }
            PendingFile.checkDistinct(output, inputs());
        }
        Operators.of(request.tone, monitor).check(settings, request.master.name());
        checkChoices();
        if (request.ladder.isEmpty()) {
            PendingFile.check(output, settings.overwrite());
        } else {
            checkLadder();
        }
        if (settings.copiesGrade()
                && settings.keyframeInterval()
                        != EncoderSettings.builder().build().keyframeInterval()) {
            monitor.notice(output + ": a copied grade keeps its own keyframes, so --keyint does nothing");
        }
        if (settings.copiesGrade() && options.frameRate() != null) {
            monitor.notice(output + ": a copied grade keeps its own times, so --fps does not change them");
        }
    }

    private void checkChoices() {
        EncoderSettings settings = request.settings;
        if (request.target != null && (hasPipe() || settings.bitrate().isPresent() || !request.ladder.isEmpty())) {
            throw new UsageException(
                    "--target encodes a file several times, so it goes with no pipe, --bitrate or --ladder");
        }
        if (options.selection().start() != null
                && (settings.sdrGrade().isPresent() || request.tone.shots().isPresent())) {
            throw new UsageException("with --sdr or --shots, give the start of a pipe as --frames and not as --start");
        }
    }

    private void checkLadder() throws IOException {
        EncoderSettings settings = request.settings;
        if (request.master.size().isPresent() || settings.bitrate().isPresent() || settings.copiesGrade()) {
            throw new UsageException(
                    "--ladder gives each size and rate, so it goes with no --size, --bitrate or --sdr-copy");
        }
        request.ladder.forEach(rung -> UsageException.checking(() -> rung.applyTo(settings)));
        if (!hasPipe()) {
            MasterInfo master =
                    new MasterFiles(request.master.name(), options, timing(), null).describe(options.frames());
            request.ladder.stream()
                    .filter(rung -> rung.height() > master.height())
                    .forEach(rung -> monitor.notice(master.name() + ": it is " + master.height()
                            + " high, so rendition " + rung + " is scaled up"));
        }
    }

    /** What the job uses that chunks cannot, if anything. */
    @Nullable
    String obstacle() {
        EncoderSettings settings = request.settings;
        if (request.target != null) {
            return "--target";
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
        var master = new MasterFiles(input, options, timing(), settings.audio().orElse(null));
        Recipe recipe = Recipe.of(request.master, request.tone, settings);
        return new ChunkSource.Maker(
                master,
                operators.addTo(settings, input, options, monitor),
                operators.smoothingSeconds(),
                settings.segment().isPresent() ? master.timeOf(gridFirstFrame()) : Duration.ZERO,
                request.ladder.isEmpty() ? recipe : recipe.with("ladder", request.ladder.toString()));
    }

    private boolean isFinished(ChunkPlan plan, Path file, Recipe recipe) throws IOException {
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
