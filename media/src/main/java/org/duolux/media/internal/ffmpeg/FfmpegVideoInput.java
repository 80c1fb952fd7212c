package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVContentLightMetadata;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVMasteringDisplayMetadata;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Decodes any video that the bundled FFmpeg can. A frame that does not decode cleanly is an error, never concealed. */
public final class FfmpegVideoInput implements VideoInput {
    private final Container container;
    private final VideoStream video;
    private final CodecSession session;
    private final PicturePool pool = new PicturePool();
    private final VideoProperties properties;
    private final double[] statedPeaks;
    private @Nullable Frame first;
    private @Nullable YuvPicture shown;
    private long index;
    private long lastTime = Long.MIN_VALUE;

    private FfmpegVideoInput(Container container, VideoStream video, CodecSession session) throws IOException {
        this.container = container;
        this.video = video;
        this.session = session;
        if (!receive()) {
            throw new InvalidMediaException(container.name(), "it holds no frames");
        }
        AVCodecParameters stream = video.stream().codecpar();
        ColourTags tags = tags(session.frame, stream);
        this.statedPeaks = statedPeaks(session.frame);
        Frame frame = take();
        this.first = frame;
        this.properties = new VideoProperties(
                container.name(),
                frame.picture().geometry(),
                frame.picture().bitDepth(),
                tags,
                DisplayMatrix.read(stream),
                video.frameRate(),
                video.timeBase().denominator(),
                video.pixelAspect(),
                video.frameCount());
    }

    /** The input owns the channel. */
    public static VideoInput open(SeekableByteChannel channel, String name, int threads, Limits limits)
            throws IOException {
        Container container = Container.open(channel, name, "a video, or pictures with a known extension");
        CodecSession session = null;
        try {
            container.probeStreams();
            var video = new VideoStream(container);
            AVCodecParameters stream = video.stream().codecpar();
            limits.checkSize(name, stream.width(), stream.height());
            AVCodec codec = avcodec.avcodec_find_decoder(stream.codec_id());
            if (codec == null) {
                throw new InvalidMediaException(
                        name,
                        "its codec ("
                                + avcodec.avcodec_get_name(stream.codec_id()).getString() + ") is not supported");
            }
            session = CodecSession.open(codec, "decoder for " + name, context -> {
                avcodec.avcodec_parameters_to_context(context, stream);
                context.pkt_timebase(video.stream().time_base()).err_recognition(avcodec.AV_EF_EXPLODE);
                CodecSession.limit(context, threads, limits);
            });
            return new FfmpegVideoInput(container, video, session);
        } catch (IOException | RuntimeException e) {
            if (session != null) {
                session.close();
            }
            container.close();
            throw e;
        }
    }

    /** The bitstream's word counts for more than the container's, which cameras get wrong. */
    private static ColourTags tags(AVFrame frame, AVCodecParameters stream) {
        boolean rgb = (avutil.av_pix_fmt_desc_get(frame.format()).flags() & avutil.AV_PIX_FMT_FLAG_RGB) != 0;
        int matrix = either(frame.colorspace(), stream.color_space());
        int range = frame.color_range() != avutil.AVCOL_RANGE_UNSPECIFIED ? frame.color_range() : stream.color_range();
        return new ColourTags(
                either(frame.color_primaries(), stream.color_primaries()),
                either(frame.color_trc(), stream.color_trc()),
                rgb ? ColourTags.RGB_MATRIX : matrix,
                range == avutil.AVCOL_RANGE_JPEG || (rgb && range != avutil.AVCOL_RANGE_MPEG));
    }

    private static int either(int bitstream, int container) {
        int code = bitstream == ColourTags.UNSPECIFIED || bitstream == 0 ? container : bitstream;
        return code == 0 ? ColourTags.UNSPECIFIED : code;
    }

    /** The decoder adds what the container states to the frame's own side data. */
    private static double[] statedPeaks(AVFrame frame) {
        var content = avutil.av_frame_get_side_data(frame, avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL);
        var display = avutil.av_frame_get_side_data(frame, avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA);
        return new double[] {
            content == null ? 0 : new AVContentLightMetadata(content.data()).MaxCLL(),
            display == null ? 0 : avutil.av_q2d(new AVMasteringDisplayMetadata(display.data()).max_luminance())
        };
    }

    @Override
    public double[] statedPeaks() {
        return statedPeaks.clone();
    }

    @Override
    public VideoProperties properties() {
        return properties;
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
        if (key == null) {
            return true;
        }
        avcodec.avcodec_flush_buffers(session.context);
        first = null;
        try {
            AVPacket packet = key.packetIn(container, video);
            boolean more = packet != null && avcodec.avcodec_send_packet(session.context, packet) >= 0 && receive();
            while (more && session.frame.pts() < key.showTime()) {
                more = receive();
            }
            more &= session.frame.pts() == key.showTime();
            // A decoder that cannot start here fails on the pictures that follow, so they are part of the trial.
            for (index = key.frame(); more; more = receive()) {
                lastTime = session.frame.best_effort_timestamp();
                if (++index == frame) {
                    return true;
                }
            }
            return false;
        } catch (InvalidMediaException | EOFException e) {
            return false;
        }
    }

    /** How many frames a video shows, where its packets tell without being decoded. */
    public static OptionalLong countFrames(Path file) throws IOException {
        return SeekPoint.countFrames(file);
    }

    private boolean receive() throws IOException {
        int result = avcodec.avcodec_receive_frame(session.context, session.frame);
        while (result == avutil.AVERROR_EAGAIN()) {
            try {
                result = avcodec.avcodec_send_packet(session.context, video.read());
            } catch (EOFException e) {
                throw new InvalidMediaException(container.name(), index, "the file is cut short");
            }
            result = result < 0 ? result : avcodec.avcodec_receive_frame(session.context, session.frame);
        }
        if (result == avutil.AVERROR_EOF) {
            return false;
        }
        if (result < 0 || session.frame.decode_error_flags() != 0) {
            throw new InvalidMediaException(container.name(), index, "the video is damaged and cannot be decoded");
        }
        return true;
    }

    private Frame take() throws InvalidMediaException {
        if (shown != null) {
            pool.give(shown);
        }
        shown = FrameCopier.toPicture(session.frame, pool);
        if (shown == null) {
            throw new InvalidMediaException(
                    container.name(),
                    "its pixel format ("
                            + avutil.av_get_pix_fmt_name(session.frame.format()).getString()
                            + ") is not supported; expected planar Y'CbCr or RGB");
        }
        // Raw streams have no times, and a damaged file's may not rise: either way the nominal rate fills in.
        long time = session.frame.best_effort_timestamp();
        if (time == avutil.AV_NOPTS_VALUE || time <= lastTime) {
            long period =
                    Math.max(1, Ticks.of(Ticks.toDuration(1, video.frameRate().reciprocal()), video.timeBase()));
            time = index == 0 ? 0 : lastTime + period;
        }
        lastTime = time;
        index++;
        avutil.av_frame_unref(session.frame);
        return new Frame(shown, Ticks.toDuration(time, video.timeBase()));
    }

    @Override
    public void close() throws IOException {
        session.close();
        container.close();
    }
}
