package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.FileEncoder;
import org.duolux.format.InvalidMediaException;
import org.duolux.media.Master;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.Companions;
import org.jspecify.annotations.Nullable;

/** The passes of one file. It opens each, and then says whether that one will do. */
final class OutputPasses implements Closeable {
    private static final double BITRATE_TOLERANCE = 0.03;

    private final Destination destination;
    private final int mostPasses;
    private final Monitor monitor;
    private @Nullable FileEncoder encoder;
    /** Of the passes that kept to the buffer, the one that came nearest to a bit rate, or else the latest. */
    private @Nullable FileEncoder best;

    private boolean hasRate;
    private int passes;
    private int passesWithinBuffer;

    /** @param mostPasses for a bit rate. A buffer and a target take those that they need, unless this is 1. */
    OutputPasses(Destination destination, int mostPasses, Monitor monitor) {
        this.destination = destination;
        this.mostPasses = mostPasses;
        this.monitor = monitor;
    }

    /** The size at which it takes the frames. */
    Master.Size size(MasterInfo master) {
        Rung rung = destination.rung();
        return rung == null
                ? new Master.Size(master.width(), master.height())
                : rung.windowOn(master).size();
    }

    boolean isRendition() {
        return destination.rung() != null;
    }

    /** Starts the next pass. */
    FileEncoder open(Passes.Reading reading) throws IOException {
        EncoderSettings settings = reading.settings();
        FileEncoder.Pass pass = reading.pass();
        Rung rung = destination.rung();
        if (rung != null) {
            settings = rung.applyTo(settings).toBuilder().overwrite(true).build();
            Companions bare = Companions.none(pass.companions().notices());
            pass = pass.forRendition(
                    rung.windowOn(reading.frames().info()), destination.accompanied() ? pass.companions() : bare);
        }
        if (destination.search() != null) {
            settings = settings.toBuilder().crf(destination.search().crf()).build();
        }
        hasRate = settings.bitrate().isPresent();
        passes++;
        dropUnlessBest(encoder);
        encoder = new FileEncoder(destination.file(), settings, pass, mostPasses == 1, encoder);
        return encoder;
    }

    /** Gives the finished pass its name if it will do. Otherwise there is to be another. */
    Optional<Outcome> review(Passes.Reading reading) throws IOException {
        FileEncoder last = Objects.requireNonNull(encoder);
        String fault = mostPasses == 1 ? null : last.bufferFault().orElse(null);
        if (fault != null) {
            if (last.isBufferOutOfReach()) {
                throw new InvalidMediaException(destination.name(), fault + ", even at the lowest quality");
            }
            return Optional.empty();
        }
        passesWithinBuffer++;
        FileEncoder before = best;
        // A first pass may be on target, but its quality wanders.
        FileEncoder done = before == null || isOnTarget(last) || miss(last) <= miss(before) ? last : before;
        best = done;
        dropUnlessBest(before);
        boolean rateSettled = !hasRate
                || passesWithinBuffer >= mostPasses
                || last.isRateOutOfReach()
                || (isOnTarget(last) && passes > 1);
        TargetSearch search = destination.search();
        if (!rateSettled || (search != null && !search.accepts(done.temporary(), destination.name()))) {
            return Optional.empty();
        }
        done.commit();
        notice(done, reading);
        return Optional.of(new Outcome(
                passes, done.crf(), search == null ? OptionalDouble.empty() : OptionalDouble.of(search.score())));
    }

    private static double miss(FileEncoder pass) {
        return Math.abs(pass.rateRatio() - 1);
    }

    private static boolean isOnTarget(FileEncoder pass) {
        return miss(pass) <= BITRATE_TOLERANCE;
    }

    private void dropUnlessBest(@Nullable FileEncoder pass) throws IOException {
        if (pass != null && !pass.equals(best)) {
            pass.close();
        }
    }

    private void notice(FileEncoder done, Passes.Reading reading) {
        if (!isOnTarget(done)) {
            monitor.notice(String.format(
                    Locale.ROOT,
                    "%s: the bit rate is %.0f %% of what was asked for",
                    destination.name(),
                    100 * done.rateRatio()));
        }
        if (done.replacedSamples() > 0) {
            monitor.notice(reading.frames().info().name() + ": " + done.replacedSamples()
                    + " NaN or infinite samples were replaced by their neighbours");
        }
        if (reading.settings().noiseFilter() > 0 && !done.hasResidual()) {
            monitor.notice(destination.name() + ": no frame needed a residual, so --noise-filter did nothing");
        }
    }

    @Override
    @SuppressWarnings("try")
    public void close() throws IOException {
        try (FileEncoder kept = best) {
            dropUnlessBest(encoder);
        }
    }
}
