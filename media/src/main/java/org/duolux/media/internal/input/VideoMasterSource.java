package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.ColourNames;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.format.internal.support.frame.SignalDecoder;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.video.VideoColour;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** PQ or HLG video as a master.  */
public final class VideoMasterSource implements MasterSource {
    private final VideoInput video;
    private final InputOptions options;
    private final MasterInfo info;
    private final PictureTurner turner;
    private ColourTags tags;
    private SignalDecoder signal;
    private long index;

    /** @param file the one that holds the video, if it can hold other tracks too */
    public VideoMasterSource(VideoInput video, @Nullable Path file, InputOptions options) throws IOException {
        VideoProperties properties = video.properties();
        SignalFormat format = VideoColour.signal(properties.name(), properties.tags(), options);
        OptionalLong total = properties.frameCount();
        if (total.isPresent()) {
            options.frames().checkWithin(properties.name(), total.getAsLong());
        }
        Rational rate = properties.frameRate().equals(options.frameRate()) ? null : options.frameRate();
        StatedLight light = video.light();
        this.video = video;
        this.index = video.position();
        this.options = options;
        this.tags = properties.tags();
        this.signal = new SignalDecoder(format);
        this.turner = new PictureTurner(properties.orientation(), options.workers());
        this.info = new MasterInfo(
                properties.name(),
                properties.shownWidth(),
                properties.shownHeight(),
                Objects.requireNonNullElse(options.frameRate(), properties.frameRate()),
                options.frameRate() == null
                        ? properties.timescale()
                        : options.frameRate().numerator(),
                properties.orientation().transpose() ? properties.pixelAspect().reciprocal() : properties.pixelAspect(),
                total.isPresent() ? OptionalLong.of(options.frames().countWithin(total.getAsLong())) : total,
                format.primaries(),
                format.nitsPerUnit(),
                MasterInfo.gradedPeak(
                        format.transfer(),
                        light.levels().map(ContentLightLevel::maxCllNits).orElse(0),
                        light.display().map(MasteringDisplay::maxNits).orElse(0.0)),
                new Origin(file, rate != null, false, light.display()).within(options.frames(), total));
    }

    /** A stream may change its colour from one frame to the next. */
    private SignalDecoder signalOf(YuvPicture picture) throws InvalidMediaException {
        if (!picture.tags().equals(tags)) {
            tags = picture.tags();
            try {
                signal = new SignalDecoder(VideoColour.signal(info.name(), tags, options));
            } catch (InvalidMediaException e) {
                throw new InvalidMediaException(info.name(), index, e.reason());
            }
            options.notices()
                    .accept(info.name() + ": frame " + index + ": its colour tags change to the transfer "
                            + ColourNames.transfer(tags.transfer()) + " and the primaries "
                            + ColourNames.primaries(tags.primaries())
                            + "; "
                            + (options.transfer() == null
                                    ? "each frame is read by its own"
                                    : "--transfer holds for every frame"));
        }
        return signal;
    }

    @Override
    public Optional<Duration> heldUntil() {
        return info.origin().cut() || options.frameRate() != null ? Optional.empty() : video.heldUntil();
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
                LinearPicture light = signalOf(frame.picture()).linear(frame.picture());
                index++;
                return new MasterFrame(turner.turn(light), time);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        video.close();
    }
}
