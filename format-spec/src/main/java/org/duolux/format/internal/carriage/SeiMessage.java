package org.duolux.format.internal.carriage;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.support.ByteViews;

/** One message of an SEI NAL unit, without its escapes (H.264 7.3.2.3, which HEVC follows). */
record SeiMessage(long type, byte[] body) {
    static final int MORE = 0xFF;
    static final int ESCAPE = 3;

    /** The messages of a unit; none unless it is SEI or AV1's metadata. One that overruns the unit is cut to it. */
    static List<SeiMessage> allIn(VideoCodec codec, ByteBuffer unit) {
        if (!codec.isSei(unit.get(0))) {
            return List.of();
        }
        if (codec == VideoCodec.AV1) {
            return Obus.messagesIn(unit);
        }
        ByteBuffer in = unescape(unit, codec.headerBytes());
        List<SeiMessage> messages = new ArrayList<>();
        while (in.remaining() > 2) {
            long type = readCount(in);
            byte[] body = new byte[(int) Math.min(readCount(in), in.remaining())];
            in.get(body);
            messages.add(new SeiMessage(type, body));
        }
        return messages;
    }

    private static long readCount(ByteBuffer in) {
        long count = 0;
        for (int next = MORE; next == MORE && in.hasRemaining(); count += next) {
            next = in.get() & 0xFF;
        }
        return count;
    }

    private static ByteBuffer unescape(ByteBuffer unit, int from) {
        ByteBuffer out = ByteBuffer.allocate(unit.limit());
        int zeros = 0;
        for (int i = from; i < unit.limit(); i++) {
            byte next = unit.get(i);
            if (zeros < 2 || next != ESCAPE) {
                out.put(next);
            }
            zeros = next == 0 ? zeros + 1 : 0;
        }
        return ByteViews.slice(out, 0, out.position());
    }
}
