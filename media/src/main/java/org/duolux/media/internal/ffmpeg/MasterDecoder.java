package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.video.VideoColour;
import org.duolux.media.internal.video.VideoInput;
import org.jspecify.annotations.Nullable;

/** Decodes a track of a master into planar pictures, each with its colour. Nothing that fails is concealed. */
final class MasterDecoder implements Closeable {
    final CodecSession session;

    private final String name;
    private final int codec;
    private final int chromaLocation;
    private final VideoColour colour;
    private final TransferReset transferReset;
    private final PicturePool pool = new PicturePool();
    private @Nullable YuvPicture shown;

    /** @param strict whether any oddity is an error, and not only a picture that could not be decoded whole */
    MasterDecoder(String name, AVStream stream, TrackHeader header, boolean strict, InputOptions options)
            throws IOException {
        AVCodecParameters track = stream.codecpar();
        options.limits().checkSize(name, track.width(), track.height());
        AVCodec decoder = avcodec.avcodec_find_decoder(track.codec_id());
        if (decoder == null) {
            throw new InvalidMediaException(name, "its codec (" + Ffmpeg.codecName(stream) + ") is not supported");
        }
        this.name = name;
        this.transferReset = new TransferReset(stream);
        this.codec = track.codec_id();
        this.colour = new VideoColour(name, header.colour(), options);
        int siting = codec == avcodec.AV_CODEC_ID_AV1 ? av1Siting(track) : avutil.AVCHROMA_LOC_UNSPECIFIED;
        this.chromaLocation = siting != avutil.AVCHROMA_LOC_UNSPECIFIED ? siting : header.chromaLocation();
        this.session = CodecSession.open(decoder, "decoder for " + name, context -> {
            avcodec.avcodec_parameters_to_context(context, track);
            // A frame then has only what its bitstream says.
            context.color_primaries(ColourTags.UNSPECIFIED)
                    .color_trc(ColourTags.UNSPECIFIED)
                    .colorspace(ColourTags.UNSPECIFIED)
                    .color_range(avutil.AVCOL_RANGE_UNSPECIFIED);
            context.pkt_timebase(stream.time_base()).err_recognition(strict ? avcodec.AV_EF_EXPLODE : 0);
            CodecSession.limit(context, options.workers().threads(), options.limits());
        });
    }

    /** The libaom decoder leaves it out. FFmpeg's own cannot decode without hardware, but reads the sequence header. */
    private static int av1Siting(AVCodecParameters track) {
        try (CodecSession header =
                CodecSession.open(avcodec.avcodec_find_decoder_by_name("av1"), "AV1 parser", context -> {
                    avcodec.avcodec_parameters_to_context(context, track);
                    context.chroma_sample_location(avutil.AVCHROMA_LOC_UNSPECIFIED);
                })) {
            return header.context.chroma_sample_location();
        } catch (IOException reportedByTheDecoder) {
            return avutil.AVCHROMA_LOC_UNSPECIFIED;
        }
    }

    /** Gives the decoder the packets that it needs. */
    @FunctionalInterface
    interface Packets {
        /** Null at the end. */
        @Nullable
        AVPacket next() throws IOException;
    }

    /**
     * Decodes the next frame into the session. False at the end.
     *
     * @param index its number, for messages
     */
    boolean receive(Packets packets, long index) throws IOException {
        int result = avcodec.avcodec_receive_frame(session.context, session.frame);
        while (result == avutil.AVERROR_EAGAIN()) {
            try {
                AVPacket packet = packets.next();
                transferReset.apply(packet);
                result = avcodec.avcodec_send_packet(session.context, packet);
            } catch (EOFException e) {
                throw new InvalidMediaException(name, index, "the file is cut short");
            }
            result = result < 0 ? result : avcodec.avcodec_receive_frame(session.context, session.frame);
        }
        if (result != avutil.AVERROR_EOF && (result < 0 || session.frame.decode_error_flags() != 0)) {
            throw new InvalidMediaException(
                    name, index, "the video is damaged and cannot be decoded" + Ffmpeg.reason());
        }
        return result != avutil.AVERROR_EOF;
    }

    /** The frame received, which is valid until the next call. */
    YuvPicture picture() throws InvalidMediaException {
        AVFrame frame = session.frame;
        if (shown != null) {
            pool.give(shown);
        }
        if (chromaLocation != avutil.AVCHROMA_LOC_UNSPECIFIED
                && (codec == avcodec.AV_CODEC_ID_AV1 || frame.chroma_location() == avutil.AVCHROMA_LOC_UNSPECIFIED)) {
            frame.chroma_location(chromaLocation);
        }
        shown = FrameCopier.toPicture(frame, pool);
        shown = shown != null ? shown : FrameUnpacker.toPicture(frame, session.context.bits_per_raw_sample(), pool);
        if (shown == null) {
            throw new InvalidMediaException(
                    name,
                    "its pixel format ("
                            + avutil.av_get_pix_fmt_name(frame.format()).getString()
                            + ") is not supported; expected integers of Y'CbCr or RGB");
        }
        shown.setTags(colour.tags(stated(frame), FrameUnpacker.isRgb(frame)));
        return shown;
    }

    private VideoColour.Stated stated(AVFrame frame) {
        var codes = new VideoColour.Stated(
                frame.color_primaries(), frame.color_trc(), frame.colorspace(), ColourTags.UNSPECIFIED);
        // A decoder gives the limited range for a stream that says nothing. ProRes has no other (SMPTE RDD 36).
        boolean saysNothing =
                codes.equals(VideoColour.Stated.NOTHING) && frame.color_range() != avutil.AVCOL_RANGE_JPEG;
        int range = codec == avcodec.AV_CODEC_ID_PRORES
                ? VideoColour.LIMITED
                : saysNothing ? ColourTags.UNSPECIFIED : TrackHeader.range(frame.color_range());
        return new VideoColour.Stated(codes.primaries(), codes.transfer(), codes.matrix(), range);
    }

    /** That of the frame received. */
    VideoInput.Scan scan() {
        int flags = session.frame.flags();
        boolean top = (flags & AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0;
        if ((flags & AVFrame.AV_FRAME_FLAG_INTERLACED) == 0) {
            return VideoInput.Scan.PROGRESSIVE;
        }
        if (codec == avcodec.AV_CODEC_ID_HEVC) {
            return top ? VideoInput.Scan.TOP_FIELD : VideoInput.Scan.BOTTOM_FIELD;
        }
        return top ? VideoInput.Scan.TOP_FIRST : VideoInput.Scan.BOTTOM_FIRST;
    }

    @Override
    public void close() {
        session.close();
    }
}
