package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.duolux.media.internal.image.Pictures;

/** A part of an uncompressed float file, with whatever header a test needs. Each channel has one value throughout. */
public final class ExrFile {
    private final Map<String, byte[]> attributes = new LinkedHashMap<>();
    private final Map<Channel, Float> channels = new LinkedHashMap<>();
    private Window data = new Window(0, 0, 4, 2);

    private ExrFile() {
        display(0, 0, 4, 2).attribute("compression", "compression", buffer().put((byte) 0));
    }

    /** Channels, given in the order of their names, whose values are 1, 2, 3 and so on. */
    public static ExrFile ofChannels(String... names) {
        var part = new ExrFile();
        for (String name : names) {
            part.channel(name, 1, part.channels.size() + 1);
        }
        return part;
    }

    public static ExrFile luminanceChroma(float y, float ry, float by) {
        return new ExrFile().channel("BY", 2, by).channel("RY", 2, ry).channel("Y", 1, y);
    }

    public ExrFile text(String name, String value) {
        return attribute(name, "string", buffer().put(Pictures.latin1(value)));
    }

    ExrFile channel(String name, int sampling, float value) {
        channels.put(new Channel(name, PixelType.FLOAT, false, sampling, sampling), value);
        return this;
    }

    ExrFile data(int left, int top, int width, int height) {
        data = new Window(left, top, width, height);
        return this;
    }

    ExrFile display(int left, int top, int width, int height) {
        return box("displayWindow", new Window(left, top, width, height));
    }

    ExrFile attribute(String name, String type, ByteBuffer value) {
        attributes.put(name + '\0' + type + '\0', Arrays.copyOf(value.array(), value.position()));
        return this;
    }

    public static byte[] bytes(ExrFile... parts) {
        boolean multiPart = parts.length > 1;
        ByteBuffer file = buffer().putInt(FileHeader.MAGIC).putInt(multiPart ? 0x1002 : 2);
        Stream.of(parts).forEach(part -> part.putHeader(file));
        file.put(new byte[multiPart ? 1 : 0]);
        int entry = file.position();
        file.position(entry
                + Long.BYTES
                        * Stream.of(parts).mapToInt(part -> part.data.height()).sum());
        for (int index = 0; index < parts.length; index++) {
            for (int y = parts[index].data.top(); y < parts[index].data.bottom(); y++, entry += Long.BYTES) {
                file.putLong(entry, file.position());
                if (multiPart) {
                    file.putInt(index);
                }
                ByteBuffer line = parts[index].line(y);
                file.putInt(y).putInt(line.position()).put(line.flip());
            }
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    static ByteBuffer buffer() {
        return ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
    }

    private ExrFile box(String name, Window box) {
        return attribute(
                name,
                "box2i",
                buffer().putInt(box.left())
                        .putInt(box.top())
                        .putInt(box.right() - 1)
                        .putInt(box.bottom() - 1));
    }

    private void putHeader(ByteBuffer file) {
        ByteBuffer list = buffer();
        for (Channel channel : channels.keySet()) {
            list.put(Pictures.latin1(channel.name() + '\0'))
                    .putInt(channel.type().code())
                    .putInt(0);
            list.putInt(channel.xSampling()).putInt(channel.ySampling());
        }
        attribute("channels", "chlist", list.put((byte) 0)).box("dataWindow", data);
        attribute("chunkCount", "int", buffer().putInt(data.height()));
        attributes.forEach((key, value) ->
                file.put(Pictures.latin1(key)).putInt(value.length).put(value));
        file.put((byte) 0);
    }

    private ByteBuffer line(int y) {
        ByteBuffer line = buffer();
        channels.forEach((channel, value) -> {
            for (int x = 0; x < data.width() && y % channel.ySampling() == 0; x += channel.xSampling()) {
                line.putFloat(value);
            }
        });
        return line;
    }
}
