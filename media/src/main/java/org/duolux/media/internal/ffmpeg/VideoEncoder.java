package org.duolux.media.internal.ffmpeg;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ParameterSets;
import org.jspecify.annotations.Nullable;

/** The library of a {@link CodecProfile}, in process. It gives Annex B or temporal units, without any banner. */
public final class VideoEncoder implements Closeable {
    /** The side of the blocks that {@code qpOffsets} cover. */
    public static final int BLOCK = 16;

    /** The size of AVRegionOfInterest: its own size, four edges and a fraction. */
    private static final int REGION_BYTES = 7 * Integer.BYTES;

    /** A region's offset is a fraction of the whole QP range; this is the fraction's denominator. */
    private static final int OFFSET_UNITS = 1 << 14;

    private final CodedFormat format;
    private final CodecSession session;
    private final Framing framing;
    /** Those that are in the configuration alone, though x265 repeats them for HDR10. */
    private final ParameterSets sets;

    private final @Nullable PicturePool reconstructions;
    private final AVFrame reconstruction;
    private long outputs;

    /** The kind of picture to code. */
    public enum Type {
        ANY(avutil.AV_PICTURE_TYPE_NONE),
        KEY(avutil.AV_PICTURE_TYPE_I),
        P(avutil.AV_PICTURE_TYPE_P),
        B(avutil.AV_PICTURE_TYPE_B);

        private final int code;

        Type(int code) {
            this.code = code;
        }
    }

    /**
     * How to run the encoder.
     *
     * @param parameters the library's own, by name, such as {@code crf} and {@code keyint}
     * @param inBandHeaders whether the parameter sets go before each keyframe, and not in {@link #configuration()}
     */
    public record Options(
            CodecProfile.Effort effort,
            boolean tunePsnr,
            Map<String, String> parameters,
            int threads,
            boolean inBandHeaders) {}

    /**
     * One coded picture.
     *
     * @param index the one that was given with the picture
     * @param decodeIndex the picture, counted from 0, that is on show while this one is decoded; negative at first
     * @param picture what a decoder will make of it, if that was asked for and the library gives it
     */
    public record Output(
            byte[] data,
            long index,
            long decodeIndex,
            boolean key,
            @Nullable YuvPicture picture) {}

    /** Takes coded pictures in decoding order. */
    @FunctionalInterface
    public interface Sink {
        void accept(Output output) throws IOException;
    }

    public VideoEncoder(CodedFormat format, Options options) throws IOException {
        this(format, options, null);
    }

    /**
     * @param pool for each {@link Output#picture}, where the profile {@link CodecProfile#givesReconstruction gives}
     *     them
     */
    public VideoEncoder(CodedFormat format, Options options, @Nullable PicturePool pool) throws IOException {
        Ffmpeg.load();
        String name = format.profile().library();
        Geometry size = format.geometry();
        Geometry least = format.profile().padded(size.width(), size.height(), size.chroma());
        if (!least.equals(size)) {
            throw new IOException(name + " cannot code a picture of " + size + "; it needs " + least);
        }
        if (format.codec() == VideoCodec.AV1) {
            CLibrary.silenceSvt();
        }
        this.format = format;
        boolean reconstructs = pool != null && format.profile().givesReconstruction();
        this.reconstructions = reconstructs ? pool : null;
        this.framing = new Framing(format.codec(), 0);
        this.session =
                CodecSession.open(avcodec.avcodec_find_encoder_by_name("lib" + name), name + " encoder", context -> {
                    configure(context, format, options);
                    context.flags(context.flags() | (reconstructs ? avcodec.AV_CODEC_FLAG_RECON_FRAME : 0));
                });
        this.reconstruction = avutil.av_frame_alloc();
        this.sets = new ParameterSets(format.codec(), configuration());
        session.frame
                .format(session.context.pix_fmt())
                .width(format.geometry().width())
                .height(format.geometry().height());
        Ffmpeg.check(avutil.av_frame_get_buffer(session.frame, 0), "cannot allocate a frame");
    }

    private static void configure(AVCodecContext context, CodedFormat format, Options options) {
        CodecProfile profile = format.profile();
        Geometry geometry = format.geometry();
        ColourTags tags = format.tags();
        context.width(geometry.width())
                .height(geometry.height())
                .pix_fmt(FrameCopier.pixelFormat(geometry.chroma(), format.bitDepth()));
        context.time_base(Ffmpeg.rational(format.frameRate().reciprocal()))
                .framerate(Ffmpeg.rational(format.frameRate()));
        context.sample_aspect_ratio(Ffmpeg.rational(format.pixelAspect()))
                .chroma_sample_location(FrameCopier.chromaLocation(geometry.chroma()));
        context.color_primaries(tags.primaries()).color_trc(tags.transfer()).colorspace(tags.matrix());
        context.color_range(tags.fullRange() ? avutil.AVCOL_RANGE_JPEG : avutil.AVCOL_RANGE_MPEG);
        if (!options.inBandHeaders()) {
            context.flags(context.flags() | avcodec.AV_CODEC_FLAG_GLOBAL_HEADER);
        }
        Map<String, String> parameters = new TreeMap<>(options.parameters());
        parameters.putAll(profile.commonParameters(options.threads()));
        context.thread_count(profile.threadCount(options.threads())).thread_type(AVCodecContext.FF_THREAD_FRAME);
        Pointer own = context.priv_data();
        avutil.av_opt_set(own, "preset", profile.preset(options.effort()), 0);
        avutil.av_opt_set(own, "forced-idr", "1", 0);
        if (options.tunePsnr()) {
            avutil.av_opt_set(own, "tune", "psnr", 0);
        }
        avutil.av_opt_set(
                own,
                profile.library() + "-params",
                parameters.entrySet().stream().map(Object::toString).collect(Collectors.joining(":")),
                0);
    }

