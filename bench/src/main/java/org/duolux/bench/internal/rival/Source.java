package org.duolux.bench.internal.rival;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Shots;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterOpener;
import org.duolux.tone.ToneMapping;
import org.duolux.tone.internal.operator.OperatorChoice;
import org.duolux.tone.internal.operator.Scene;
import org.duolux.tone.internal.operator.VideoOperator;
import org.duolux.tone.internal.shot.ShotFinder;

/**
 * A master as the rivals take it.
 *
 * @param light linear BT.2020 in cd/m², with no channel under {@link #LEAST_NITS}
 */
record Source(Clip<Picture> light, Shots shots, MasterInfo info, Workers workers) {
    /** One sample of zero would otherwise drag a logarithm's range far down. PU21 sees nothing below this. */
    static final float LEAST_NITS = 0.005f;

    /** Reads the master once, to find its shots. */
    static Source of(MasterOpener master, MasterInfo info, Workers workers) throws IOException {
        Clip<Picture> light = MasterClips.frames(master)
                .map(frame -> Picture.of(frame, workers).times(Matrix3.between(frame.primaries(), Primaries.BT2020)))
                .map(rgb ->
                        rgb.channels((channel, i) -> Picture.clamp(rgb.at(channel, i), LEAST_NITS, Scene.MOST_NITS)))
                .held(Picture::bytes);
        var finder = new ShotFinder(info, workers);
        Clip<Boolean> cuts = light.map(rgb -> finder.isCut(rgb.toFrame(Primaries.BT2020)));
        return new Source(light, new Shots(cuts.toList()), info, workers);
    }

    static Picture nits(Picture light) {
        return light.luminance(Primaries.BT2020, LEAST_NITS);
    }

    static Picture stops(Picture positive) {
        return positive.channels((channel, i) -> Stops.of(positive.at(channel, i)));
    }

    Clip<Picture> nits() {
        return light.map(Source::nits);
    }

    /** For each frame, the geometric mean of the luminance of its shot, in stops. */
    List<float[]> keyStops() throws IOException {
        return shots.mean(
                nits().map(nits -> new float[] {(float) stops(nits).plane().mean()}));
    }

    /** The display luminance that one of our tone operators gives, where 1 is white. It is not clipped. */
    Clip<Picture> toneMapped(String operator) {
        return () -> {
            VideoOperator mapper = OperatorChoice.of(ToneMapping.of(operator + ":saturation=1"), notice -> {})
                    .start(info.frameRate(), workers);
            Iterator<Boolean> cuts = shots.cuts().iterator();
            return light.map(rgb -> mapper.map(rgb.toFrame(Primaries.BT2020), cuts.next()))
                    .map(shown -> Picture.of(LinearFrame.copyOf(shown), workers).luminance(Primaries.BT709, 0))
                    .open();
        };
    }
}
