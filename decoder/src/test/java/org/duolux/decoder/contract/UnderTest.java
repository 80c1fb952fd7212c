package org.duolux.decoder.contract;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.ReaderSettings;

/** The engine that a contract is run on. */
public interface UnderTest {
    /** The arguments with which ffmpeg writes a container, and the file's name. */
    record Container(String name, String arguments) {}

    Container MP4 = new Container("plain.mp4", "-movflags faststart");
    Container FRAGMENTED = new Container("fragments.mp4", "-movflags frag_keyframe+empty_moov");
    Container INDEXED =
            new Container("indexed.mp4", "-movflags frag_keyframe+delay_moov+default_base_moof+global_sidx");
    Container MATROSKA = new Container("copy.mkv", "-f matroska");
    Container TRANSPORT = new Container("copy.ts", "-f mpegts");

    ReaderSettings settings();

    /** Those that the engine reads. */
    List<Container> containers();

    default List<Integer> digests(Path file) throws IOException {
        return Playback.digests(file, settings());
    }

    /** {@link Fixture#RESIDUAL} in each of the containers. */
    default List<Path> copies(Path folder) throws IOException {
        List<Path> copies = new ArrayList<>();
        for (Container each : containers()) {
            copies.add(Fixture.RESIDUAL.remux(folder, each.name(), "-i IN -c copy " + each.arguments()));
        }
        return copies;
    }
}