    /** The parameter sets, in Annex B form. */
    public byte[] configuration() {
        return withoutBanner(Ffmpeg.bytes(session.context.extradata(), session.context.extradata_size()));
    }

    /**
     * Takes a picture, which is not used once this returns.
     *
     * @param index rises by one from picture to picture
     * @param qpOffsets one for each {@link #BLOCK block}, row by row; adaptive quantization must be on
     */
    public void encode(YuvPicture picture, long index, Type type, float @Nullable [] qpOffsets, Sink sink)
            throws IOException {
        AVFrame frame = session.frame;
        avutil.av_frame_remove_side_data(frame, avutil.AV_FRAME_DATA_REGIONS_OF_INTEREST);
        Ffmpeg.check(avutil.av_frame_make_writable(frame), "cannot allocate a frame");
        FrameCopier.toFrame(picture, frame);
        frame.pts(index).pict_type(type.code);
        if (qpOffsets != null && format.profile().takesQpOffsets()) {
            addRegions(frame, qpOffsets);
        }
        send(frame, sink);
    }

    /** Codes the pictures still held. The encoder takes no more. */
    public void finish(Sink sink) throws IOException {
        send(null, sink);
    }

    private void addRegions(AVFrame frame, float[] qpOffsets) {
        int columns = (format.geometry().width() + BLOCK - 1) / BLOCK;
        long bytes = (long) qpOffsets.length * REGION_BYTES;
        ByteBuffer regions = avutil.av_frame_new_side_data(frame, avutil.AV_FRAME_DATA_REGIONS_OF_INTEREST, bytes)
                .data()
                .capacity(bytes)
                .asByteBuffer()
                .order(ByteOrder.nativeOrder());
        float qpRange = 51 + 6 * (format.bitDepth() - Byte.SIZE);
        for (int i = 0; i < qpOffsets.length; i++) {
            int top = i / columns * BLOCK;
            int left = i % columns * BLOCK;
            regions.putInt(REGION_BYTES)
                    .putInt(top)
                    .putInt(top + BLOCK)
                    .putInt(left)
                    .putInt(left + BLOCK);
            regions.putInt(Math.round(qpOffsets[i] / qpRange * OFFSET_UNITS)).putInt(OFFSET_UNITS);
        }
    }

    private void send(@Nullable AVFrame frame, Sink sink) throws IOException {
        Ffmpeg.check(avcodec.avcodec_send_frame(session.context, frame), "the video encoder failed");
        AVPacket packet = session.packet;
        for (int result = avcodec.avcodec_receive_packet(session.context, packet);
                !Ffmpeg.isDry(result);
                result = avcodec.avcodec_receive_packet(session.context, packet)) {
            Ffmpeg.check(result, "the video encoder failed");
            boolean key = (packet.flags() & avcodec.AV_PKT_FLAG_KEY) != 0;
            byte[] data = Ffmpeg.bytes(packet.data(), packet.size());
            // x265's own decoding times are undefined for a clip shorter than its delay.
            long decodeIndex = outputs++ - format.profile().reorderDelay();
            sink.accept(new Output(
                    key ? sets.removedFrom(framing, withoutBanner(data)) : data,
                    packet.pts(),
                    decodeIndex,
                    key,
                    reconstructed()));
        }
    }

    private @Nullable YuvPicture reconstructed() throws IOException {
        if (reconstructions == null) {
            return null;
        }
        Ffmpeg.check(avcodec.avcodec_receive_frame(session.context, reconstruction), "the video encoder failed");
        if (reconstruction.format() != avutil.AV_PIX_FMT_NV12) {
            throw new IOException("the video encoder's own pictures are not 8-bit 4:2:0");
        }
        YuvPicture picture = reconstructions.take(format.geometry(), format.bitDepth());
        picture.setTags(format.tags());
        FrameCopier.fromNv12(reconstruction, picture);
        avutil.av_frame_unref(reconstruction);
        return picture;
    }

    private byte[] withoutBanner(byte[] accessUnit) {
        List<ByteBuf> units = framing.split(accessUnit).stream()
                .filter(unit -> !format.profile().isBanner(unit.get(0)))
                .map(Unpooled::wrappedBuffer)
                .toList();
        return AccessUnits.drain(AccessUnits.join(framing, units));
    }

    @Override
    public void close() {
        avutil.av_frame_free(reconstruction);
        session.close();
    }
}
