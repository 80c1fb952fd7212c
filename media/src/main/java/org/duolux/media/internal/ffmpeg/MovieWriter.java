package org.duolux.media.internal.ffmpeg;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.UsageException;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.StaticMetadata;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Writes a video track, and the sound that goes with it, in a {@link MovieFormat}. */
public final class MovieWriter implements Closeable {

    /** Finer than this, a clock can place sound to within a tenth of a millisecond. */
    private static final int COARSEST_TIMESCALE = 10_000;

    /** How far pictures may wait for sound, in microseconds. FFmpeg's ten seconds would be gigabytes uncompressed. */
    private static final long UNCOMPRESSED_WAIT_MICROS = 100_000;

    private final @Nullable PendingFile file;
    private final String url;
    private final String name;
    private final MovieFormat container;
    private final AVFormatContext context = new AVFormatContext(null);
    private final AVPacket packet = avcodec.av_packet_alloc();
    private final Rational timeBase;
    private @Nullable AudioCarrier audio;
    private @Nullable GainTrack gain;
    private long endTime;

    /**
     * The video track.
     *
     * @param configuration the parameter sets, as an encoder or a demuxer gave them
     * @param timescale ticks a second in the packets' times
     * @param metadata for HDR10
     * @param gainCurve whether a {@link GainTrack} goes with it
     */
    public record Video(
            CodedFormat format,
            byte[] configuration,
            int timescale,
            Orientation orientation,
            @Nullable StaticMetadata metadata,
            boolean gainCurve) {
        public Video(CodedFormat format, byte[] configuration, int timescale, Orientation orientation) {
            this(format, configuration, timescale, orientation, null, false);
        }

        public Video withGainCurve(boolean wanted) {
            return new Video(format, configuration, timescale, orientation, metadata, wanted);
        }

        /** The track that holds a video's packets as they are, on a clock with the denominator of their time base. */
        public static Video copying(Track packets, VideoProperties video) {
            return new Video(
                    video.codedAs(packets.codec()),
                    packets.configuration(),
                    packets.timeBase().denominator(),
                    video.orientation());
        }
    }

    /**
     * Where the sound comes from.
     *
     * @param start the time on that file's clock that goes with time 0 of the video
     */
    public record Audio(Path file, Duration start) {}

    /** @param file null for standard output */
    private MovieWriter(@Nullable PendingFile file, MovieFormat container, int timescale) {
        this.file = file;
        this.container = container;
        this.url = file == null ? "pipe:1" : "file:" + file.path().toAbsolutePath();
        this.name = file == null ? "standard output" : file.target().toString();
        this.timeBase = new Rational(1, timescale);
    }

    /**
     * Writes the header. The caller commits the file after {@link #finish()}.
     *
     * @param comment a text that {@link MovieComment} can read back
     */
    public static MovieWriter create(
            PendingFile file, MovieFormat container, Video video, @Nullable Audio audio, @Nullable String comment)
            throws IOException {
        Ffmpeg.load();
        if (video.gainCurve() && container == MovieFormat.MATROSKA) {
            throw new UsageException(
                    "a gain curve can be written only to MP4, and " + file.target() + " names an MKV file");
        }
        var writer = new MovieWriter(file, container, video.timescale());
        return writer.started(() -> writer.addCoded(video), audio, comment);
    }

    /**
     * The same for planar pictures in Matroska, which needs no seeking. Each is written as its three planes in a row.
     *
     * @param file null for standard output
     */
    public static MovieWriter uncompressed(@Nullable PendingFile file, VideoProperties video, @Nullable Audio audio)
            throws IOException {
        Ffmpeg.load();
        var writer = new MovieWriter(file, MovieFormat.MATROSKA, video.timescale());
        return writer.started(() -> writer.addUncompressed(video), audio, null);
    }

