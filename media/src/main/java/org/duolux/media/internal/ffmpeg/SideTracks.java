package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;

/** Reads a movie's sound, or its {@link GainTrack}, as coded samples. */
public final class SideTracks implements Closeable {
    private final PartReader reader;
    private final boolean gainOnly;

    /** What a movie has beside its pictures. */
    public record Contents(List<TrackLabel> sounds, List<TrackLabel> subtitles, boolean chapters) {}

    /**
     * A sound track.
     *
     * @param codec FFmpeg's name for it
     */
    public record Sound(TrackLabel label, String codec, int sampleRate, int channels) {}

    /** @param track its place among the {@link #sounds()} */
    public record Sample(int track, Duration time, Duration length, byte[] data) {}

    private SideTracks(Path file, Duration start, int type) throws IOException {
        this.reader = new PartReader(List.of(new Companions.Part(file, start)), type);
        this.gainOnly = type == avutil.AVMEDIA_TYPE_DATA;
    }

    public static Contents contentsOf(Path file) throws IOException {
        try (Container movie = Container.open(Files.newByteChannel(file), file.toString(), "a Duolux file")) {
            return new Contents(
                    labels(movie, avutil.AVMEDIA_TYPE_AUDIO),
                    labels(movie, avutil.AVMEDIA_TYPE_SUBTITLE),
                    movie.context().nb_chapters() > 0);
        }
    }

    private static List<TrackLabel> labels(Container movie, int type) {
        return movie.streams(type).stream().map(TrackLabel::of).toList();
    }

    public static SideTracks soundOf(Path file) throws IOException {
        return new SideTracks(file, Duration.ZERO, avutil.AVMEDIA_TYPE_AUDIO);
    }

    /** @param start the time on the file's clock from which the samples' times are counted */
    public static SideTracks gainCurveOf(Path file, Duration start) throws IOException {
        return new SideTracks(file, start, avutil.AVMEDIA_TYPE_DATA);
    }

    public List<Sound> sounds() {
        return reader.tracks().stream().map(SideTracks::describe).toList();
    }

    private static Sound describe(AVStream track) {
        AVCodecParameters codec = track.codecpar();
        return new Sound(
                TrackLabel.of(track),
                Ffmpeg.codecName(track),
                codec.sample_rate(),
                codec.ch_layout().nb_channels());
    }

    /** A packet of silence that fits into a sound track, if one can be made. Its time is zero. */
    public Optional<Sample> silence(int track) throws IOException {
        AVCodecParameters codec = reader.tracks().get(track).codecpar();
        Duration length = Duration.ofSeconds(AacSilence.SAMPLES).dividedBy(codec.sample_rate());
        return AacSilence.packetFor(codec).map(data -> new Sample(track, Duration.ZERO, length, data));
    }

    /** Null at the end. */
    public @Nullable Sample read() throws IOException {
        for (PartReader.Timed next = reader.read(); next != null; next = reader.read()) {
            if (!gainOnly
                    || reader.tracks().get(next.track()).codecpar().codec_tag()
                            == MovieWriter.tag(GainTrack.SAMPLE_ENTRY)) {
                return new Sample(
                        next.track(),
                        next.time(),
                        next.length(),
                        Ffmpeg.bytes(next.packet().data(), next.packet().size()));
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
