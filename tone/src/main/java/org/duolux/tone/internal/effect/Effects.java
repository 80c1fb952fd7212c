package org.duolux.tone.internal.effect;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.tone.internal.operator.MethodParameters;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.shot.ShotFinder;
import org.jspecify.annotations.Nullable;

/**
 * The effects that the user names, such as {@code glare:veil=0.2,night}. Their order is fixed: blur, glare and acuity
 * change the scene, and then night and grey change the tone-mapped picture.
 */
public final class Effects {
    public static final Effects NONE = new Effects(Map.of());

    private static final List<String> NAMES = List.of("glare", "night", "acuity", "blur", "grey");

    /** About the time over which the eye sums light. */
    private static final double USUAL_SHUTTER_SECONDS = 0.1;

    private final Map<String, MethodParameters> named;
    private final OptionalDouble shutterSeconds;
    private final @Nullable Glare glare;
    private final @Nullable Acuity acuity;

    private Effects(Map<String, MethodParameters> named) {
        this.named = named;
        MethodParameters blur = named.get("blur");
        shutterSeconds = blur == null ? OptionalDouble.empty() : blur.number("shutter", 0.001, 10);
        glare = Optional.ofNullable(named.get("glare")).map(Glare::new).orElse(null);
        acuity = Optional.ofNullable(named.get("acuity")).map(Acuity::new).orElse(null);
        named.values().forEach(MethodParameters::checkAllTaken);
    }

    /** @throws IllegalArgumentException if a name or a parameter is wrong */
    public static Effects of(String text) {
        Map<String, MethodParameters> named = new HashMap<>();
        // A comma that comes before key=value goes on with the parameters of the same effect.
        for (String effect : text.split(",(?![^,:]*=)", -1)) {
            String[] parts = effect.split(":", 2);
            String name = parts[0].strip();
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException(
                        "'" + name + "' is not one of the effects " + String.join(", ", NAMES));
            }
            if (named.put(name, new MethodParameters(name, parts.length > 1 ? parts[1] : "")) != null) {
                throw new IllegalArgumentException("the effect " + name + " is given twice");
            }
        }
        return new Effects(named);
    }

    /** Whether frames are averaged, which does nothing to a still. */
    public boolean needMotion() {
        return named.containsKey("blur");
    }

    /**
     * The master as it is to be tone mapped. It holds nothing that needs closing but the master.
     *
     * @throws IllegalArgumentException if the shutter covers too many of its frames
     */
    public MasterSource onScene(MasterSource master, Workers workers) {
        return new Viewing(master, false, workers);
    }

    /** The same, for a caller that will finish each picture. */
    public Viewing start(MasterSource master, Workers workers) {
        return new Viewing(master, named.containsKey("night"), workers);
    }

    /** The effects at work on one video. */
    public final class Viewing implements MasterSource {
        private final MasterSource master;
        private final Workers workers;
        private final @Nullable MotionBlur blur;
        private final @Nullable ShotFinder shots;
        private final @Nullable NightVision night;

        /** The luminance of the frames that the tone mapper has taken and not yet given back. */
        private final Queue<FloatPlane> unfinished = new ArrayDeque<>();

        private Viewing(MasterSource master, boolean atNight, Workers workers) {
            double rate = master.info().frameRate().doubleValue();
            this.master = master;
            this.workers = workers;
            this.blur = needMotion() ? new MotionBlur(shutterFrames(rate)) : null;
            this.shots = needMotion() ? new ShotFinder(master.info(), workers) : null;
            this.night = atNight ? new NightVision(1 / rate) : null;
        }

        private double shutterFrames(double rate) {
            if (shutterSeconds.isEmpty()) {
                return Math.min(Math.max(USUAL_SHUTTER_SECONDS * rate, 2), MotionBlur.MOST_FRAMES);
            }
            double frames = shutterSeconds.getAsDouble() * rate;
            if (frames <= 1 || frames > MotionBlur.MOST_FRAMES) {
                throw new IllegalArgumentException("blur: the shutter must cover more than one frame of "
                        + master.info().name() + " and at most " + MotionBlur.MOST_FRAMES + ", not "
                        + Math.round(100 * frames) / 100.0);
            }
            return frames;
        }

        @Override
        public @Nullable MasterFrame read() throws IOException {
            MasterFrame frame = master.read();
            if (frame == null || named.isEmpty()) {
                return frame;
            }
            Light light = Light.copyOf(frame.picture(), workers);
            if (blur != null && shots != null) {
                light = blur.next(light, shots.isCut(light.frame()));
            }
            if (glare != null) {
                glare.apply(light, info().gradedPeakNits() > 0);
            }
            if (acuity != null) {
                acuity.apply(light);
            }
            if (night != null) {
                unfinished.add(light.luminance());
            }
            return new MasterFrame(light.frame(), frame.time());
        }

        /** Whether {@link #finish} does anything. */
        public boolean changesMappedPictures() {
            return night != null || named.containsKey("grey");
        }

        /** Takes each frame's tone-mapped picture, in order, as BT.709 light from 0 to 1. The result is not clipped. */
        public LinearPicture finish(LinearPicture mapped) {
            if (!changesMappedPictures()) {
                return mapped;
            }
            Light shown = Light.copyOf(mapped, workers);
            if (night != null) {
                night.apply(shown, unfinished.remove());
            }
            if (named.containsKey("grey")) {
                ColourToGrey.apply(shown);
            }
            return shown.frame();
        }

        @Override
        public MasterInfo info() {
            return master.info();
        }

        @Override
        public Optional<Duration> heldUntil() {
            return master.heldUntil();
        }

        @Override
        public void close() throws IOException {
            master.close();
        }
    }
}