    private MovieWriter started(Runnable addVideo, @Nullable Audio sound, @Nullable String comment) throws IOException {
        try {
            start(addVideo, sound, comment);
            return this;
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void start(Runnable addVideo, @Nullable Audio sound, @Nullable String comment) throws IOException {
        try (var address = new BytePointer(url, StandardCharsets.UTF_8);
                var muxer = new BytePointer(container.muxer)) {
            check(avformat.avformat_alloc_output_context2(context, null, muxer, address));
            addVideo.run();
            if (comment != null) {
                MovieComment.write(comment, context);
            }
            if (sound != null) {
                audio = AudioCarrier.open(sound.file(), sound.start(), context, this::writeInterleaved);
            }
            var output = new AVIOContext(null);
            check(avformat.avio_open(output, address, avformat.AVIO_FLAG_WRITE));
            context.pb(output);
        }
        context.flags(context.flags() | AVFormatContext.AVFMT_FLAG_BITEXACT);
        if (container != MovieFormat.MATROSKA) {
            int timescale = timeBase.denominator();
            avutil.av_opt_set(context.priv_data(), "movflags", container.movFlags, 0);
            avutil.av_opt_set_int(
                    context.priv_data(),
                    "movie_timescale",
                    (long) timescale * ((COARSEST_TIMESCALE - 1) / timescale + 1),
                    0);
        }
        check(avformat.avformat_write_header(context, (AVDictionary) null));
    }

    private void addCoded(Video video) {
        CodedFormat format = video.format();
        AVCodecParameters track =
                addVideo(format.geometry(), format.bitDepth(), format.tags(), format.frameRate(), format.pixelAspect());
        track.codec_id(Ffmpeg.codecId(format.codec()))
                .codec_tag(
                        container == MovieFormat.MATROSKA
                                ? 0
                                : tag(format.profile().sampleEntry()));
        track.extradata(Ffmpeg.padded(video.configuration())).extradata_size(video.configuration().length);
        DisplayMatrix.write(video.orientation(), track);
        if (video.metadata() != null) {
            SideData.add(track, video.metadata());
        }
        gain = video.gainCurve() ? new GainTrack(context, video) : null;
    }

    private void addUncompressed(VideoProperties video) {
        AVCodecParameters track =
                addVideo(video.geometry(), video.bitDepth(), video.tags(), video.frameRate(), video.pixelAspect());
        track.codec_id(avcodec.AV_CODEC_ID_RAWVIDEO).codec_tag(avcodec.avcodec_pix_fmt_to_codec_tag(track.format()));
        // No standard has a code for planar samples of over 8 bits. FFmpeg's own is the one that mpv reads too.
        context.strict_std_compliance(avcodec.FF_COMPLIANCE_UNOFFICIAL).max_interleave_delta(UNCOMPRESSED_WAIT_MICROS);
    }

    private AVCodecParameters addVideo(
            Geometry geometry, int bitDepth, ColourTags tags, Rational frameRate, Rational pixelAspect) {
        AVStream stream = avformat.avformat_new_stream(context, null);
        stream.time_base(Ffmpeg.rational(timeBase))
                .avg_frame_rate(Ffmpeg.rational(frameRate))
                .sample_aspect_ratio(Ffmpeg.rational(pixelAspect));
        AVCodecParameters track = stream.codecpar().codec_type(avutil.AVMEDIA_TYPE_VIDEO);
        track.width(geometry.width()).height(geometry.height()).sample_aspect_ratio(stream.sample_aspect_ratio());
        track.format(FrameCopier.pixelFormat(geometry.chroma(), bitDepth))
                .chroma_location(FrameCopier.chromaLocation(geometry.chroma()));
        track.color_primaries(tags.primaries()).color_trc(tags.transfer()).color_space(tags.matrix());
        return track.color_range(tags.fullRange() ? avutil.AVCOL_RANGE_JPEG : avutil.AVCOL_RANGE_MPEG);
    }

    static int tag(String fourLetters) {
        return StandardCharsets.US_ASCII
                .encode(fourLetters)
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }

    /** Writes the next picture in decoding order. Its times are in ticks of the video's timescale. */
    public void write(Packet picture) throws IOException {
        write(picture, Unpooled.wrappedBuffer(picture.data()));
    }

    /** The same with other bytes, which are released. They are copied once, into the muxer's own memory. */
    public void write(Packet picture, ByteBuf accessUnit) throws IOException {
        try {
            if (gain != null) {
                writeGain(gain, gain.see(picture, ByteBufUtil.getBytes(accessUnit)));
            }
            fill(accessUnit);
        } finally {
            accessUnit.release();
        }
        if (picture.hidden() && container == MovieFormat.MATROSKA) {
            throw new IOException(name + ": MKV cannot hide frames as the video's edit list does; write MP4");
        }
        if (audio != null) {
            audio.writeUntil(Ticks.toDuration(picture.decodeTime(), timeBase));
        }

        endTime = Math.max(endTime, picture.showTime() + picture.duration());
        send(0, picture);
    }

    private void writeGain(GainTrack track, Optional<Packet> sample) throws IOException {
        if (sample.isPresent()) {
            fill(Unpooled.wrappedBuffer(sample.get().data()));
            send(track.stream(), sample.get());
        }
    }

    private void fill(ByteBuf bytes) throws IOException {
        int size = bytes.readableBytes();
        avcodec.av_packet_unref(packet);
        check(avcodec.av_new_packet(packet, size));
        if (size > 0) {
            bytes.readBytes(packet.data().capacity(size).asByteBuffer());
        }
    }

    private void send(int stream, Packet timing) throws IOException {
        packet.stream_index(stream)
                .pts(timing.showTime())
                .dts(timing.decodeTime())
                .duration(timing.duration())
                .flags(timing.key() ? avcodec.AV_PKT_FLAG_KEY : 0);
        writeInterleaved(packet, timeBase);
    }

    /** Writes the rest of the sound and the index. */
    public void finish() throws IOException {
        if (audio != null) {
            audio.finish(Ticks.toDuration(endTime, timeBase));
        }
        if (gain != null) {
            writeGain(gain, gain.end(endTime));
        }
        check(avformat.av_write_trailer(context));
        AVIOContext output = context.pb();
        context.pb(null);
        check(avformat.avio_close(output));
        if (gain != null && file != null) {
            GainTrackBoxes.rename(file.path(), gain.stream());
        }
    }

    private void writeInterleaved(AVPacket next, Rational packetTimeBase) throws IOException {
        try (AVRational from = Ffmpeg.rational(packetTimeBase)) {
            avcodec.av_packet_rescale_ts(
                    next, from, context.streams(next.stream_index()).time_base());
        }
        check(avformat.av_interleaved_write_frame(context, next));
    }

    private void check(int result) throws IOException {
        Ffmpeg.check(result, name + ": cannot be written");
    }

    @Override
    public void close() throws IOException {
        avcodec.av_packet_free(packet);
        if (!context.isNull()) {
            avformat.avio_close(context.pb());
            avformat.avformat_free_context(context);
            context.setNull();
        }
        if (audio != null) {
            audio.close();
            audio = null;
        }
    }
}
