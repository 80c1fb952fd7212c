package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.Limits;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.PayloadReader;
import org.duolux.format.internal.payload.StreamState;
import org.jspecify.annotations.Nullable;

/**
 * The MP4 track of {@link GainCurve} messages. They are worked out from the video's own payloads as it is written, so
 * the track is right after any join or remux. FFmpeg cannot write such a track, so it writes a GoPro data track, which
 * {@link GainTrackBoxes} then renames.
 */
public final class GainTrack {
    static final String SAMPLE_ENTRY = "it35";

    /** The muxer holds the video back until a sample ends, so even a curve that stands still is sent this often. */
    private static final double SAMPLE_SECONDS = 1;

    private final int stream;
    private final long sampleTicks;
    private final Framing framing;
    private final PayloadReader payloads = new PayloadReader(Limits.DEFAULT);
    private @Nullable Packet open;

    GainTrack(AVFormatContext movie, MovieWriter.Video video) {
        AVStream track = avformat.avformat_new_stream(movie, null);
        track.time_base(Ffmpeg.rational(new Rational(1, video.timescale())));
        track.codecpar()
                .codec_type(avutil.AVMEDIA_TYPE_DATA)
                .codec_id(avcodec.AV_CODEC_ID_BIN_DATA)
                .codec_tag(MovieWriter.tag(GainTrackBoxes.STAND_IN));
        this.stream = track.index();
        this.sampleTicks = Math.round(SAMPLE_SECONDS * video.timescale());
        this.framing = Framing.of(video.format().codec(), video.configuration());
    }

    /** Whether a movie has such a track. */
    public static boolean isIn(Path file) throws IOException {
        try (Container movie = Container.open(Files.newByteChannel(file), file.toString(), "a Duolux file")) {
            AVFormatContext context = movie.context();
            return IntStream.range(0, context.nb_streams())
                    .anyMatch(i -> context.streams(i).codecpar().codec_tag() == MovieWriter.tag(SAMPLE_ENTRY));
        }
    }

    int stream() {
        return stream;
    }

    /** Takes the next picture in decoding order, and gives any sample that ends where it is shown. */
    Optional<Packet> see(Packet picture, byte[] accessUnit) {
        StreamState state = state(accessUnit);
        long time = Math.max(picture.showTime(), 0);
        if (state == null || (open != null && time < open.showTime() + (picture.key() ? 1 : sampleTicks))) {
            return Optional.empty();
        }
        Optional<Packet> ended = end(time);
        long start = ended.isPresent() ? time : 0;
        open = new Packet(GainCurve.message(state), start, start, 0, true, false);
        return ended;
    }

    /** The sample that is open, as far as {@code time}. */
    Optional<Packet> end(long time) {
        return Optional.ofNullable(open)
                .map(sample -> new Packet(
                        sample.data(), sample.showTime(), sample.showTime(), time - sample.showTime(), true, false));
    }

    /** Null where the payload is damaged. The last curve then lasts, and the damage is left for a decoder to report. */
    private @Nullable StreamState state(byte[] accessUnit) {
        byte[] payload = PayloadCarriage.extract(framing, accessUnit);
        try {
            return payload == null ? null : payloads.read(payload).parameters();
        } catch (BadPayloadException e) {
            return null;
        }
    }
}
