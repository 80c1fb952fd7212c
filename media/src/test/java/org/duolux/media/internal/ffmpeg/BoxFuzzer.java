package org.duolux.media.internal.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.duolux.decoder.internal.engine.Keyframe;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.StatedLight;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.decoder.internal.mp4.Mp4Demuxer;
import org.duolux.decoder.internal.mp4.UnreadableMp4Exception;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.media.internal.video.ParameterSets;

/** The target that Jazzer drives for our own readers of MP4 and HEIF: any bytes are read or refused. */
public final class BoxFuzzer {
    private static final Path FILE =
            Path.of("target", "fuzz-" + ProcessHandle.current().pid() + ".mp4");

    private BoxFuzzer() {}

    public static void fuzzerTearDown() throws IOException {
        Files.deleteIfExists(FILE);
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Files.write(FILE, bytes);
        try (SeekableByteChannel file = Files.newByteChannel(FILE)) {
            StatedLength.overrunsFile(file);
            HeifItem.primaryOf(file, "in", Limits.DEFAULT);
            readThrough(new Mp4Demuxer(file.position(0), "in", sound -> {}));
        } catch (InvalidMediaException | UnreadableMp4Exception | EOFException e) {
            assertThat(e.getMessage()).hasLineCount(1);
        }
    }

    private static void readThrough(Mp4Demuxer movie) throws IOException {
        Track track = movie.track();
        var sets = new ParameterSets(track.codec(), track.configuration());
        sets.withLevel(0);
        new ParameterSets(VideoCodec.HEVC, track.configuration()).withLevel(0);
        movie.duration(0);
        for (Packet packet = movie.read(); packet != null; packet = movie.read()) {
            StatedLight.in(track.framing(), sets.removedFrom(track.framing(), packet.data()));
        }
        for (Keyframe key : movie.keyframes().stream().limit(2).toList()) {
            movie.seek(key);
            movie.read();
        }
    }
}
