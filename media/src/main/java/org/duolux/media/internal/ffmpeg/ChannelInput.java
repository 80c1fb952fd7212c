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
import org.jspecify.annotations.Nullable;

/** Lets FFmpeg read a Java channel, so that no file name is ever taken for a URL. */
final class ChannelInput implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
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
    private @Nullable IOException failure;

    ChannelInput(SeekableByteChannel channel) {
        this.channel = channel;
        this.context = avformat.avio_alloc_context(
                new BytePointer(avutil.av_malloc(BUFFER_BYTES)), BUFFER_BYTES, 0, opaque, READ, null, SEEK);
        OPEN.put(opaque.address(), this);
    }

    AVIOContext context() {
        return context;
    }

    /** Throws what the channel threw, if it did: FFmpeg saw only an error code. */
    void rethrow(String name) throws IOException {
        if (failure != null) {
            throw new IOException(name + ": " + failure.getMessage(), failure);
        }
    }

    private int read(ByteBuffer buffer) {
        try {
            int count = channel.read(buffer);
            return count <= 0 ? avutil.AVERROR_EOF : count;
        } catch (IOException | RuntimeException e) {
            return fail(e);
        }
    }

    private long seek(long offset, int whence) {
        try {
            if (whence == avformat.AVSEEK_SIZE) {
                return channel.size();
            }
            long target =
                    offset + (whence == SEEK_END ? channel.size() : whence == SEEK_CURRENT ? channel.position() : 0);
            if (target < 0) {
                return avutil.AVERROR_EINVAL();
            }
            // A damaged index can point anywhere, and a file system refuses the largest offsets.
            channel.position(Math.min(target, channel.size()));
            return target;
        } catch (IOException | RuntimeException e) {
            return fail(e);
        }
    }

    private int fail(Exception e) {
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
