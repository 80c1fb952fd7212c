package org.duolux.metrics.internal.compare;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Selection;
import org.duolux.media.internal.input.WindowedSource;
import org.duolux.metrics.internal.clip.Metric;
import org.jspecify.annotations.Nullable;

/** Opens a reference and then its test. A test that is a smaller rendition is scaled up, as a player would do. */
final class Sides {
    /** A rendition's sides are rounded to even numbers. */
    private static final double ROUNDING_PIXELS = 2;

    private final Input reference;
    private final Input test;
    private final Set<Metric> metrics;

    /** A crop that both share is in the reference's pixels, so it must wait until the test has as many. */
    private final boolean cropsLast;

    private @Nullable MasterInfo target;
    private Optional<Master.Size> scaledFrom = Optional.empty();

    Sides(Input reference, Input test, Set<Metric> metrics) {
        Selection selection = reference.options().selection();
        boolean shared =
                test.options().withNotices(reference.options().notices()).equals(reference.options());
        // Options that both share need be of use only to one: the reference, or else a file that has no header.
        this.reference = shared && test.isRaw() ? reference.quietOfUnusedOptions() : reference;
        this.test = shared ? test.quietOfUnusedOptions() : test;
        this.metrics = metrics;
        this.cropsLast =
                selection.crop() != null && selection.equals(test.options().selection());
    }

    ClipPair open() throws IOException {
        return ClipPair.open(this::openReference, this::openTest);
    }

    /** The test's own size, if it has been scaled. */
    Optional<Master.Size> scaledFrom() {
        return scaledFrom;
    }

    private MasterSource openReference() throws IOException {
        MasterSource source = (cropsLast ? reference.uncropped() : reference).open(metrics, false);
        target = source.info();
        return cropsLast ? WindowedSource.of(source, reference.options()) : source;
    }

    private MasterSource openTest() throws IOException {
        MasterSource source = (cropsLast ? test.uncropped() : test).open(metrics, true);
        MasterInfo own = source.info();
        MasterInfo wanted = Objects.requireNonNull(target);
        InputOptions options = test.options();
        if (isRendition(own, wanted)) {
            var from = new Master.Size(own.width(), own.height());
            var to = new Master.Size(wanted.width(), wanted.height());
            scaledFrom = Optional.of(from);
            options.notices()
                    .accept(own.name() + ": scaling it up from " + from + " to " + to + ", the size of "
                            + wanted.name());
            source = WindowedSource.of(source, options.withSelection(Selection.WHOLE.withSize(to)));
        }
        return cropsLast ? WindowedSource.of(source, options) : source;
    }

    /** Whether it is smaller, and shown in the same shape. Another shape is a crop, or the wrong file. */
    private static boolean isRendition(MasterInfo test, MasterInfo reference) {
        double stretch =
                test.pixelAspect().doubleValue() / reference.pixelAspect().doubleValue();
        double shape = (double) reference.width() / reference.height() / stretch;
        return test.width() <= reference.width()
                && test.height() <= reference.height()
                && test.width() + test.height() < reference.width() + reference.height()
                && Math.abs(test.width() - shape * test.height()) < ROUNDING_PIXELS * Math.max(shape, 1)
                && (stretch != 1 || (test.width() < reference.width() && test.height() < reference.height()));
    }
}
