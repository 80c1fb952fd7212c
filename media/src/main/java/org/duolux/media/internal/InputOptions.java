package org.duolux.media.internal;

import java.util.function.Consumer;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of an input. A null leaves the matter to the file.
 *
 * @param nitsPerUnit the cd/m² that 1.0 stands for in relative files
 * @param layer the EXR layer or part to read
 * @param notices takes one line for each assumption made on the user's behalf
 */
public record InputOptions(
        @Nullable Double nitsPerUnit,
        @Nullable Primaries primaries,
        @Nullable Transfer transfer,
        @Nullable Rational frameRate,
        FrameRange frames,
        @Nullable String layer,
        Limits limits,
        Workers workers,
        Consumer<String> notices,
        Samples samples,
        Selection selection) {
    /** How every notice ends that names an option for which the input has no use. */
    public static final String UNUSED = " nothing";

    /** What 1.0 stands for where neither the user nor the file says. */
    public static final double DEFAULT_NITS_PER_UNIT = 100;

    /** The rate of stills where neither the user nor the file says. */
    public static final Rational DEFAULT_FRAME_RATE = new Rational(24, 1);

    /** Everything left to the file, on one thread, in silence. */
    public static final InputOptions DEFAULT = within(Limits.DEFAULT);

    /**
     * What the user says of how the samples are stored.
     *
     * @param raw the size and the pixel format of a file with no header
     */
    public record Samples(
            Master.@Nullable Matrix matrix,
            Master.@Nullable Range range,
            Master.Deinterlace deinterlace,
            @Nullable String raw) {
        public static final Samples AS_TAGGED = new Samples(null, null, Master.Deinterlace.AUTO, null);
    }

    /** With the samples left to the file. */
    public InputOptions(
            @Nullable Double nitsPerUnit,
            @Nullable Primaries primaries,
            @Nullable Transfer transfer,
            @Nullable Rational frameRate,
            FrameRange frames,
            @Nullable String layer,
            Limits limits,
            Workers workers,
            Consumer<String> notices) {
        this(
                nitsPerUnit,
                primaries,
                transfer,
                frameRate,
                frames,
                layer,
                limits,
                workers,
                notices,
                Samples.AS_TAGGED,
                Selection.WHOLE);
    }

    /** Everything left to the file, on one thread, in silence, within these limits. */
    public static InputOptions within(Limits limits) {
        return new InputOptions(null, null, null, null, FrameRange.ALL, null, limits, Workers.NONE, notice -> {});
    }

    /** For the SDR grade that goes with this master: it is deinterlaced alike, and its colour is its own. */
    public InputOptions forGrade() {
        return new InputOptions(
                null,
                null,
                null,
                null,
                frames,
                null,
                limits,
                workers,
                notices,
                new Samples(null, null, samples.deinterlace, samples.raw),
                Selection.WHOLE);
    }

    public InputOptions withWorkers(Workers value) {
        return new InputOptions(
                nitsPerUnit, primaries, transfer, frameRate, frames, layer, limits, value, notices, samples, selection);
    }

    public InputOptions withNotices(Consumer<String> value) {
        return new InputOptions(
                nitsPerUnit, primaries, transfer, frameRate, frames, layer, limits, workers, value, samples, selection);
    }

    public static InputOptions of(Master master, Limits limits, Workers workers, Monitor monitor) {
        return new InputOptions(
                master.nits().orElse(null),
                master.primaries().orElse(null),
                master.transfer().map(named -> Transfer.valueOf(named.name())).orElse(null),
                master.frameRate().orElse(null),
                new FrameRange(master.firstFrame(), master.lastFrame()),
                master.layer().orElse(null),
                limits,
                workers,
                monitor::notice,
                new Samples(
                        master.matrix().orElse(null),
                        master.range().orElse(null),
                        master.deinterlace().orElse(Master.Deinterlace.AUTO),
                        master.raw().orElse(null)),
                Selection.of(master));
    }

    public InputOptions withFrames(FrameRange range) {
        return new InputOptions(
                nitsPerUnit,
                primaries,
                transfer,
                frameRate,
                range,
                layer,
                limits,
                workers,
                notices,
                samples,
                selection);
    }

    public InputOptions withSelection(Selection value) {
        return new InputOptions(
                nitsPerUnit, primaries, transfer, frameRate, frames, layer, limits, workers, notices, samples, value);
    }

    public InputOptions withFrameRate(@Nullable Rational rate) {
        return new InputOptions(
                nitsPerUnit, primaries, transfer, rate, frames, layer, limits, workers, notices, samples, selection);
    }

    public InputOptions withSignal(@Nullable Double nits, @Nullable Primaries space, @Nullable Transfer curve) {
        return new InputOptions(
                nits, space, curve, frameRate, frames, layer, limits, workers, notices, samples, selection);
    }
}
