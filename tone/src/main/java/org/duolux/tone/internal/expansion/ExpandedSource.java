package org.duolux.tone.internal.expansion;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.tone.internal.operator.Adaptation;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.shot.ShotFinder;
import org.jspecify.annotations.Nullable;

/** SDR footage seen as an HDR master. */
public final class ExpandedSource implements MasterSource {
    /** Well above any overshoot of an SDR signal. */
    private static final float BRIGHTEST_SDR = 2;

    /** Under the first code above black. */
    private static final float BLACK = 1e-6f;

    private final MasterSource sdr;
    private final Expansion expansion;
    private final Workers workers;
    private final MasterInfo info;
    private final ShotFinder shots;
    private final Adaptation adaptation;
    private final Deque<Frame> seen = new ArrayDeque<>();

    /** The first frame of the next shot, which waits until this shot is done. */
    private @Nullable Frame held;

    private boolean ended;
    private long frames;

    private record Frame(Scene scene, Duration time, boolean cut) {}

    /**
     * @param sdr linear light with a white of 1; it is closed along with this
     * @param primaries those of the pictures that this gives
     * @param nitsPerUnit what 1.0 should stand for in linear files
     */
    public ExpandedSource(
            MasterSource sdr, Expansion expansion, Primaries primaries, double nitsPerUnit, Workers workers) {
        MasterInfo in = sdr.info();
        this.sdr = sdr;
        this.expansion = expansion;
        this.workers = workers;
        this.info = new MasterInfo(
                in.name(),
                in.width(),
                in.height(),
                in.frameRate(),
                in.timescale(),
                in.pixelAspect(),
                in.frameCount(),
                primaries,
                nitsPerUnit,
                0,
                new Origin(
                        in.origin().file(),
                        in.origin().retimed(),
                        in.origin().cut(),
                        Optional.empty(),
                        in.origin().window(),
                        in.origin().firstNumber()));
        this.shots = new ShotFinder(in, workers);
        this.adaptation = new Adaptation(in.frameRate(), expansion.smoothingSeconds());
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        lookAhead();
        Frame frame = seen.poll();
        if (frame == null) {
            return null;
        }
        if (frame.cut) {
            adaptation.reset();
        }
        FloatPlane nits = expansion.expander().expand(frame.scene, adaptation);
        return new MasterFrame(
                new Recoloured(frame.scene.relit(nits, expansion.saturation()), info.primaries(), 1), frame.time);
    }

    @Override
    public Optional<Duration> heldUntil() {
        return sdr.heldUntil();
    }

    private void lookAhead() throws IOException {
        while (seen.size() <= expansion.expander().lookahead()) {
            held = held == null ? next() : held;
            if (held == null || (held.cut && !seen.isEmpty())) {
                return;
            }
            expansion.expander().see(held.scene, held.cut);
            seen.add(held);
            held = null;
        }
    }

    private @Nullable Frame next() throws IOException {
        MasterFrame frame = ended ? null : sdr.read();
        if (frame == null) {
            ended = true;
            return null;
        }
        // Cuts are judged in absolute light, as on a reference monitor.
        LinearPicture picture = frame.picture();
        boolean cut = shots.isCut(new Recoloured(picture, picture.primaries(), SignalFormat.SDR.nitsPerUnit()));
        var scene = new Scene(picture, BLACK, workers);
        if (scene.nits().max() > BRIGHTEST_SDR) {
            throw new InvalidMediaException(info.name(), frames, "it is far brighter than white, so it is HDR already");
        }
        frames++;
        return new Frame(scene, frame.time(), cut);
    }

    @Override
    public void close() throws IOException {
        sdr.close();
    }
}
