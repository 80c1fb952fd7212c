package org.duolux.format.internal.carriage;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.CompositeByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.support.ByteViews;

/**
 * Assembles access units, as views of the coded pictures between pooled buffers of our own. The caller releases what it
 * is given. Only writers use this class, so a decoder does without Netty.
 */
public final class AccessUnits {
    /** One arena of 512 kB chunks on the heap, with no cache for each thread: encoders' threads come and go. */
    public static final ByteBufAllocator POOL = new PooledByteBufAllocator(false, 1, 0, 8192, 6, 0, 0, false);

    /** With its header and the most escapes that it could need, a piece stays under 64 KiB. */
    private static final int PIECE_BYTES = 43_000;

    private AccessUnits() {}

    /** The access unit with {@code payload}, which is released, just before its first slice in place of any other. */
    public static ByteBuf withPayload(Framing framing, byte[] accessUnit, ByteBuf payload) {
        List<ByteBuf> units = foreignUnits(framing, accessUnit);
        int at = firstSlice(framing, units);
        byte[] header = seiHeader(framing, units, at);
        while (payload.isReadable()) {
            ByteBuf piece = payload.readSlice(Math.min(PIECE_BYTES, payload.readableBytes()));
            ByteBuf unit = POOL.heapBuffer(piece.readableBytes() + 64).writeBytes(header);
            units.add(at++, framing.codec() == VideoCodec.AV1 ? asMetadata(unit, piece) : asSei(unit, piece));
        }
        payload.release();
        return join(framing, units);
    }

    /** The access unit with these messages of a type of SEI, or of AV1's metadata, just before its first slice. */
    public static ByteBuf withMessages(Framing framing, byte[] accessUnit, int type, List<byte[]> messages) {
        List<ByteBuf> units = new ArrayList<>();
        framing.split(accessUnit).forEach(unit -> units.add(Unpooled.wrappedBuffer(unit)));
        int at = firstSlice(framing, units);
        byte[] header = seiHeader(framing, units, at);
        for (byte[] body : messages) {
            units.add(
                    at++,
                    framing.codec() == VideoCodec.AV1
                            ? writeLength(POOL.heapBuffer().writeBytes(header), body.length + 2)
                                    .writeByte(type)
                                    .writeBytes(body)
                                    .writeByte(Obus.TRAILING_BITS)
                            : seiUnit(ByteBuffer.wrap(header), List.of(new SeiMessage(type, body))));
        }
        return join(framing, units);
    }

    private static int firstSlice(Framing framing, List<ByteBuf> units) {
        int at = 0;
        while (at < units.size() && !framing.codec().isSlice(units.get(at).getByte(0))) {
            at++;
        }
        return at;
    }

    private static byte[] seiHeader(Framing framing, List<ByteBuf> units, int slice) {
        return framing.codec().seiHeader(slice < units.size() ? units.get(slice).nioBuffer() : ByteBuffer.allocate(0));
    }

    private static ByteBuf asSei(ByteBuf unit, ByteBuf piece) {
        var escaper = new Escaper(unit);
        escaper.start(
                PayloadCarriage.USER_DATA_UNREGISTERED, PayloadCarriage.UUID_BYTES.length + piece.readableBytes());
        escaper.write(PayloadCarriage.UUID_BYTES);
        piece.forEachByte(escaper::write);
        return escaper.finish();
    }

    private static ByteBuf asMetadata(ByteBuf unit, ByteBuf piece) {
        writeLength(unit, Obus.USER_DATA_PREFIX.length + PayloadCarriage.UUID_BYTES.length + piece.readableBytes() + 1);
        return unit.writeBytes(Obus.USER_DATA_PREFIX)
                .writeBytes(PayloadCarriage.UUID_BYTES)
                .writeBytes(piece)
                .writeByte(Obus.TRAILING_BITS);
    }

    /** Writes a length seven bits at a time, the lowest first, with the high bit set while more follow. */
    public static ByteBuf writeLength(ByteBuf out, int length) {
        int rest = length;
        for (; rest > 0x7F; rest >>>= 7) {
            out.writeByte(rest | 0x80);
        }
        return out.writeByte(rest);
    }

    public static ByteBuf withoutPayload(Framing framing, byte[] accessUnit) {
        return join(framing, foreignUnits(framing, accessUnit));
    }

    /** The inverse of {@link Framing#split}. It takes the units over. */
    public static ByteBuf join(Framing framing, List<ByteBuf> units) {
        CompositeByteBuf joined = POOL.compositeHeapBuffer(2 * units.size() + 1);
        for (ByteBuf unit : units) {
            ByteBuf prefix = Unpooled.copyInt(framing.lengthBytes() == 0 ? 1 : unit.readableBytes());
            joined.addComponents(true, prefix.skipBytes(Integer.BYTES - framing.prefixBytes()), unit);
        }
        return joined;
    }

    /** The bytes of a buffer, which is released. */
    public static byte[] drain(ByteBuf bytes) {
        try {
            return ByteBufUtil.getBytes(bytes);
        } finally {
            bytes.release();
        }
    }

    /** We write one message a unit, but another tool may have merged ours with its own, which are kept. */
    private static List<ByteBuf> foreignUnits(Framing framing, byte[] accessUnit) {
        List<ByteBuf> units = new ArrayList<>();
        for (ByteBuffer unit : framing.split(accessUnit)) {
            List<SeiMessage> messages = new ArrayList<>(SeiMessage.allIn(framing.codec(), unit));
            if (!messages.removeIf(PayloadCarriage::isOurs)) {
                units.add(Unpooled.wrappedBuffer(unit));
            } else if (!messages.isEmpty()) {
                units.add(seiUnit(ByteViews.slice(unit, 0, framing.codec().headerBytes()), messages));
            }
        }
        return units;
    }

    static ByteBuf seiUnit(ByteBuffer header, List<SeiMessage> messages) {
        var escaper = new Escaper(POOL.heapBuffer().writeBytes(header));
        for (SeiMessage message : messages) {
            escaper.start(message.type(), message.body().length);
            escaper.write(message.body());
        }
        return escaper.finish();
    }

    /** Writes the messages of an SEI unit with emulation prevention (H.264 7.3.2.3 and 7.4.1). */
    private static final class Escaper {
        private static final byte STOP_BIT = (byte) 0x80;

        private final ByteBuf unit;
        private int zeros;

        Escaper(ByteBuf unit) {
            this.unit = unit;
        }

        void start(long type, int length) {
            for (long count : new long[] {type, length}) {
                for (long i = 0; i < count / SeiMessage.MORE; i++) {
                    write((byte) SeiMessage.MORE);
                }
                write((byte) (count % SeiMessage.MORE));
            }
        }

        void write(byte[] bytes) {
            for (byte next : bytes) {
                write(next);
            }
        }

        boolean write(byte next) {
            if (zeros == 2 && (next & 0xFF) <= SeiMessage.ESCAPE) {
                unit.writeByte(SeiMessage.ESCAPE);
                zeros = 0;
            }
            unit.writeByte(next);
            zeros = next == 0 ? zeros + 1 : 0;
            return true;
        }

        ByteBuf finish() {
            write(STOP_BIT);
            return unit;
        }
    }
}
