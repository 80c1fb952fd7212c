package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourNames;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;

/** Refuses an SDR grade that does not go with its master, giving both figures. */
public final class SdrGrade {
    private SdrGrade() {}

    /**
     * The grade at the size that is coded. It may have that size already, or else that of the master's own files. The
     * result owns the grade, even if this fails.
     */
    public static VideoInput through(Window window, VideoInput grade, Workers workers) throws IOException {
        try {
            return needsWindow(grade.properties(), window) ? new WindowedVideo(grade, window, workers) : grade;
        } catch (IOException | RuntimeException e) {
            grade.close();
            throw e;
        }
    }

    private static boolean needsWindow(VideoProperties grade, Window window) throws InvalidMediaException {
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
        var size = new Master.Size(grade.shownWidth(), grade.shownHeight());
        if (!size.equals(window.source()) && !size.equals(window.size())) {
            throw new InvalidMediaException(
                    grade.name(), "the SDR grade is " + size + ", but the master is " + window.source());
        }
        return size.equals(window.source()) && !window.changesNothing();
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
        if (needsWindow(grade, master.window()) && copied) {
            throw new InvalidMediaException(
                    grade.name(), "a copied grade cannot be cropped or scaled; give it as --sdr");
        }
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
