package org.duolux.encoder.internal.base;

import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.video.VideoProperties;

/** Refuses an SDR grade that does not go with its master, giving both figures. */
public final class GradeChecks {
    private GradeChecks() {}

    public static void check(VideoProperties grade, int width, int height) throws InvalidMediaException {
        Transfer transfer = grade.tags().knownTransfer();
        if (transfer != null && transfer.isAbsolute()) {
            throw new InvalidMediaException(
                    grade.name(), "it is " + transfer + " video, and an SDR grade was expected");
        }
        if (Primaries.BT2020.equals(grade.tags().knownPrimaries())
                || Primaries.P3.equals(grade.tags().knownPrimaries())) {
            throw new InvalidMediaException(
                    grade.name(), "it has wide-gamut primaries, and a BT.709 grade was expected");
        }
        if (grade.shownWidth() != width || grade.shownHeight() != height) {
            throw new InvalidMediaException(
                    grade.name(),
                    "the SDR grade is " + grade.shownWidth() + "x" + grade.shownHeight() + ", but the master is "
                            + width + "x" + height);
        }
    }

    public static InvalidMediaException lengthMismatch(String grade, long gradeFrames, long masterFrames) {
        return new InvalidMediaException(
                grade, "the SDR grade has " + gradeFrames + " frames, but the master has " + masterFrames);
    }
}
