package org.duolux.decoder.internal.mp4;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Track;
import org.jspecify.annotations.Nullable;

/** Reads the H.264 track of an MP4 file, plain or fragmented. */
public final class Mp4Demuxer implements Demuxer {
    private final SeekableByteChannel channel;
    private final String name;
    private final VideoIndex index;
    private final List<Keyframe> keyframes = new ArrayList<>();
    private int next;

    /** @throws UnreadableMp4Exception if the file is anything else */
    public Mp4Demuxer(SeekableByteChannel channel, String name) throws IOException {
        this.channel = channel;
        this.name = name;
        this.index = VideoIndex.read(channel);
        long shown = 0;
        for (int i = 0; i < index.samples().size(); i++) {
            Sample sample = index.samples().get(i);
            if (sample.key()) {
                keyframes.add(
                        new Keyframe(shown, sample.showTime() + index.edit().shift(), i));
            }
            shown += index.edit().hides(sample) ? 0 : 1;
        }
    }

    static ByteBuffer bytesAt(SeekableByteChannel channel, long position, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count);
        channel.position(position);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException("the file has shrunk since it was opened");
            }
        }
        return ByteBuffer.wrap(bytes.array());
    }

    @Override
    public Track track() {
        return index.track();
    }

    @Override
    public @Nullable Packet read() throws IOException {
        if (next == index.samples().size()) {
            if (index.cutShort()) {
                throw new EOFException(name + ": the file is cut short");
            }
            return null;
        }
        Sample sample = index.samples().get(next++);
        Edit edit = index.edit();
        return new Packet(
                bytesAt(channel, sample.position(), sample.size()).array(),
                sample.showTime() + edit.shift(),
                sample.decodeTime() + edit.shift(),
                sample.duration(),
                sample.key(),
                edit.hides(sample));
    }

    @Override
    public List<Keyframe> keyframes() {
        return keyframes;
    }

    @Override
    public void seek(Keyframe keyframe) {
        next = (int) keyframe.position();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
