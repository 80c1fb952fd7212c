package org.duolux.encoder.internal.base;

import java.io.IOException;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;

/** Pairs each frame of the master with the same frame of the user's own SDR grade. */
public final class GradeReader implements Stage<Master> {
    private final Workspace workspace;
    private final VideoInput grade;
    private final GradeConverter converter;
    private final Stage<Base> next;
    private long masterFrames;
    private long gradeFrames;

    /** The grade stays the caller's to close. */
    public GradeReader(Workspace workspace, VideoInput grade, Stage<Base> next) throws InvalidMediaException {
        this.workspace = workspace;
        this.grade = grade;
        this.converter = new GradeConverter(grade.properties(), workspace.geometry(), workspace.workers());
        this.next = next;
    }

    /** The base keeps the siting of a grade that needs no resampling. */
    public static ChromaLayout layoutFor(VideoProperties grade) throws InvalidMediaException {
        ChromaLayout own = grade.geometry().chroma();
        boolean sameSignal = !grade.tags().fullRange()
                && grade.tags().knownMatrix(grade.name(), YCbCrMatrix.BT709) == YCbCrMatrix.BT709;
        return sameSignal && own.shiftY() > 0 && SequenceHeader.supports(own) ? own : ChromaLayout.LEFT;
    }

    @Override
    public void accept(Master master) throws IOException {
        VideoInput.Frame frame = masterFrames++ == gradeFrames ? grade.read() : null;
        if (frame == null) {
            // The rest of the master is only counted, for the message.
            workspace.masters().give(master.luv());
            return;
        }
        gradeFrames++;
        YuvPicture picture = workspace.pictures().take(workspace.geometry(), Byte.SIZE);
        converter.convert(frame.picture(), picture);
        next.accept(new Base(master, picture, false, null));
    }

    @Override
    public void finish() throws IOException {
        while (gradeFrames >= masterFrames && grade.read() != null) {
            gradeFrames++;
        }
        if (gradeFrames != masterFrames) {
            throw GradeChecks.lengthMismatch(grade.properties().name(), gradeFrames, masterFrames);
        }
        next.finish();
    }
}
