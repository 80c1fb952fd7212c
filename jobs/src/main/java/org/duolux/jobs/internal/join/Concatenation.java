package org.duolux.jobs.internal.join;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.GainTrack;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.SoundFile;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.Timeline;
import org.jspecify.annotations.Nullable;

/** Joins Duolux files without re-encoding, and lays sound over the whole. */
public final class Concatenation {
    private final JoinList inputs;
    private final Limits limits;

    private Concatenation(JoinList inputs, Limits limits) {
        this.inputs = inputs;
        this.limits = limits;
    }

    /** Reads the files through, and refuses any that are damaged or do not make a {@link JoinList}. */
    public static Concatenation of(List<Path> files, Limits limits) throws IOException {
        return new Concatenation(JoinList.of(files, limits), limits);
    }

    /** The frames of the master that the chunks hold, unless that is all of them. */
    public Optional<FrameRange> part() {
        if (inputs.first().label() == null || joinedLabel(null).isWhole()) {
            return Optional.empty();
        }
        long first = JoinList.label(inputs.first()).frames().first();
        return Optional.of(new FrameRange(first, first + frames() - 1));
    }

    /** Whether it is known that the master has frames which the chunks do not. */
    public boolean leavesFramesOut() {
        return part().filter(part -> part.first() > 0
                        || JoinList.label(inputs.first()).masterFrames().isPresent())
                .isPresent();
    }

    public long frames() {
        return inputs.pieces().stream().mapToLong(JoinInput::frames).sum();
    }

    /**
     * What goes with the pictures, from the master that the chunks are of.
     *
     * @param sound on the clock of a master that is a video; otherwise it starts with the first frame
     */
    public Companions fromMaster(Origin master, @Nullable Path sound, Monitor monitor) throws IOException {
        var origin = new Origin(master.file(), master.retimed(), isCut(), master.display());
        return Companions.of(origin, null, monitor::notice)
                .startingAt(JoinList.label(inputs.first()).start())
                .withSound(soundParts(sound));
    }

    /**
     * The same from the files themselves. Unless other sound is given, it comes from the file that chunks were encoded
     * with. Their own parts of it are the second choice, since sound that was converted piece by piece may click.
     *
     * @throws InvalidMediaException if there is sound that the user has to name
     */
    public Companions fromPieces(@Nullable Path sound, Monitor monitor) throws IOException {
        List<Companions.Part> pieces = inputs.parts();
        ChunkLabel.Sound recorded = sound == null ? recordedSound() : null;
        List<Companions.Part> parts = soundParts(
                recorded == null
                        ? sound
                        : recorded.findNear(inputs.first().file()).orElse(null));
        if (recorded != null && parts.isEmpty()) {
            monitor.notice(
                    inputs.first().file() + ": its sound is from " + recorded.file() + ", which is not near it or has "
                            + "changed, so the chunks' own sound is joined; if that clicks, give the file as --audio");
            parts = pieces;
        }
        return new Companions(parts, pieces, false, isCut(), monitor::notice);
    }

    private boolean isCut() {
        ChunkLabel last = inputs.last().label();
        return last != null
                && Origin.NONE.within(last.frames(), last.masterFrames()).cut();
    }

    private List<Companions.Part> soundParts(@Nullable Path sound) throws IOException {
        if (sound == null) {
            return List.of();
        }
        ChunkLabel label = inputs.first().label();
        Duration ownStart = SoundFile.start(sound);
        return List.of(new Companions.Part(sound, label == null || label.stills() ? ownStart : label.start()));
    }

    private ChunkLabel.@Nullable Sound recordedSound() throws IOException {
        ChunkLabel.Sound sound = soundOf(inputs.first());
        for (JoinInput piece : inputs.pieces()) {
            if (piece.label() == null && SoundFile.hasSound(piece.file())) {
                throw piece.refusal(
                        "the sound of whole files cannot be joined; give the sound for all of them as --audio");
            }
            if (!fingerprint(soundOf(piece)).equals(fingerprint(sound))) {
                throw piece.refusal("its sound is not that of " + inputs.first().file() + "; give --audio");
            }
        }
        return sound;
    }

    private static ChunkLabel.@Nullable Sound soundOf(JoinInput piece) {
        return piece.label() == null ? null : piece.label().sound();
    }

    private static String fingerprint(ChunkLabel.@Nullable Sound sound) {
        return sound == null ? "" : sound.fingerprint();
    }

    /** Writes the joined file, which the caller commits. Part of a master is labelled as a chunk in its turn. */
    public void write(PendingFile output, MovieFormat container, Companions companions, Monitor monitor)
            throws IOException {
        MovieWriter.Video video = video().withGainCurve(keepsGainCurve(container, monitor));
        Timeline timeline = inputs.timeline(video.format().frameRate(), video.timescale());
        List<Companions.Part> sound = companions.sound();
        boolean own =
                !sound.isEmpty() && sound.get(0).file().equals(inputs.first().file());
        String comment = part().isEmpty()
                ? null
                : joinedLabel(
                                sound.isEmpty()
                                        ? null
                                        : own
                                                ? soundOf(inputs.first())
                                                : ChunkLabel.Sound.of(
                                                        sound.get(0).file()))
                        .text();

        int delay = inputs.pieces().stream().mapToInt(JoinInput::delay).max().orElseThrow();
        try (MovieWriter movie = MovieWriter.create(output, container, video, companions, comment);
                Monitor.Task progress = monitor.start("join", OptionalLong.of(frames()))) {
            long written = 0;
            for (JoinInput piece : inputs.pieces()) {
                long before = written;
                try (Demuxer demuxer = FfmpegEngine.demux(piece.file())) {
                    for (int i = 0; i < piece.frames(); i++) {
                        Packet packet = demuxer.read();
                        if (packet == null || piece.place(packet) < 0) {
                            throw piece.refusal("it changed while it was being joined");
                        }
                        movie.write(timeline.packet(
                                packet.data(), before + piece.place(packet), written++ - delay, packet.key()));
                        progress.step();
                    }
                }
            }
            inputs.heldUntil(video.format().frameRate()).ifPresent(movie::holdUntil);
            movie.finish();
        }
    }

    /** The curves come from the payloads, so they cover the pieces that had none too. */
    private boolean keepsGainCurve(MovieFormat container, Monitor monitor) throws IOException {
        for (JoinInput piece : inputs.pieces()) {
            if (GainTrack.isIn(piece.file())) {
                if (container == MovieFormat.MATROSKA) {
                    monitor.notice(piece.file() + ": its gain curve is left out, since it can be written only to MP4");
                }
                return container != MovieFormat.MATROSKA;
            }
        }
        return false;
    }

    /** Where the rate varies, that of the first chunk alone is not the master's. */
    private MovieWriter.Video video() throws IOException {
        JoinInput first = inputs.first();
        var own = MovieWriter.Video.copying(first.track(), Videos.describeStored(first.file(), limits));
        return first.label() == null
                ? own
                : new MovieWriter.Video(
                        own.format().withFrameRate(first.label().frameRate()),
                        own.configuration(),
                        own.timescale(),
                        own.orientation());
    }

    private ChunkLabel joinedLabel(ChunkLabel.@Nullable Sound sound) {
        return JoinList.label(inputs.first()).through(JoinList.label(inputs.last()), sound);
    }
}
