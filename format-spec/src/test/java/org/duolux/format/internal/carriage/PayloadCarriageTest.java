package org.duolux.format.internal.carriage;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PayloadCarriageTest {
    private static byte[] join(Framing framing, List<ByteBuffer> units) {
        return AccessUnits.drain(AccessUnits.join(
                framing, units.stream().map(Unpooled::wrappedBuffer).toList()));
    }

    private static byte[] insert(Framing framing, byte[] accessUnit, byte[] payload) {
        return AccessUnits.drain(AccessUnits.withPayload(framing, accessUnit, Unpooled.wrappedBuffer(payload)));
    }

    private static byte[] strip(Framing framing, byte[] accessUnit) {
        return AccessUnits.drain(AccessUnits.withoutPayload(framing, accessUnit));
    }

    /** Three units that come before a picture, and two that code it. */
    private static List<ByteBuffer> units(VideoCodec codec) {
        int[] firstBytes =
                switch (codec) {
                    case H264 -> new int[] {9, 0x67, 0x68, 0x65, 0x65};
                    case HEVC -> new int[] {70, 66, 68, 2, 2};
                    case AV1 -> new int[] {0x12, 0x0A, 0x7A, 0x32, 0x32};
                };
        return Arrays.stream(firstBytes)
                .mapToObj(first -> ByteBuffer.wrap(new byte[] {(byte) first, 3, 7, 7, 7}))
                .toList();
    }

    @Property(tries = 80, seed = "1")
    void aPayloadIsCarriedPolitelyAndComesBack(
            @ForAll VideoCodec codec,
            @ForAll boolean annexB,
            @ForAll @IntRange(min = 1, max = 150_000) int size,
            @ForAll @IntRange(min = 1, max = 256) int values) {
        var framing = new Framing(codec, annexB || codec == VideoCodec.AV1 ? 0 : 4);
        var random = new Random(size);
        byte[] payload = new byte[size];
        for (int i = 0; i < size; i++) {
            payload[i] = (byte) random.nextInt(values);
        }
        byte[] plain = join(framing, units(codec));
        byte[] carrying = insert(framing, insert(framing, plain, new byte[] {1, 2, 3}), payload);

        assertThat(Arrays.equals(PayloadCarriage.extract(framing, carrying), payload))
                .isTrue();
        assertThat(strip(framing, carrying)).isEqualTo(plain);
        assertThat(PayloadCarriage.extract(framing, plain)).isNull();
        List<ByteBuffer> all = framing.split(carrying);
        assertThat(all.subList(0, 3)).isEqualTo(units(codec).subList(0, 3));
        assertThat(all.subList(3, all.size() - 2))
                .allMatch(unit -> codec.isSei(unit.get(0)) && unit.remaining() < 65_536);
    }

    @Test
    void anHevcMessageTakesItsSlicesSubLayer() {
        var framing = new Framing(VideoCodec.HEVC, 4);
        byte[] carrying = insert(framing, join(framing, units(VideoCodec.HEVC)), new byte[1]);
        assertThat(framing.split(carrying).get(3).get(1)).isEqualTo((byte) 3);
    }

    @Property(tries = 500, seed = "2")
    void anyBytesYieldNoMoreThanTheyHold(@ForAll byte[] bytes, @ForAll @IntRange(max = 4) int lengthBytes) {
        var framing = new Framing(VideoCodec.H264, lengthBytes);
        assertThat(framing.split(bytes).stream().mapToInt(ByteBuffer::remaining).sum())
                .isLessThanOrEqualTo(bytes.length);
        assertThat(PayloadCarriage.extract(framing, bytes)).isNull();
    }

    @Test
    void captionsThatShareAUnitWithThePayloadSurviveStripping() {
        var framing = new Framing(VideoCodec.H264, 4);
        byte[] header = {6};
        var captions = new SeiMessage(4, new byte[] {0, 0, 1, 9});
        byte[] ours = PayloadCarriage.userData(framing, insert(framing, new byte[0], new byte[] {1}))
                .get(0);
        byte[] merged = AccessUnits.drain(AccessUnits.join(
                framing,
                List.of(AccessUnits.seiUnit(ByteBuffer.wrap(header), List.of(captions, new SeiMessage(5, ours))))));

        assertThat(PayloadCarriage.extract(framing, merged)).containsExactly(1);
        assertThat(strip(framing, merged)).containsExactly(0, 0, 0, 9, 6, 4, 4, 0, 0, 3, 1, 9, 0x80);
    }
}
