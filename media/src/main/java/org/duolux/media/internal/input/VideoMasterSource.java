package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.format.internal.support.frame.SignalDecoder;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** PQ or HLG video as a master. It never guesses a transfer function. */
public final class VideoMasterSource implements MasterSource {
    private final VideoInput video;
    private final InputOptions options;
    private final MasterInfo info;
    private final SignalDecoder signal;
    private final PictureTurner turner;
    private long index;

    /** @param audio the file that holds the video, if sound can be read from it too */
    public VideoMasterSource(VideoInput video, @Nullable Path audio, InputOptions options) throws IOException {
        VideoProperties properties = video.properties();
        SignalFormat format = signalFormat(properties, options);
        OptionalLong total = properties.frameCount();
        if (total.isPresent()) {
            options.frames().checkWithin(properties.name(), total.getAsLong());
        }
        Rational rate = options.frameRate();
        boolean retimed = rate != null && !rate.equals(properties.frameRate());
        if (retimed && audio != null) {
            options.notices().accept(properties.name() + ": --fps changes its speed, so any sound is left out");
        }
        this.video = video;
        this.index = video.position();
        this.options = options;
        this.signal = new SignalDecoder(format);
        this.turner = new PictureTurner(properties.orientation(), options.workers());
        this.info = new MasterInfo(
                properties.name(),
                properties.shownWidth(),
                properties.shownHeight(),
                rate == null ? properties.frameRate() : rate,
                rate == null ? properties.timescale() : rate.numerator(),
                properties.orientation().transpose() ? properties.pixelAspect().reciprocal() : properties.pixelAspect(),
                total.isPresent() ? OptionalLong.of(options.frames().countWithin(total.getAsLong())) : total,
                format.primaries(),
                format.nitsPerUnit(),
                MasterInfo.gradedPeak(format.transfer(), video.statedPeaks()),
                retimed ? null : audio);
    }

    private static SignalFormat signalFormat(VideoProperties video, InputOptions options) throws InvalidMediaException {
        ColourTags tags = video.tags();
        Transfer transfer = options.transfer() != null ? options.transfer() : tags.knownTransfer();
        if (transfer == null) {
            throw new InvalidMediaException(
                    video.name(),
                    "the video does not state its transfer function; give --transfer pq or --transfer hlg");
        }
        if (options.transfer() == null && (transfer == Transfer.BT709 || transfer == Transfer.SRGB)) {
            throw new InvalidMediaException(
                    video.name(),
                    "it is SDR video, and an HDR master was expected; pass it as --sdr beside a "
                            + "master, make HDR of it with duolux expand, or give --transfer if its tags are wrong");
        }
        Primaries primaries = options.primaries() != null ? options.primaries() : tags.knownPrimaries();
        if (primaries == null) {
            primaries = transfer.isAbsolute() ? Primaries.BT2020 : Primaries.BT709;
            options.notices()
                    .accept(video.name() + ": no primaries are stated; taking "
                            + (transfer.isAbsolute() ? "BT.2020" : "BT.709") + " (see --primaries)");
        }
        if (!transfer.isAbsolute() && options.nitsPerUnit() == null) {
            options.notices().accept(video.name() + ": taking white as 100 cd/m2 (see --nits)");
        }

        return new SignalFormat(
                tags.knownMatrix(video.name(), ColourTags.usualMatrix(primaries)),
                tags.fullRange(),
                transfer,
                primaries,
                Objects.requireNonNullElse(options.nitsPerUnit(), InputOptions.DEFAULT_NITS_PER_UNIT));
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        for (; index <= options.frames().last(); index++) {
            VideoInput.Frame frame = video.read();
            if (frame == null) {
                options.frames().checkWithin(info.name(), index);
                return null;
            }
            if (index >= options.frames().first()) {
                Duration time = options.frameRate() == null
                        ? frame.time()
                        : Ticks.toDuration(index, info.frameRate().reciprocal());
                index++;
                return new MasterFrame(turner.turn(signal.linear(frame.picture())), time);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        video.close();
    }
}
