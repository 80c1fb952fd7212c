package org.duolux.media.internal.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.duolux.decoder.internal.DecodeOptions;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.decoder.internal.Probe;
import org.duolux.decoder.internal.StreamDecoder;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.video.FrameClock;
import org.duolux.media.internal.y4m.Y4mReader;
import org.jspecify.annotations.Nullable;

/** A Duolux file's HDR frames as a master. */
public final class DuoluxMasterSource implements MasterSource {
    private final StreamDecoder decoder;
    private final FrameRange frames;
    private final @Nullable Rational frameRate;
    private final MasterInfo info;
    private final PictureTurner turner;
    private final FrameClock clock;
    private final Consumer<String> notices;
    private @Nullable DecodedFrame current;
    private long index;

    private boolean concealing;

    private DuoluxMasterSource(StreamDecoder decoder, Path file, InputOptions options) throws IOException {
        Track track = decoder.track();
        SequenceHeader sequence = decoder.parameters().sequence();
        MasterFormat master = decoder.parameters().master();
        OptionalLong total = track.frameCount();
        this.decoder = decoder;
        this.frames = options.frames();
        this.clock = new FrameClock(track.frameRate(), track.timeBase());
        this.frameRate = clock.frameRate().equals(options.frameRate()) ? null : options.frameRate();
        this.notices = options.notices();
        this.turner = new PictureTurner(sequence.orientation(), options.workers());
        this.info = new MasterInfo(
                file.toString(),
                sequence.shownWidth(),
                sequence.shownHeight(),
                frameRate == null ? clock.frameRate() : frameRate,
                frameRate == null ? clock.timescale() : frameRate.numerator(),
                sequence.orientation().transpose() ? track.pixelAspect().reciprocal() : track.pixelAspect(),
                total.isPresent() ? OptionalLong.of(frames.countWithin(total.getAsLong())) : total,
                options.primaries() == null ? master.primaries() : Aces.like(master.primaries(), options.primaries()),
                Objects.requireNonNullElse(options.nitsPerUnit(), (double) master.nitsPerUnit()),
                sequence.gradedPeakNits(),
                new Origin(file, frameRate != null, false, decoder.statedLight().display()).within(frames, total));
        clock.startAt(decoder.startTime());
        if (total.isPresent()) {
            frames.checkWithin(info.name(), total.getAsLong());
        }
        index = frames.first();
        if (index != decoder.nextIndex()) {
            decoder.seekToFrame(index);
        }
    }

    /**
     * The light is absolute, so the options' primaries and unit only choose how it is expressed.
     *
     * @param conceal whether damage gives a notice and an estimate, in place of an exception
     */
    public static DuoluxMasterSource open(Path file, InputOptions options, Optional<String> engine, boolean conceal)
            throws IOException {
        StreamDecoder decoder = StreamDecoder.open(
                Files.newByteChannel(file),
                file.toString(),
                new DecodeOptions(engine, options.workers().threads(), options.limits(), conceal));
        try {
            return new DuoluxMasterSource(decoder, file, options);
        } catch (IOException | RuntimeException e) {
            decoder.close();
            throw e;
        }
    }

    /** Whether the file's first frames carry Duolux data, sound or not. */
    public static boolean recognises(Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            if (Y4mReader.recognises(channel)) {
                return false;
            }
            try (Demuxer demuxer = new FfmpegEngine().demux(channel, file.toString())) {
                return Probe.findsPayload(demuxer, new ArrayList<>());
            }
        } catch (InvalidMediaException | EOFException notOurs) {
            return false;
        }
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        if (current != null) {
            current.release().run();
            current = null;
        }
        if (index > frames.last()) {
            return null;
        }
        DecodedFrame frame = decoder.read();
        if (frame == null) {
            if (decoder.isCutShort()) {
                notices.accept(info.name() + ": frame " + decoder.nextIndex() + ": " + StreamDecoder.CUT_SHORT);
            }
            frames.checkWithin(info.name(), decoder.nextIndex());
            return null;
        }
        if (frame.fault() != null && !concealing) {
            notices.accept(info.name() + ": frame " + frame.index() + ": " + frame.fault() + "; concealing it");
        }
        concealing = frame.fault() != null;
        current = frame;
        Duration time = frameRate == null
                ? clock.next(frame.time().plus(decoder.startTime()))
                : Ticks.toDuration(index, frameRate.reciprocal());
        index++;
        return new MasterFrame(turner.turn(frame.stored(info.primaries())), time);
    }

    @Override
    public void close() throws IOException {
        decoder.close();
    }
}
