package org.duolux.encoder.internal;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.util.OptionalInt;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.RateControl;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.format.internal.payload.LightLevel;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.PayloadWriter;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/** Puts each picture's payload into its access unit and hands that out. */
final class Multiplexer implements Stage<Finished> {
    /** The light level is sent again when an extreme is half a stop inside its bound, or the mean 10 % out. */
    private static final int EXTREME_SLACK = 64;

    private static final int MEAN_SLACK = 16;

    private final Encoder.Sink sink;
    private final Framing framing;
    private final RateControl rate;
    private final SequenceHeader sequence;
    private final MasterFormat master;
    private final boolean bounded;
    private final PayloadWriter payloads;
    private @Nullable LightLevel light;
    private volatile boolean hasResidual;

    Multiplexer(
            EncoderSettings settings,
            SequenceHeader sequence,
            KeyNotes notes,
            Framing framing,
            RateControl rate,
            Encoder.Sink sink) {
        this.payloads = new PayloadWriter(notes);
        this.sink = sink;
        this.bounded = settings.maxError().isPresent();
        this.framing = framing;
        this.rate = rate;
        this.sequence = sequence;
        this.master = new MasterFormat((float) settings.masterNitsPerUnit(), settings.masterPrimaries());
    }

    @Override
    public void accept(Finished finished) throws IOException {
        Enhanced picture = finished.picture();
        Packet packet = picture.coded().packet();
        LumaStatistics statistics = picture.master().statistics();
        var now = new LightLevel(statistics.min(), statistics.mean(), statistics.max());
        if (light == null || packet.key() || !describes(light, now)) {
            light = now;
        }
        ResidualSteps steps =
                picture.residual() == null ? null : picture.residual().steps();
        if (steps != null) {
            hasResidual = true;
        }
        var state = new StreamState(sequence, picture.predicted().model(), steps, master, light);
        OptionalInt neighbours = bounded && state.model().restoration().followsMotion()
                ? OptionalInt.of(picture.predicted().decoded().neighboursFingerprint())
                : OptionalInt.empty();
        ByteBuf payload = payloads.write(new Payload(
                packet.key(), finished.fingerprint(), state, picture.packet(), finished.corrections(), neighbours));
        ByteBuf accessUnit = AccessUnits.withPayload(framing, packet.data(), payload);
        int bytes = accessUnit.readableBytes();
        sink.write(packet, accessUnit);
        rate.spent(picture.master().index(), bytes);
    }

    boolean hasResidual() {
        return hasResidual;
    }

    private static boolean describes(LightLevel sent, LightLevel now) {
        return now.min() >= sent.min()
                && now.min() <= sent.min() + EXTREME_SLACK
                && now.max() <= sent.max()
                && now.max() >= sent.max() - EXTREME_SLACK
                && Math.abs(now.mean() - sent.mean()) <= MEAN_SLACK;
    }

    @Override
    public void finish() {}
}
