package org.duolux.media.internal.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.decoder.contract.Fixture;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.mp4.Mp4Demuxer;
import org.duolux.testing.Folder;
import org.duolux.testing.Fuzzing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Our own readers of boxes. */
class BoxesTest {
    @TempDir
    Path folder;

    @Test
    void jazzerFindsNothing() throws IOException {
        var seeds = new Folder(folder);
        Fixture.TAGGED.copyTo(folder);
        String sound = "-i IN -f lavfi -i sine=d=0.1:r=8000 -c:v copy -c:a aac -b:a 8k -movflags ";
        Fixture.SHORT.remux(folder, "sound.mp4", sound + "faststart");
        Fixture.SHORT.remux(folder, "parts.mp4", sound + "frag_every_frame+empty_moov+omit_tfhd_offset");
        seeds.ffmpeg("-f lavfi -i color=s=64x64 -frames:v 1 @in.png");
        seeds.tool("avifenc --irot 1 --imir 0 --crop 2,2,32,32 @in.png @in.avif");
        Fuzzing.run(BoxFuzzer.class, folder, 4000);
    }

    @Test
    void aFragmentThatDoesNotSayWhereItsDataLiesFollowsTheOneBefore() throws IOException {
        Path file = Fixture.SHORT.remux(
                folder,
                "parts.mp4",
                "-f lavfi -i sine=d=0.3 -i IN -map 0 -map 1 -c:v copy -c:a aac -movflags"
                        + " frag_keyframe+empty_moov+omit_tfhd_offset");
        try (var ours = new Mp4Demuxer(Files.newByteChannel(file), "ours", null);
                Demuxer theirs = FfmpegEngine.demux(file)) {
            int packets = 0;
            for (Packet packet = theirs.read(); packet != null; packet = theirs.read(), packets++) {
                assertThat(ours.read().data()).isEqualTo(packet.data());
            }
            assertThat(packets).isEqualTo(7);
        }
    }
}
