package org.duolux.media.internal.ffmpeg;

import io.netty.buffer.ByteBuf;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.Framing;
import org.jspecify.annotations.Nullable;

/** All the {@link Carrier}s of a movie. */
public final class Carriers implements Closeable {
    private final List<Carrier> all = new ArrayList<>();
    private @Nullable Captions captions;

    /** Adds their tracks and tags to a movie that has its video, and whose header is still to be written. */
    void addTo(Muxer movie, AVStream video, Companions companions, boolean seekable) throws IOException {
        if (!companions.sound().isEmpty()) {
            all.add(new SoundCarrier(companions, movie));
        }
        if (!companions.master().isEmpty()) {
            all.add(new TagCarrier(companions, movie, video));
        }
        if (!companions.master().isEmpty() && !companions.retimed()) {
            all.add(new SubtitleCarrier(companions, movie));
            all.add(new ChapterCarrier(companions, movie, seekable));
            // Where files are joined, their pictures come with their captions.
            if (companions.master().size() == 1) {
                captions = new Captions(companions.master().get(0));
                all.add(captions);
            }
        }
    }

    /** A line for each thing that an MP4 file of this rate would keep. Nothing is written. */
    public static List<String> keptOf(Companions companions, Rational frameRate) throws IOException {
        try (var movie = new Muxer(MovieFormat.MP4, "an MP4 file", "");
                var carriers = new Carriers()) {
            carriers.addTo(movie, movie.addTrack().avg_frame_rate(Ffmpeg.rational(frameRate)), companions, true);
            return carriers.all.stream()
                    .flatMap(carrier -> carrier.kept().stream())
                    .toList();
        }
    }

    /** The access unit, or another in its place, with the captions of the span for which it is shown. */
    ByteBuf captioned(Framing framing, ByteBuf accessUnit, Duration time, Duration length) throws IOException {
        return captions == null ? accessUnit : captions.addedTo(framing, accessUnit, time, length);
    }

    void writeUntil(Duration time) throws IOException {
        for (Carrier carrier : all) {
            carrier.writeUntil(time);
        }
    }

    void finish(Duration end) throws IOException {
        for (Carrier carrier : all) {
            carrier.finish(end);
        }
    }

    @Override
    public void close() throws IOException {
        while (!all.isEmpty()) {
            all.remove(0).close();
        }
    }
}
