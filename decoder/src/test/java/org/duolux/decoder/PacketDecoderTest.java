package org.duolux.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.duolux.decoder.contract.Fixture;
import org.duolux.decoder.internal.Engines;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.format.InvalidMediaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacketDecoderTest {
    @Test
    void refusesPicturesThatItCannotUse() throws IOException {
        var plane = new BasePlane(ByteBuffer.allocate(15), 4, 1);
        var picture = new BasePicture(4, 4, 8, plane, plane, plane);
        try (PacketDecoder hdr = PacketDecoder.create(ReaderSettings.DEFAULT.withConcealment(true))) {
            assertThatThrownBy(() -> hdr.sendPicture(Duration.ZERO, picture)).hasMessageContaining("no access unit");
            hdr.sendUserData(Duration.ZERO, List.of(new byte[3]));
            assertThatThrownBy(() -> hdr.sendPicture(Duration.ZERO, picture)).hasMessageContaining("needs 16 bytes");
            hdr.finish();
            assertThatThrownBy(hdr::receive)
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageContaining("missing");
        }
    }

    @Test
    void theSdrPictureFollowsTheTagsThatAreSent(@TempDir Path folder) throws IOException {
        byte[] samples = new byte[100 * 66];
        Arrays.fill(samples, (byte) 128);
        var neutral = new BasePlane(ByteBuffer.wrap(samples), 100, 1);
        var luma = new BasePlane(ByteBuffer.wrap(samples.clone()).put(0, (byte) 16), 100, 1);
        int[] pixels = new int[99 * 66];
        try (Demuxer demuxer = Engines.best().demux(Files.newByteChannel(Fixture.ODD.copyTo(folder)), "clip");
                PacketDecoder hdr = PacketDecoder.create(ReaderSettings.DEFAULT.withConcealment(true))) {
            List<byte[]> messages = PacketDecoder.userDataOfH264(demuxer.read().data(), 4);
            for (boolean fullRange : new boolean[] {false, true}) {
                hdr.reset();
                hdr.sendColourTags(6, fullRange);
                hdr.sendUserData(Duration.ZERO, messages);
                hdr.sendPicture(Duration.ZERO, new BasePicture(100, 66, 8, luma, neutral, neutral));
                hdr.finish();
                HdrFrame frame = hdr.receive();
                frame.toSdrArgb(pixels);
                assertThat(pixels[0]).isEqualTo(fullRange ? 0xFF10_1010 : 0xFF00_0000);
                assertThat(frame.isKeyframe()).isTrue();
            }
            assertThatThrownBy(() -> hdr.sendColourTags(8, false)).hasMessageContaining("H.273 code 8");
        }
    }
}
