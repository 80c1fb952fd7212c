package org.duolux.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.duolux.decoder.contract.DescriptionContract;
import org.duolux.decoder.contract.Fixture;
import org.duolux.decoder.contract.MisuseContract;
import org.duolux.decoder.contract.PacketContract;
import org.duolux.decoder.contract.ReadingContract;
import org.duolux.decoder.contract.SoundContract;
import org.duolux.decoder.contract.StreamContract;
import org.duolux.format.InvalidMediaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JcodecEngineTest
        implements ReadingContract, DescriptionContract, StreamContract, SoundContract, MisuseContract, PacketContract {
    @Override
    public ReaderSettings settings() {
        return ReaderSettings.DEFAULT.withEngine("jcodec");
    }

    @Override
    public List<Container> containers() {
        return List.of(MP4, FRAGMENTED, INDEXED);
    }

    @Test
    void namesTheOtherEngineForWhatItCannotRead(@TempDir Path folder) throws IOException {
        for (Path file : List.of(Fixture.HEVC.copyTo(folder), Fixture.MATROSKA.copyTo(folder))) {
            assertThatThrownBy(() -> HdrReader.open(file, settings()))
                    .isInstanceOf(InvalidMediaException.class)
                    .hasMessageContainingAll(file.toString(), "FFmpeg engine");
        }
    }

    @Test
    void refusesSoundThatItCannotDescribeOnlyIfItIsAskedFor(@TempDir Path folder) throws IOException {
        Path file = Fixture.SHORT.remux(folder, "pcm.mov", "-i IN -f lavfi -i sine=d=0.3 -c:v copy -c:a pcm_s16le");
        assertThat(digests(file)).hasSize(7);
        assertThatThrownBy(() -> HdrReader.open(file, settings().withSound(true)))
                .hasMessageContainingAll("pcm.mov", "its sound", "FFmpeg engine");
    }

    @Test
    void refusesAnUnknownEngine(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("any.mp4"), new byte[0]);
        assertThatThrownBy(() -> HdrReader.open(file, settings().withEngine("other")))
                .hasMessageContainingAll("other", "jcodec", "ffmpeg");
    }
}
