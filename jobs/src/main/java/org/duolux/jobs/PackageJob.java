package org.duolux.jobs;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.duolux.jobs.internal.site.Site;
import org.duolux.media.Progress;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.UsageException;

/**
 * Writes a static streaming site from Duolux files: HLS and DASH over one set of segments, and a page that plays them
 * in HDR where the browser can. No picture is re-encoded. Immutable: each method that takes a value gives a changed
 * copy.
 */
public final class PackageJob {
    private static final Duration LONGEST_SEGMENT = Duration.ofDays(1);

    private final Site site;
    private final boolean overwrite;

    private PackageJob(Site site, boolean overwrite) {
        this.site = site;
        this.overwrite = overwrite;
    }

    public static PackageJob of(Path input) {
        return of(List.of(input));
    }

    /**
     * Renditions of one video, which must show the same frames at the same times and share keyframes. Sound comes from
     * the first that has most tracks of it, and so do subtitles.
     */
    public static PackageJob of(List<Path> renditions) {
        if (renditions.isEmpty()) {
            throw new UsageException("there are no files to package");
        }
        return new PackageJob(new Site(List.copyOf(renditions), Site.titleOf(renditions.get(0)), null), false);
    }

    /** The page's title. The default is the first file's name. */
    public PackageJob title(String text) {
        return new PackageJob(new Site(site.inputs(), Objects.requireNonNull(text), site.segment()), overwrite);
    }

    /**
     * Starts a segment at the first frame at or after each multiple of this length, where every rendition must have a
     * keyframe. By default segments start at keyframes that all share, about two seconds apart.
     */
    public PackageJob segment(Duration length) {
        if (length.isNegative() || length.isZero() || length.compareTo(LONGEST_SEGMENT) > 0) {
            throw new UsageException("a segment must last more than 0 seconds, and at most a day");
        }
        return new PackageJob(new Site(site.inputs(), site.title(), length), overwrite);
    }

    /** Whether the files of an earlier site may be replaced. By default they may not. */
    public PackageJob overwrite(boolean value) {
        return new PackageJob(site, value);
    }

    /**
     * Makes the folder if need be. No file takes its name until all are written. What is then left of an earlier site
     * is removed, and other files there stay.
     */
    public void writeTo(Path folder, Progress progress) throws IOException {
        site.writeTo(folder, overwrite, new Monitor(progress));
    }
}
