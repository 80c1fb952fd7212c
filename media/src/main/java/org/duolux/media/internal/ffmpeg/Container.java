package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.PointerPointer;
import org.duolux.decoder.internal.engine.ForwardChannel;
import org.duolux.decoder.internal.engine.ReadFailures;
import org.duolux.format.InvalidMediaException;
import org.jspecify.annotations.Nullable;

/** A media file, open for reading packets. */
final class Container implements Closeable {
    /** Formats that hold their own media. Playlists, which would open other files or addresses, are left out. */
    private static final String FORMATS =
            "mov,matroska,mpegts,ivf,mxf,nut,avi,h264,hevc,obu,wav,w64,aiff,caf,flac,mp3,ogg,aac,ac3,eac3,jpeg_pipe";

    private final String name;
    private final ChannelInput input;
    private final boolean overrun;
    private final AVFormatContext context = avformat.avformat_alloc_context();
    private final AVPacket packet = avcodec.av_packet_alloc();

    private @Nullable ClockSplicer splicer;
    private boolean stumbled;

    private Container(SeekableByteChannel channel, String name, boolean overrun) {
        this.overrun = overrun;
        this.name = name;
        this.input = new ChannelInput(channel);
    }

    /**
     * Opens a file, whose channel is then the container's to close.
     *
     * @param expected what to say that the file should have been, if it is nothing that FFmpeg knows
     */
    static Container open(SeekableByteChannel channel, String name, String expected) throws IOException {
        Ffmpeg.load();
        boolean overrun;
        try {
            overrun = !(channel instanceof ForwardChannel) && StatedLength.overrunsFile(channel);
        } catch (IOException e) {
            channel.close();
            throw ReadFailures.named(name, e);
        }
        var container = new Container(channel, name, overrun);
        try {
            container.readHeader(expected);
            return container;
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
    }

    /** Opens a master or a file of sound. The clock of a transport stream is {@link ClockSplicer joined up}. */
    static Container openSource(SeekableByteChannel channel, String name, String expected) throws IOException {
        Container container = open(channel, name, expected);
        container.splicer = container.is("mpegts") ? new ClockSplicer() : null;
        return container;
    }

    /** The same for a file, with its streams {@link #probeStreams probed}. */
    static Container probed(Path file, String expected) throws IOException {
        Container container = openSource(Files.newByteChannel(file), file.toString(), expected);
        try {
            container.probeStreams();
            return container;
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
    }

    private void readHeader(String expected) throws IOException {
        context.pb(input.context());
        avutil.av_opt_set(context, "format_whitelist", FORMATS, 0);
        avutil.av_opt_set(context, "protocol_whitelist", "none", 0);
        int result = sparsely(() -> avformat.avformat_open_input(context, "", null, null));
        input.rethrow(name);
        if (result < 0) {
            String reason = Ffmpeg.reason();
            String cause = reason.contains("whitelist")
                    ? "it is of a format that Duolux does not read"
                    : "it is not a media file, or its header is damaged" + reason;
            throw new InvalidMediaException(name, (input.hasRead() ? cause : "it is empty") + "; expected " + expected);
        }
    }

    private int sparsely(IntSupplier step) {
        input.setSparse(true);
        try {
            return step.getAsInt();
        } finally {
            input.setSparse(false);
        }
    }

    /**
     * Given a segment index, FFmpeg lists a fragment's packets only on reaching it. With every stream skipped, one read
     * passes through all the fragments' headers and none of their data.
     *
     * @return whether they are all there
     */
    boolean listFragments() throws IOException {
        keepOnly(List.of());
        int result = sparsely(() -> {
            rewind();
            int read = avformat.av_read_frame(context, packet);
            rewind();
            return read;
        });
        input.rethrow(name);
        return result >= 0 || result == avutil.AVERROR_EOF;
    }

    /** Goes to the first packet of every stream of an indexed file, by seeking in the stream that starts first. */
    void rewind() {
        Stream.concat(streams(avutil.AVMEDIA_TYPE_VIDEO).stream(), streams(avutil.AVMEDIA_TYPE_AUDIO).stream())
                .filter(stream -> avformat.avformat_index_get_entries_count(stream) > 0)
                .min(Comparator.comparingDouble(stream -> firstTime(stream) * avutil.av_q2d(stream.time_base())))
                .ifPresent(stream -> avformat.av_seek_frame(
                        context, stream.index(), firstTime(stream), avformat.AVSEEK_FLAG_BACKWARD));
    }

    private static long firstTime(AVStream stream) {
        return avformat.avformat_index_get_entry(stream, 0).timestamp();
    }

    boolean isSeekable() {
        return input.isSeekable();
    }

    /** Reads ahead and decodes a little, for what the header leaves out. */
    void probeStreams() throws IOException {
        FfmpegLog.clear();
        avformat.avformat_find_stream_info(context, (PointerPointer<?>) null);
        stumbled |= FfmpegLog.takeError().isPresent();
        input.rethrow(name);
    }

    String name() {
        return name;
    }

    AVFormatContext context() {
        return context;
    }

    boolean is(String format) {
        return context.iformat().name().getString().startsWith(format);
    }

    /** Whether the header lists every packet, as that of an MP4 or MOV file does. */
    boolean isIndexed() {
        return is("mov");
    }

    /** Whether the file is shorter than its header says. */
    boolean isShort() {
        return overrun;
    }

    /** Whether FFmpeg has reported anything amiss in the packets so far. */
    boolean hasStumbled() {
        return stumbled;
    }

    /** Whether it is a bare stream of pictures, with no times. */
    boolean isRaw() {
        return (context.iformat().flags() & avformat.AVFMT_NOTIMESTAMPS) != 0;
    }

    /** How often the clock has been joined up so far. */
    int clockJumps() {
        return splicer == null ? 0 : splicer.jumps();
    }

    /** Goes to a keyframe of a stream at or before a time, or in a transport stream to a byte. */
    void seek(AVStream stream, long time, long position) {
        boolean byBytes = is("mpegts");
        avformat.av_seek_frame(
                context,
                stream.index(),
                byBytes ? position : time,
                byBytes ? avformat.AVSEEK_FLAG_BYTE : avformat.AVSEEK_FLAG_BACKWARD);
        if (splicer != null) {
            splicer.restart();
        }
    }

    /** The streams of a type, cover pictures aside. */
    List<AVStream> streams(int mediaType) {
        return IntStream.range(0, context.nb_streams())
                .mapToObj(context::streams)
                .filter(stream -> stream.codecpar().codec_type() == mediaType
                        && (stream.disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) == 0)
                .toList();
    }

    /** Skips the packets of every other stream, unless they are needed to follow the clock. */
    void keepOnly(List<AVStream> kept) {
        for (int i = 0; i < context.nb_streams(); i++) {
            AVStream stream = context.streams(i);
            stream.discard(
                    splicer != null || kept.contains(stream) ? avcodec.AVDISCARD_DEFAULT : avcodec.AVDISCARD_ALL);
        }
    }

    /**
     * The next packet of any stream, valid until the next call; null at the end.
     *
     * @throws EOFException if the rest of the file cannot be read
     */
    @Nullable
    AVPacket read() throws IOException {
        avcodec.av_packet_unref(packet);
        FfmpegLog.clear();
        int result = avformat.av_read_frame(context, packet);
        stumbled |= FfmpegLog.hasSpoken();
        input.rethrow(name);
        if (result < 0 && result != avutil.AVERROR_EOF) {
            throw new EOFException(name + ": " + Ffmpeg.describe(result));
        }
        if (result >= 0 && splicer != null) {
            splicer.apply(
                    packet, context.streams(packet.stream_index()).codecpar().codec_type());
        }
        return result < 0 ? null : packet;
    }

    @Override
    public void close() throws IOException {
        avcodec.av_packet_free(packet);
        avformat.avformat_close_input(context);
        input.close();
    }
}
