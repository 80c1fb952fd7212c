package org.duolux.encoder.internal.base;

import java.io.IOException;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.FilterTargets;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.input.SdrGrade;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;

/** Pairs each frame of the master with the same frame of the user's own SDR grade. */
public final class GradeReader implements Stage<LuvFrame> {
    private final Buffers buffers;
    private final VideoInput grade;
    private final GradeConverter converter;
    private final Stage<Base> next;
    private final int bitDepth;
    private final boolean openEnded;
    private long masterFrames;
    private long gradeFrames;

    /** The grade stays the caller's to close. */
    public GradeReader(
            VideoInput grade, FrameRange range, int bitDepth, Buffers buffers, Workers workers, Stage<Base> next)
            throws IOException {
        this.openEnded = range.last() == FrameRange.END;
        this.bitDepth = bitDepth;
        this.buffers = buffers;
        this.grade = grade;
        this.converter = new GradeConverter(grade.properties(), buffers.geometry(), workers);
        this.next = next;
        for (long skipped = grade.position(); skipped < range.first(); skipped++) {
            if (grade.read() == null) {
                range.checkWithin(grade.properties().name(), skipped);
            }
        }
    }

    /** The base keeps the siting of a grade that needs no resampling. */
    public static ChromaLayout layoutFor(VideoProperties grade) throws InvalidMediaException {
        ChromaLayout own = grade.geometry().chroma();
        boolean sameSignal = !grade.tags().fullRange()
                && grade.tags().knownMatrix(grade.name(), YCbCrMatrix.BT709) == YCbCrMatrix.BT709;
        return sameSignal && own.shiftY() > 0 && SequenceHeader.supports(own) ? own : ChromaLayout.LEFT;
    }

    @Override
    public void accept(LuvFrame master) throws IOException {
        VideoInput.Frame frame = masterFrames++ == gradeFrames ? grade.read() : null;
        if (frame == null) {
            // The rest of the master is only counted, for the message.
            buffers.planes().give(master.luv());
            return;
        }
        ColourTags first = grade.properties().tags();
        if (frame.picture().tags().matrix() != first.matrix()
                || frame.picture().tags().fullRange() != first.fullRange()) {
            throw new InvalidMediaException(grade.properties().name(), gradeFrames, "its matrix or its range changes");
        }
        gradeFrames++;
        YuvPicture picture = buffers.pictures().take(buffers.geometry(), bitDepth);
        converter.convert(frame.picture(), picture);
        var targets = new FilterTargets(
                buffers.geometry(),
                master.index(),
                (plane, at) -> picture.sample(plane, at) << (Planes.BITS - bitDepth));
        next.accept(new Base(master, picture, targets, false, null, null));
    }

    @Override
    public void finish() throws IOException {
        while (openEnded && gradeFrames >= masterFrames && grade.read() != null) {
            gradeFrames++;
        }
        if (gradeFrames != masterFrames) {
            throw SdrGrade.lengthMismatch(grade.properties().name(), gradeFrames, masterFrames);
        }
        next.finish();
    }
}
