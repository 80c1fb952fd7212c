package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.BytePointer;
import org.duolux.format.Rational;

/** The libavformat context of a movie that is being written. */
final class Muxer implements Closeable {
    final AVFormatContext context = new AVFormatContext(null);
    final MovieFormat format;

    private final String name;

    /** @param name what to call the movie in messages */
    Muxer(MovieFormat format, String name, String url) throws IOException {
        Ffmpeg.load();
        this.format = format;
        this.name = name;
        try (var address = new BytePointer(url, StandardCharsets.UTF_8);
                var muxer = new BytePointer(format.muxer)) {
            check(avformat.avformat_alloc_output_context2(context, null, muxer, address));
        }
    }

    AVStream addTrack() {
        return avformat.avformat_new_stream(context, null);
    }

    /** A track with the language, the name and the flags of another. */
    AVStream addTrackLike(AVStream model) {
        AVStream track = addTrack().disposition(model.disposition());
        Ffmpeg.tag(model.metadata(), "language").ifPresent(value -> tag(track, "language", value));
        // MP4 gives back as a name what it is given as a title.
        Ffmpeg.tag(model.metadata(), "title")
                .or(() -> Ffmpeg.tag(model.metadata(), "name"))
                .ifPresent(value -> tag(track, "title", value));
        return track;
    }

    static void tag(AVStream track, String key, String value) {
        track.metadata(Ffmpeg.withTag(track.metadata(), key, value));
    }

    void tag(String key, String value) {
        context.metadata(Ffmpeg.withTag(context.metadata(), key, value));
    }

    void writeHeader() throws IOException {
        var output = new AVIOContext(null);
        check(avformat.avio_open(output, context.url(), avformat.AVIO_FLAG_WRITE));
        context.pb(output).flags(context.flags() | AVFormatContext.AVFMT_FLAG_BITEXACT);
        check(avformat.avformat_write_header(context, (AVDictionary) null));
    }

    /** Takes a packet over, with its times in this time base. */
    void write(AVPacket packet, Rational timeBase) throws IOException {
        try (AVRational from = Ffmpeg.rational(timeBase)) {
            avcodec.av_packet_rescale_ts(
                    packet, from, context.streams(packet.stream_index()).time_base());
        }
        check(avformat.av_interleaved_write_frame(context, packet));
    }

    void writeTrailer() throws IOException {
        check(avformat.av_write_trailer(context));
        AVIOContext output = context.pb();
        context.pb(null);
        check(avformat.avio_close(output));
    }

    void check(int result) throws IOException {
        Ffmpeg.check(result, name + ": cannot be written");
    }

    @Override
    public void close() {
        if (!context.isNull()) {
            avformat.avio_close(context.pb());
            avformat.avformat_free_context(context);
            context.setNull();
        }
    }
}
