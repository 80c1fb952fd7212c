package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.video.Crop;
import org.duolux.media.internal.video.FrameClock;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Decodes any video that the bundled FFmpeg can, from its first keyframe. */
public final class FfmpegVideoInput implements VideoInput {
    private final Container container;
    private final VideoStream video;
    private final KeyframeStart packets;
    private final MasterDecoder decoder;
    private final FrameExtras extras;
    private final Consumer<String> notices;
    private final FrameClock clock;
    private final VideoProperties properties;
    private final StatedLight light;
    private final Optional<Crop> crop;
    private final byte[] profile;
    private final Scan scan;
    private @Nullable Frame first;
    private long index;
    private boolean sought;
    private boolean jumped;

    private FfmpegVideoInput(
            Container container,
            VideoStream video,
            TrackHeader header,
            KeyframeStart packets,
            MasterDecoder decoder,
            InputOptions options)
            throws IOException {
        String name = container.name();
        this.container = container;
        this.video = video;
        this.packets = packets;
        this.decoder = decoder;
        this.notices = options.notices();
        this.extras = new FrameExtras(container, video.stream(), notices);
        if (!receive()) {
            throw new InvalidMediaException(name, "it holds no frames");
        }
        if (packets.passedOver() > 0) {
            notices.accept(name + ": it starts between keyframes, so its first " + packets.passedOver()
                    + " pictures are left out");
        }
        Rational rate = container.isRaw() ? rawRate(options) : video.frameRate();
        this.clock = new FrameClock(rate, container.isRaw() ? rate.reciprocal() : video.timeBase());
        AVFrame decoded = decoder.session.frame;
        Orientation orientation = DisplayMatrix.read(video.stream().codecpar(), decoded);
        this.light = SideData.statedLight(decoded);
        this.profile = SideData.bytes(decoded, avutil.AV_FRAME_DATA_ICC_PROFILE);
        Frame frame = take();
        this.first = frame;
        this.scan = frame.scan();
        this.crop = header.crop();
        this.properties = new VideoProperties(
                name,
                frame.picture().geometry(),
                frame.picture().bitDepth(),
                frame.picture().tags(),
                orientation,
                clock.frameRate(),
                clock.timescale(),
                video.pixelAspect(),
                video.startsWithKeyframe() ? video.frameCount() : OptionalLong.empty());
    }

    /** The input owns the channel. */
    public static VideoInput open(SeekableByteChannel channel, String name, InputOptions options) throws IOException {
        Optional<HeifItem> still = HeifItem.primaryOf(channel, name, options.limits());
        Container container =
                Container.openSource(channel.position(0), name, "a video, or pictures with a known extension");
        if (still.isPresent()) {
            try (container) {
                return HeifStill.read(container, still.get(), options);
            }
        }
        MasterDecoder decoder = null;
        try {
            TrackHeader header =
                    VideoStream.chosenIn(container).map(TrackHeader::of).orElse(TrackHeader.NONE);
            container.probeStreams();
            var video = new VideoStream(container);
            AVCodecParameters track = video.stream().codecpar();
            options.limits().checkSize(name, track.width(), track.height());
            var packets = new KeyframeStart(video, name);
            decoder = new MasterDecoder(name, video.stream(), header, !packets.isOpen(), options);
            return new FfmpegVideoInput(container, video, header, packets, decoder, options);
        } catch (IOException | RuntimeException e) {
            if (decoder != null) {
                decoder.close();
            }
            container.close();
            throw e;
        }
    }

    /** A bare stream has only the rate in its own headers. */
    private Rational rawRate(InputOptions options) {
        AVRational stated = decoder.session.context.framerate();
        if (stated.num() <= 0 && options.frameRate() == null) {
            notices.accept(container.name() + ": it states no frame rate; taking " + VideoStream.UNKNOWN_RATE
                    + " (see --fps)");
        }
        return Ffmpeg.rational(stated, VideoStream.UNKNOWN_RATE);
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public Scan scan() {
        return scan;
    }

    @Override
    public StatedLight light() {
        return light;
    }

    @Override
    public Optional<Crop> crop() {
        return crop;
    }

    @Override
    public byte[] profile() {
        return profile.clone();
    }

    @Override
    public Optional<Duration> heldUntil() {
        return clock.heldUntil(video.end());
    }

    @Override
    public @Nullable Frame read() throws IOException {
        Frame frame = first;
        first = null;
        if (frame != null) {
            return frame;
        }
        if (!receive()) {
            return null;
        }
        frame = take();
        YuvPicture picture = frame.picture();
        if (!picture.geometry().sameSizes(properties.geometry()) || picture.bitDepth() != properties.bitDepth()) {
            throw new InvalidMediaException(
                    container.name(),
                    index - 1,
                    "it is " + picture.geometry() + " at " + picture.bitDepth() + " bits, but the first frame is "
                            + properties.geometry() + " at " + properties.bitDepth());
        }
        return frame;
    }

    @Override
    public long position() {
        return first == null ? index : 0;
    }

    @Override
    public boolean skipTowards(Path file, long frame) throws IOException {
        SeekPoint key = SeekPoint.before(file, frame).orElse(null);
        if (key == null || container.clockJumps() > 0) {
            return true;
        }
        CodecSession session = decoder.session;
        avcodec.avcodec_flush_buffers(session.context);
        first = null;
        sought = true;
        try {
            AVPacket packet = key.packetIn(container, video);
            // The decoder would not have been told of another sample description.
            boolean more = packet != null
                    && video.description().length == 0
                    && avcodec.avcodec_send_packet(session.context, packet) >= 0
                    && receive();
            while (more && session.frame.pts() < key.showTime()) {
                more = receive();
            }
            more &= session.frame.pts() == key.showTime();
            // A decoder that cannot start here fails on the pictures that follow, so they are part of the trial.
            for (index = key.frame(); more; more = receive()) {
                nextTime();
                if (++index == frame) {
                    return true;
                }
            }
            return false;
        } catch (InvalidMediaException | EOFException e) {
            return false;
        }
    }

    /** How many pictures a video shows, where its packets tell without being decoded. */
    public static OptionalLong countFrames(Path file) throws IOException {
        return SeekPoint.countFrames(file);
    }

    private boolean receive() throws IOException {
        return decoder.receive(packets, index);
    }

    private Frame take() throws InvalidMediaException {
        extras.see(decoder.session.frame, index, !sought);
        var frame = new Frame(decoder.picture(), nextTime(), decoder.scan());
        index++;
        avutil.av_frame_unref(decoder.session.frame);
        return frame;
    }

    private Duration nextTime() {
        long stamp = decoder.session.frame.best_effort_timestamp();
        Duration time = clock.next(
                container.isRaw()
                        ? Ticks.toDuration(index, clock.frameRate().reciprocal())
                        : stamp == avutil.AV_NOPTS_VALUE ? null : Ticks.toDuration(stamp, video.timeBase()));
        if (!jumped && container.clockJumps() + clock.jumps() > 0) {
            jumped = true;
            notices.accept(
                    container.name() + ": its clock jumps, so the frames after each jump are moved to follow on");
        }
        return time;
    }

    @Override
    public void close() throws IOException {
        decoder.close();
        container.close();
    }
}
