package org.duolux.media.internal.y4m;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.video.VideoColour;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Reads YUV4MPEG2 from a file or a pipe, or the same samples from a file with no headers. */
public final class Y4mReader implements VideoInput {
    static final String FRAME = "FRAME";

    private static final int MAX_LINE_BYTES = 1024;
    private static final int BUFFER_BYTES = 1 << 18;

    private final ReadableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES).limit(0);
    private final Y4mHeader header;
    private final boolean raw;
    private final VideoProperties properties;
    private @Nullable YuvPicture picture;
    private long index;

    /** Reads the header. The reader owns the channel. */
    public Y4mReader(ReadableByteChannel channel, String name, InputOptions options) throws IOException {
        this(channel, name, options, null);
    }

    /** Whether a file is named as one of bare samples. */
    public static boolean isRaw(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".yuv");
    }

    /** Reads bare samples, laid out as the options say. The reader owns the channel. */
    public static Y4mReader raw(SeekableByteChannel channel, String name, InputOptions options) throws IOException {
        String layout = options.samples().raw();
        if (layout == null) {
            throw new InvalidMediaException(
                    name, "it has no header; give its size and format, as in --raw 1920x1080:yuv420p10le");
        }
        return new Y4mReader(channel, name, options, layout);
    }

    private Y4mReader(ReadableByteChannel channel, String name, InputOptions options, @Nullable String layout)
            throws IOException {
        this.channel = channel;
        this.raw = layout != null;
        String line = raw ? "" : readLine();
        this.header = layout != null
                ? Y4mHeader.ofRaw(layout, name, options.limits())
                : Y4mHeader.parse(line, name, options.limits());
        if (header.statedRate() == null && options.frameRate() == null) {
            options.notices().accept(name + ": it states no frame rate; taking " + header.frameRate() + " (see --fps)");
        }
        OptionalLong frameCount = OptionalLong.empty();
        if (channel instanceof SeekableByteChannel file) {
            Geometry geometry = header.geometry();
            long samples = geometry.samples(0) + (header.grey() ? 0 : 2L * geometry.samples(1));
            long frameBytes = (raw ? 0 : FRAME.length() + 1) + samples * (header.bitDepth() > Byte.SIZE ? 2 : 1);
            long body = file.size() - (raw ? 0 : line.length() + 1);
            if (raw && body % frameBytes != 0) {
                throw new InvalidMediaException(
                        name, body / frameBytes, "the file is cut short, or its frames are not " + layout);
            }
            if (body > 0 && body < frameBytes) {
                throw new InvalidMediaException(name, 0, "the file is cut short");
            }
            frameCount = body % frameBytes == 0 ? OptionalLong.of(body / frameBytes) : frameCount;
        }
        int unsaid = ColourTags.UNSPECIFIED;
        ColourTags tags = new VideoColour(name, VideoColour.Stated.NOTHING, options)
                .tags(
                        new VideoColour.Stated(unsaid, unsaid, unsaid, header.fullRange() ? VideoColour.FULL : unsaid),
                        false);

        this.properties = new VideoProperties(
                name,
                header.geometry(),
                header.bitDepth(),
                tags,
                Orientation.UPRIGHT,
                header.frameRate(),
                header.frameRate().numerator(),
                header.pixelAspect(),
                frameCount);
    }

    /** Whether a file starts as Y4M does. It is left at its start. */
    public static boolean recognises(SeekableByteChannel file) throws IOException {
        ByteBuffer start = ByteBuffer.allocate(Y4mHeader.MAGIC.length());
        file.read(start);
        file.position(0);
        return new String(start.array(), StandardCharsets.ISO_8859_1).equals(Y4mHeader.MAGIC);
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public @Nullable Frame read() throws IOException {
        if (!fill()) {
            return null;
        }
        if (!raw && !readLine().startsWith(FRAME)) {
            throw new InvalidMediaException(
                    properties.name(), index, "it does not start with FRAME, as a Y4M frame must");
        }
        if (picture == null) {
            picture = new YuvPicture(header.geometry(), header.bitDepth());
            picture.setTags(properties.tags());
            for (int i = 0; header.grey() && i < header.geometry().samples(1); i++) {
                picture.setSample(1, i, 1 << (header.bitDepth() - 1));
                picture.setSample(2, i, 1 << (header.bitDepth() - 1));
            }
        }
        for (int plane = 0; plane < (header.grey() ? 1 : Geometry.PLANES); plane++) {
            readFully(picture.plane(plane));
        }
        return new Frame(picture, Ticks.toDuration(index++, header.frameRate().reciprocal()), header.scan());
    }

    @Override
    public Scan scan() {
        return header.scan();
    }

    @Override
    public long position() {
        return index;
    }

    @Override
    public boolean skipTowards(Path file, long frame) throws IOException {
        // The count is known only where all frames are of one length.
        long frames = properties.frameCount().orElse(0);
        if (frame < frames && channel instanceof SeekableByteChannel bytes) {
            long start = bytes.position() - buffer.remaining();
            bytes.position(start + (bytes.size() - start) / frames * frame);
            buffer.limit(0);
            index = frame;
        }
        return true;
    }

    private void readFully(byte[] plane) throws IOException {
        for (int at = 0; at < plane.length; ) {
            if (!fill()) {
                throw new InvalidMediaException(properties.name(), index, "the file is cut short");
            }
            int count = Math.min(buffer.remaining(), plane.length - at);
            buffer.get(plane, at, count);
            at += count;
        }
    }

    private String readLine() throws IOException {
        var line = new StringBuilder();
        while (line.length() < MAX_LINE_BYTES && fill()) {
            char next = (char) (buffer.get() & 0xFF);
            if (next == '\n') {
                break;
            }
            line.append(next);
        }
        return line.toString();
    }

    private boolean fill() throws IOException {
        if (!buffer.hasRemaining()) {
            channel.read(buffer.clear());
            buffer.flip();
        }
        return buffer.hasRemaining();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
