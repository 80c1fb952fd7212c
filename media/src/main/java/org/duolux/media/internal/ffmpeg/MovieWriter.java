package org.duolux.media.internal.ffmpeg;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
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
import org.duolux.media.internal.video.UnitSizes;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Writes a video track, and its {@link Companions}, in a {@link MovieFormat}. */
public final class MovieWriter implements Closeable {

    /** Finer than this, a clock can place sound to within a tenth of a millisecond. */
    private static final int COARSEST_TIMESCALE = 10_000;

    /** How far pictures may wait for sound, in microseconds. FFmpeg's ten seconds would be gigabytes uncompressed. */
    private static final long UNCOMPRESSED_WAIT_MICROS = 100_000;

    /** A unit grows by up to this as its start codes become lengths. */
    private static final int FRAMING_BYTES = 4;

    private final @Nullable PendingFile file;
    private final String name;
    private final Muxer movie;
    private final Rational timeBase;
    private final Companions companions;
    private final Carriers carriers = new Carriers();
    private final UnitSizes units = new UnitSizes();

    /** The picture that is shown latest so far, and those decoded after it. It may turn out to be held. */
    private final Deque<AVPacket> waiting = new ArrayDeque<>();

    private @Nullable VideoHeader header;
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

        /** The track that holds a video's packets as they are, on the clock of its properties. */
        public static Video copying(Track packets, VideoProperties video) {
            return new Video(
                    video.codedAs(packets.codec()), packets.configuration(), video.timescale(), video.orientation());
        }
    }

    /** @param file null for standard output */
    private MovieWriter(@Nullable PendingFile file, MovieFormat container, int timescale, Companions companions)
            throws IOException {
        this.file = file;
        this.name = file == null ? "standard output" : file.target().toString();
        this.movie = new Muxer(
                container, name, file == null ? "pipe:1" : "file:" + file.path().toAbsolutePath());
        this.timeBase = new Rational(1, timescale);
        this.companions = companions;
    }

    /**
     * Writes the header. The caller commits the file after {@link #finish}.
     *
     * @param comment a text that {@link MovieComment} can read back
     */
    public static MovieWriter create(
            PendingFile file, MovieFormat container, Video video, Companions companions, @Nullable String comment)
            throws IOException {
        if (video.gainCurve() && container == MovieFormat.MATROSKA) {
            throw new UsageException(
                    "a gain curve can be written only to MP4, and " + file.target() + " names an MKV file");
        }
        var writer = new MovieWriter(file, container, video.timescale(), companions);
        return writer.started(() -> writer.addCoded(video), comment);
    }

    /**
     * The same for planar pictures in Matroska, which needs no seeking. Each is written as its three planes in a row.
     *
     * @param file null for standard output
     */
    public static MovieWriter uncompressed(@Nullable PendingFile file, VideoProperties video, Companions companions)
            throws IOException {
        var writer = new MovieWriter(file, MovieFormat.MATROSKA, video.timescale(), companions);
        return writer.started(() -> writer.addUncompressed(video), null);
    }

    /** The same for ProRes, in a QuickTime file. */
    public static MovieWriter proRes(PendingFile file, VideoProperties video, Companions companions)
            throws IOException {
        var writer = new MovieWriter(file, MovieFormat.QUICKTIME, video.timescale(), companions);
        String entry = ProResEncoder.isFull(video) ? "ap4h" : "apch";
        return writer.started(
                () -> writer.addVideo(
                                video.geometry(),
                                video.bitDepth(),
                                video.tags(),
                                video.frameRate(),
                                video.pixelAspect())
                        .codec_id(avcodec.AV_CODEC_ID_PRORES)
                        .codec_tag(tag(entry))
                        .field_order(avcodec.AV_FIELD_PROGRESSIVE),
                null);
    }

    private MovieWriter started(Runnable addVideo, @Nullable String comment) throws IOException {
        try {
            addVideo.run();
            if (comment != null) {
                movie.tag(MovieComment.KEY, comment);
            }
            carriers.addTo(movie, movie.context.streams(0), companions, file != null);
            Pointer options = movie.context.priv_data();
            if (movie.format == MovieFormat.MATROSKA) {
                // The level is corrected in place.
                avutil.av_opt_set_int(options, "write_crc32", 0, 0);
            } else {
                int timescale = timeBase.denominator();
                avutil.av_opt_set(options, "movflags", movie.format.movFlags, 0);
                avutil.av_opt_set_int(
                        options, "movie_timescale", (long) timescale * ((COARSEST_TIMESCALE - 1) / timescale + 1), 0);
            }
            movie.writeHeader();
            return this;
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private void addCoded(Video video) {
        CodedFormat format = video.format();
        AVCodecParameters track =
                addVideo(format.geometry(), format.bitDepth(), format.tags(), format.frameRate(), format.pixelAspect());
        track.codec_id(Ffmpeg.codecId(format.codec()))
                .codec_tag(
                        movie.format == MovieFormat.MATROSKA
                                ? 0
                                : tag(format.profile().sampleEntry()));
        track.extradata(Ffmpeg.padded(video.configuration())).extradata_size(video.configuration().length);
        DisplayMatrix.write(video.orientation(), track);
        if (video.metadata() != null) {
            SideData.add(track, video.metadata());
        }
        header = new VideoHeader(format.codec(), video.configuration(), units);
        gain = video.gainCurve() ? new GainTrack(movie.context, video) : null;
    }

    private void addUncompressed(VideoProperties video) {
        AVCodecParameters track =
                addVideo(video.geometry(), video.bitDepth(), video.tags(), video.frameRate(), video.pixelAspect());
        track.codec_id(avcodec.AV_CODEC_ID_RAWVIDEO).codec_tag(avcodec.avcodec_pix_fmt_to_codec_tag(track.format()));
        // No standard has a code for planar samples of over 8 bits. FFmpeg's own is the one that mpv reads too.
        movie.context
                .strict_std_compliance(avcodec.FF_COMPLIANCE_UNOFFICIAL)
                .max_interleave_delta(UNCOMPRESSED_WAIT_MICROS);
    }

    private AVCodecParameters addVideo(
            Geometry geometry, int bitDepth, ColourTags tags, Rational frameRate, Rational pixelAspect) {
        AVStream stream = movie.addTrack();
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
        ByteBuf bytes = accessUnit;
        try {
            if (picture.hidden() && movie.format == MovieFormat.MATROSKA) {
                throw new IOException(name + ": MKV cannot hide frames as the video's edit list does; write MP4");
            }
            if (gain != null) {
                writeGain(gain, gain.see(picture, ByteBufUtil.getBytes(bytes)));
            }
            if (header != null) {
                bytes = carriers.captioned(header.framing(), bytes, time(picture.showTime()), time(picture.duration()));
                header.see(bytes, picture.key());
                units.add(
                        picture.decodeTime() * timeBase.doubleValue(),
                        picture.showTime() * timeBase.doubleValue(),
                        picture.duration() * timeBase.doubleValue(),
                        bytes.readableBytes() + FRAMING_BYTES);
            }
            if (!waiting.isEmpty() && picture.showTime() > waiting.element().pts()) {
                sendWaiting();
            }
            waiting.add(packet(0, picture, bytes));
        } finally {
            bytes.release();
        }
        endTime = Math.max(endTime, picture.showTime() + picture.duration());
        if (header == null && movie.format == MovieFormat.MATROSKA) {
            sendWaiting();
        }
    }

    /** The coded pictures so far, with any captions. */
    public UnitSizes units() {
        return units;
    }

    private Duration time(long ticks) {
        return Ticks.toDuration(ticks, timeBase);
    }

    private void sendWaiting() throws IOException {
        while (!waiting.isEmpty()) {
            carriers.writeUntil(time(waiting.element().dts()));
            send(waiting.remove());
        }
    }

    private void writeGain(GainTrack track, Optional<Packet> sample) throws IOException {
        if (sample.isPresent()) {
            send(packet(
                    track.stream(),
                    sample.get(),
                    Unpooled.wrappedBuffer(sample.get().data())));
        }
    }

    private AVPacket packet(int stream, Packet timing, ByteBuf bytes) throws IOException {
        AVPacket packet = avcodec.av_packet_alloc();
        int size = bytes.readableBytes();
        movie.check(avcodec.av_new_packet(packet, size));
        if (size > 0) {
            bytes.readBytes(packet.data().capacity(size).asByteBuffer());
        }
        return packet.stream_index(stream)
                .pts(timing.showTime())
                .dts(timing.decodeTime())
                .duration(timing.duration())
                .flags(timing.key() ? avcodec.AV_PKT_FLAG_KEY : 0);
    }

    private void send(AVPacket packet) throws IOException {
        try {
            movie.write(packet, timeBase);
        } finally {
            avcodec.av_packet_free(packet);
        }
    }

    /** Holds the last picture up to this time, counted from the first, if it would otherwise end sooner. */
    public void holdUntil(Duration end) {
        long extra = Ticks.of(end, timeBase) - endTime;
        if (extra > 0 && !waiting.isEmpty()) {
            // MP4 takes its length from the last picture in each order.
            Stream.of(waiting.getFirst(), waiting.getLast())
                    .distinct()
                    .forEach(last -> last.duration(last.duration() + extra));
            endTime += extra;
        }
    }

    /** Writes the rest of the other tracks, and the index. */
    public void finish() throws IOException {
        sendWaiting();
        carriers.finish(time(endTime));
        if (gain != null) {
            writeGain(gain, gain.end(endTime));
        }
        movie.writeTrailer();
        if (gain != null && file != null) {
            GainTrackBoxes.rename(file.path(), gain.stream());
        }
        if (header != null && file != null && !header.correct(file.path(), (double) endTime * timeBase.doubleValue())) {
            companions.notices().accept(name + ": its bit rate is higher than any level of its codec allows");
        }
    }

    @Override
    public void close() throws IOException {
        while (!waiting.isEmpty()) {
            avcodec.av_packet_free(waiting.remove());
        }
        try (movie) {
            carriers.close();
        }
    }
}
