package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.duolux.decoder.internal.engine.ForwardChannel;
import org.duolux.decoder.internal.engine.ReadFailures;
import org.jspecify.annotations.Nullable;

/** Lets FFmpeg read a Java channel, so that no file name is ever taken for a URL. */
final class ChannelInput implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** What is read of the channel after a jump, while the headers are walked: a usual fragment's header. */
    private static final int FIRST_SPARSE_BYTES = 512;

    private static final int SEEK_CURRENT = 1;
    private static final int SEEK_END = 2;

    /**
     * JavaCPP allows only ten callbacks of a type, so one pair serves every input, told apart by the opaque address.
     */
    private static final Map<Long, ChannelInput> OPEN = new ConcurrentHashMap<>();

    private static final Read_packet_Pointer_BytePointer_int READ = new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer opaque, BytePointer buffer, int size) {
            return Objects.requireNonNull(OPEN.get(opaque.address()))
                    .read(buffer.capacity(size).asByteBuffer());
        }
    };

    private static final Seek_Pointer_long_int SEEK = new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer opaque, long offset, int whence) {
            return Objects.requireNonNull(OPEN.get(opaque.address())).seek(offset, whence & ~avformat.AVSEEK_FORCE);
        }
    };

    private final SeekableByteChannel channel;
    private final Pointer opaque = avutil.av_malloc(1);
    private final AVIOContext context;

    /** The channel is given only this, never FFmpeg's memory, which it could keep and touch once that is freed. */
    private final byte[] window = new byte[BUFFER_BYTES];

    private long windowStart;
    private int windowBytes;
    private long position;
    private boolean sparse;
    private @Nullable IOException failure;

    ChannelInput(SeekableByteChannel channel) {
        this.channel = channel;
        this.context = avformat.avio_alloc_context(
                new BytePointer(avutil.av_malloc(BUFFER_BYTES)),
                BUFFER_BYTES,
                0,
                opaque,
                READ,
                null,
                isSeekable() ? SEEK : null);
        OPEN.put(opaque.address(), this);
    }

    boolean isSeekable() {
        return !(channel instanceof ForwardChannel);
    }

    /** Whether the channel has given any byte. */
    boolean hasRead() {
        return windowStart + windowBytes > 0;
    }

    /**
     * Whether to read little after each jump. FFmpeg would fill its whole buffer there, and read through a short jump,
     * so that walking the headers of a fragmented file would read most of its video too.
     */
    void setSparse(boolean on) {
        sparse = on && isSeekable();
        context.direct(sparse ? 1 : 0);
    }

    AVIOContext context() {
        return context;
    }

    /** Throws what the channel threw, if it did: FFmpeg saw only an error code. */
    void rethrow(String name) throws IOException {
        if (failure != null) {
            throw ReadFailures.named(name, failure);
        }
    }

    /** Nothing may be thrown here or in {@link #seek}: it would unwind through FFmpeg's frames. */
    private int read(ByteBuffer buffer) {
        try {
            if (position < windowStart || position >= windowStart + windowBytes) {
                refill();
            }
            int count = (int) Math.min(buffer.remaining(), windowStart + windowBytes - position);
            if (count == 0) {
                return avutil.AVERROR_EOF;
            }
            buffer.put(window, (int) (position - windowStart), count);
            position += count;
            return count;
        } catch (Throwable e) {
            return fail(e);
        }
    }

    private void refill() throws IOException {
        boolean jumped = position != windowStart + windowBytes;
        int wanted = Math.max(jumped ? 0 : 2 * windowBytes, FIRST_SPARSE_BYTES);
        ByteBuffer bytes = ByteBuffer.wrap(window, 0, sparse ? Math.min(wanted, BUFFER_BYTES) : BUFFER_BYTES);
        windowStart = position;
        windowBytes = 0;
        // A damaged index can point anywhere, and a file system refuses the largest offsets.
        if (position < channel.size()) {
            channel.position(position).read(bytes);
            windowBytes = bytes.position();
        }
    }

    private long seek(long offset, int whence) {
        try {
            if (whence == avformat.AVSEEK_SIZE) {
                return channel.size();
            }
            long target = offset + (whence == SEEK_END ? channel.size() : whence == SEEK_CURRENT ? position : 0);
            if (target < 0) {
                return avutil.AVERROR_EINVAL();
            }
            position = target;
            return target;
        } catch (Throwable e) {
            return fail(e);
        }
    }

    private int fail(Throwable e) {
        failure = e instanceof IOException io ? io : new IOException(e.toString(), e);
        return avutil.AVERROR_EIO();
    }

    @Override
    public void close() throws IOException {
        OPEN.remove(opaque.address());
        avutil.av_free(context.buffer());
        avformat.avio_context_free(context);
        avutil.av_free(opaque);
        channel.close();
    }
}
