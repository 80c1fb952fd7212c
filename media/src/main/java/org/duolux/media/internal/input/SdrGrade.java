package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourNames;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.video.VideoProperties;

/** Refuses an SDR grade that does not go with its master, giving both figures. */
public final class SdrGrade {
    private SdrGrade() {}

    public static void check(VideoProperties grade, int width, int height) throws InvalidMediaException {
        Transfer transfer = grade.tags().knownTransfer();
        if (transfer != null && transfer.isAbsolute()) {
            throw new InvalidMediaException(
                    grade.name(), "it is " + transfer + " video, and an SDR grade was expected");
        }
        Primaries primaries = grade.tags().knownPrimaries();
        if (Primaries.BT2020.equals(primaries) || Primaries.P3.equals(primaries)) {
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

    static void noticeUnknownTransfer(VideoProperties video, InputOptions options) {
        ColourTags tags = video.tags();
        if (tags.knownTransfer() == null && tags.transfer() != ColourTags.UNSPECIFIED) {
            options.notices()
                    .accept(video.name() + ": its transfer function, " + ColourNames.transfer(tags.transfer())
                            + ", is taken as BT.709's");
        }
    }

    /**
     * Checks a grade before any work is done, and gives its frames that go with the options' range of the master. It
     * may cover just that range or, unless it is to be copied, the whole input.
     */
    public static FrameRange framesFor(Path file, boolean copied, MasterInfo master, InputOptions options)
            throws IOException {
        FrameRange range = options.frames();
        if (Masters.isPipe(file)) {
            return range;
        }
        VideoProperties grade = Videos.describe(file, copied ? options.withNotices(notice -> {}) : options);
        check(grade, master.width(), master.height());
        noticeUnknownTransfer(grade, options);
        if (grade.frameCount().isEmpty() || master.frameCount().isEmpty()) {
            return range;
        }
        long gradeFrames = grade.frameCount().getAsLong();
        long masterFrames = master.frameCount().getAsLong();
        if (gradeFrames != masterFrames && copied && !range.equals(FrameRange.ALL)) {
            throw new InvalidMediaException(
                    grade.name(),
                    "the SDR grade has " + gradeFrames + " frames, but --frames chooses " + masterFrames
                            + ", and a copied grade cannot be cut; give it as --sdr");
        }
        if (gradeFrames != masterFrames && (copied || range.countWithin(gradeFrames) != masterFrames)) {
            throw lengthMismatch(grade.name(), gradeFrames, masterFrames);
        }
        return gradeFrames == masterFrames ? FrameRange.ALL : range;
    }

    public static InvalidMediaException lengthMismatch(String grade, long gradeFrames, long masterFrames) {
        return new InvalidMediaException(
                grade, "the SDR grade has " + gradeFrames + " frames, but the master has " + masterFrames);
    }
}
