package org.duolux.metrics.internal.compare;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.MasterSource;
import org.jspecify.annotations.Nullable;

/** A reference and a test clip, read in step. Clips that differ in size or in length are refused. */
public final class ClipPair implements Closeable {
    private final MasterSource reference;
    private final MasterSource test;

    private ClipPair(MasterSource reference, MasterSource test) {
        this.reference = reference;
        this.test = test;
    }

    /** Opens both clips. */
    public static ClipPair open(MasterOpener reference, MasterOpener test) throws IOException {
        ClipPair pair = openBoth(reference, test);
        OptionalLong referenceFrames = pair.reference().frameCount();
        OptionalLong testFrames = pair.test().frameCount();
        if (referenceFrames.isEmpty() || testFrames.isEmpty() || referenceFrames.equals(testFrames)) {
            return pair;
        }
        // A container's count may be an estimate. Counting for real costs far less than measuring first.
        try (pair) {
            pair.forEachFrame((a, b) -> {});
        }
        return openBoth(reference, test);
    }

    private static ClipPair openBoth(MasterOpener reference, MasterOpener test) throws IOException {
        MasterSource first = reference.open();
        try {
            return new ClipPair(first, test.open());
        } catch (IOException | RuntimeException e) {
            first.close();
            throw e;
        }
    }

    public MasterInfo reference() {
        return reference.info();
    }

    public MasterInfo test() {
        return test.info();
    }

    /** Hands each reference frame and its test frame to {@code action}. */
    public void forEachFrame(BiConsumer<LinearPicture, LinearPicture> action) throws IOException {
        String referenceSize = reference().width() + "x" + reference().height();
        String testSize = test().width() + "x" + test().height();
        if (!referenceSize.equals(testSize)) {
            throw mismatch("size", testSize, referenceSize);
        }
        long frames = 0;
        MasterFrame a = reference.read();
        MasterFrame b = test.read();
        for (; a != null && b != null; a = reference.read(), b = test.read()) {
            action.accept(a.picture(), b.picture());
            frames++;
        }
        if (a != null || b != null) {
            throw mismatch("length", length(test, b, frames), length(reference, a, frames));
        }
        if (frames == 0) {
            throw new InvalidMediaException(reference().name(), "it holds no frames");
        }
    }

    @Override
    public void close() throws IOException {
        try (reference) {
            test.close();
        }
    }

    private static String length(MasterSource source, @Nullable MasterFrame next, long before) throws IOException {
        long frames = before;
        for (MasterFrame frame = next; frame != null; frame = source.read()) {
            frames++;
        }
        return frames + (frames == 1 ? " frame" : " frames");
    }

    private InvalidMediaException mismatch(String what, String ofTest, String ofReference) {
        return new InvalidMediaException(
                test().name(),
                "its " + what + " is " + ofTest + ", but that of " + reference().name() + " is " + ofReference);
    }
}
