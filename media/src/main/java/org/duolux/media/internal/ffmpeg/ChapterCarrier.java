package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bytedeco.ffmpeg.avformat.AVChapter;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;

/** Carries the master's chapters into a movie. They are added last, when it is known where the pictures end. */
final class ChapterCarrier implements Carrier {
    private static final Rational MILLISECOND = new Rational(1, 1000);

    private final Muxer movie;
    private final List<Cue> chapters = new ArrayList<>();

    /** @param seekable whether the movie can be gone back into, as it must to be given chapters */
    ChapterCarrier(Companions companions, Muxer movie, boolean seekable) throws IOException {
        this.movie = movie;
        for (Companions.Part part : companions.master()) {
            try (Container master = Container.open(
                    Files.newByteChannel(part.file()), part.file().toString(), "a video")) {
                for (int i = 0; i < master.context().nb_chapters(); i++) {
                    add(master.context().chapters(i), part);
                }
            }
        }
        if (!chapters.isEmpty() && (movie.format == MovieFormat.FRAGMENTED_MP4 || !seekable)) {
            chapters.clear();
            companions
                    .notices()
                    .accept(companions.master().get(0).file() + ": its chapters are left out, since "
                            + (seekable ? "fragmented MP4" : "a pipe") + " cannot hold them");
        }
    }

    /** A chapter that was cut in two with its master is joined again. */
    private void add(AVChapter chapter, Companions.Part part) {
        Rational timeBase = Ffmpeg.rational(chapter.time_base(), MILLISECOND);
        Duration shift = part.at().minus(part.start());
        Duration start = Collections.max(
                List.of(Ticks.toDuration(chapter.start(), timeBase).plus(shift), part.at()));
        Duration end = chapter.end() == avutil.AV_NOPTS_VALUE
                ? Duration.ofDays(1)
                : Ticks.toDuration(chapter.end(), timeBase).plus(shift);
        String title = Ffmpeg.tag(chapter.metadata(), "title").orElse("");
        if (end.compareTo(start) > 0) {
            Cue last = chapters.isEmpty() ? null : chapters.remove(chapters.size() - 1);
            boolean continues =
                    last != null && start.equals(part.at()) && last.text().equals(title);
            if (last != null && !continues && last.start().compareTo(start) < 0) {
                chapters.add(new Cue(last.start(), Collections.min(List.of(last.end(), start)), last.text()));
            }
            chapters.add(new Cue(last != null && continues ? last.start() : start, end, title));
        }
    }

    @Override
    public List<String> kept() {
        return chapters.isEmpty()
                ? List.of()
                : List.of(chapters.size() + (chapters.size() == 1 ? " chapter" : " chapters"));
    }

    /** The muxer frees what it is given here. */
    @Override
    public void finish(Duration end) {
        List<Cue> within = chapters.stream()
                .filter(chapter -> chapter.start().compareTo(end) < 0)
                .toList();
        if (within.isEmpty()) {
            return;
        }
        var list = new PointerPointer<AVChapter>(avutil.av_calloc(within.size(), Pointer.sizeof(Pointer.class)));
        for (int i = 0; i < within.size(); i++) {
            Cue own = within.get(i);
            var chapter = new AVChapter(avutil.av_mallocz(Pointer.sizeof(AVChapter.class)));
            chapter.id(i + 1L)
                    .time_base(Ffmpeg.rational(MILLISECOND))
                    .start(Ticks.of(own.start(), MILLISECOND))
                    .end(Ticks.of(Collections.min(List.of(own.end(), end)), MILLISECOND))
                    .metadata(Ffmpeg.withTag(null, "title", own.text()));
            list.put(i, chapter);
        }
        movie.context.chapters(list).nb_chapters(within.size());
    }
}
