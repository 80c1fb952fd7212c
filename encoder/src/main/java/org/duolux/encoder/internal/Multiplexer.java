package org.duolux.encoder.internal;

import java.io.IOException;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.internal.nal.NalFraming;
import org.duolux.format.internal.nal.SeiCarriage;
import org.duolux.format.internal.payload.LightLevel;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.PayloadWriter;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.video.Timeline;
import org.jspecify.annotations.Nullable;

/** Puts each picture's payload into its access unit and writes it to the file. */
final class Multiplexer implements Stage<Finished> {
    /** The light level is sent again when an extreme is about 20 % inside its bound, or the mean 5 % out. */
    private static final int EXTREME_SLACK = 32;

    private static final int MEAN_SLACK = 8;

    private final MovieWriter movie;
    private final NalFraming framing;
    private final Timeline timeline;
    private final SequenceHeader sequence;
    private final MasterFormat master;
    private final PayloadWriter payloads = new PayloadWriter();
    private @Nullable LightLevel light;

    Multiplexer(
            MovieWriter movie, NalFraming framing, Timeline timeline, SequenceHeader sequence, MasterFormat master) {
        this.movie = movie;
        this.framing = framing;
        this.timeline = timeline;
        this.sequence = sequence;
        this.master = master;
    }

    @Override
    public void accept(Finished picture) throws IOException {
        if (light == null || picture.key() || !describes(light, picture.light())) {
            light = picture.light();
        }
        var parameters = new StreamState(sequence, picture.model(), picture.steps(), master, light);
        byte[] payload =
                payloads.write(new Payload(picture.key(), picture.fingerprint(), parameters, picture.residual()));
        movie.write(timeline.packet(
                SeiCarriage.insert(framing, picture.accessUnit(), payload),
                picture.index(),
                picture.decodeIndex(),
                picture.key()));
    }

    private static boolean describes(LightLevel sent, LightLevel now) {
        return now.min() >= sent.min()
                && now.min() <= sent.min() + EXTREME_SLACK
                && now.max() <= sent.max()
                && now.max() >= sent.max() - EXTREME_SLACK
                && Math.abs(now.mean() - sent.mean()) <= MEAN_SLACK;
    }

    @Override
    public void finish() throws IOException {
        movie.finish();
    }
}
