package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVTimecode;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;

/** Gives a movie its master's tags, timecode and projection, and names whatever else the master has that is lost. */
final class TagCarrier implements Carrier {
    /** Those that MP4 has a place for. Where a recording was made is not among them, since a movie gets published. */
    private static final List<String> KEPT = List.of(
            "title",
            "artist",
            "album_artist",
            "album",
            "composer",
            "date",
            "creation_time",
            "comment",
            "genre",
            "copyright",
            "description",
            "synopsis",
            "show",
            "episode_id",
            "network",
            "keywords");

    /** Those that tell only how a file was made. */
    private static final Pattern TECHNICAL = Pattern.compile("(?i)major_brand|minor_version|compatible_brands"
            + "|encoder|timecode|duration|.*_umid|.*uid|operational_pattern_ul|company_name"
            + "|product_.*|toolkit_.*|application_platform|modification_date");

    /** The kinds of AVStereo3D and of AVSphericalMapping that both MP4 and Matroska can state are the first three. */
    private static final int KINDS = 3;

    private final Companions companions;
    private final Muxer movie;
    private final String name;
    private final List<String> kept = new ArrayList<>();

    /** @param video the movie's track of pictures */
    TagCarrier(Companions companions, Muxer movie, AVStream video) throws IOException {
        Companions.Part part = companions.master().get(0);
        this.companions = companions;
        this.movie = movie;
        this.name = part.file().toString();
        try (Container master = Container.probed(part.file(), "a video")) {
            copyTags(master.context().metadata());
            if (companions.retimed()) {
                noticeRetimed(master);
            }
            AVStream own = VideoStream.chosenIn(master).orElse(null);
            if (own != null) {
                copyTimecode(master, own, part.start(), video);
                copyLayout(own, avcodec.AV_PKT_DATA_SPHERICAL, "360-degree projection", video);
                copyLayout(own, avcodec.AV_PKT_DATA_STEREO3D, "stereo layout", video);
                noticeOtherTracks(master, own);
            }
        }
    }

    private void copyTags(AVDictionary tags) {
        List<String> copied = new ArrayList<>();
        List<String> lost = new ArrayList<>();
        for (var tag = avutil.av_dict_iterate(tags, null); tag != null; tag = avutil.av_dict_iterate(tags, tag)) {
            String key = tag.key().getString(StandardCharsets.UTF_8).toLowerCase(Locale.ROOT);
            String value = tag.value().getString(StandardCharsets.UTF_8);
            boolean ours = key.equals(MovieComment.KEY) && value.startsWith(MovieComment.OURS);
            if (KEPT.contains(key)
                    && !ours
                    && Ffmpeg.tag(movie.context.metadata(), key).isEmpty()) {
                movie.tag(key, value);
                copied.add(key);
            } else if (!ours && !TECHNICAL.matcher(key).matches()) {
                lost.add(key);
            }
        }
        if (!copied.isEmpty()) {
            kept.add("the tags " + String.join(", ", copied));
        }
        if (!lost.isEmpty()) {
            notice("these tags are left out: " + String.join(", ", lost));
        }
    }

    private void copyTimecode(Container master, AVStream own, Duration start, AVStream video) {
        String text = FrameTimes.timecode(master, own).orElse(null);
        try (var timecode = new AVTimecode();
                var moved = new BytePointer(avutil.AV_TIMECODE_STR_SIZE)) {
            if (text == null) {
                return;
            }
            if (companions.retimed()
                    || avutil.av_timecode_init_from_string(timecode, video.avg_frame_rate(), text, null) < 0) {
                notice("its timecode is left out, since it does not suit the frame rate");
                return;
            }
            long first = own.start_time() == avutil.AV_NOPTS_VALUE ? 0 : own.start_time();
            Duration skipped = start.minus(Ticks.toDuration(first, Ffmpeg.timeBase(own)));
            long frames = Ticks.of(
                    skipped,
                    Ffmpeg.rational(video.avg_frame_rate(), Rational.ONE).reciprocal());
            String code = avutil.av_timecode_make_string(timecode, moved, (int) Math.max(frames, 0))
                    .getString();
            Muxer.tag(video, "timecode", code);
            kept.add("the timecode " + code);
        }
    }

    private void copyLayout(AVStream own, int type, String title, AVStream video) {
        byte[] layout = SideData.bytes(own.codecpar(), type);
        int kind = SideData.fields(layout, 1).map(fields -> fields[0]).orElse(-1);
        if (kind >= KINDS) {
            notice("its " + title + " is of a kind that cannot be written, and is left out");
        } else if (kind >= 0) {
            SideData.add(video.codecpar(), type, layout);
            movie.context.strict_std_compliance(avcodec.FF_COMPLIANCE_UNOFFICIAL);
            kept.add("the " + title);
        }
    }

    private void noticeRetimed(Container master) {
        if (companions.sound().isEmpty()
                && !master.streams(avutil.AVMEDIA_TYPE_AUDIO).isEmpty()) {
            notice("--fps changes its speed, so its sound is left out");
        }
        if (!master.streams(avutil.AVMEDIA_TYPE_SUBTITLE).isEmpty()
                || master.context().nb_chapters() > 0) {
            notice("--fps changes its speed, so its subtitles and chapters are left out");
        }
    }

    private void noticeOtherTracks(Container master, AVStream own) {
        List<String> lost = new ArrayList<>();
        for (int i = 0; i < master.context().nb_streams(); i++) {
            AVStream track = master.context().streams(i);
            int type = track.codecpar().codec_type();
            boolean carried = type == avutil.AVMEDIA_TYPE_AUDIO || type == avutil.AVMEDIA_TYPE_SUBTITLE;
            if (i != own.index() && !carried && !isRemade(track)) {
                lost.add((i + 1) + " ("
                        + (type < 0
                                ? "unknown"
                                : avutil.av_get_media_type_string(type).getString()) + ")");
            }
        }
        // The other pictures of a still are its tiles, or were named when it was read.
        if (!lost.isEmpty() && own.nb_frames() != 1) {
            notice(
                    lost.size() == 1
                            ? "track " + lost.get(0) + " is left out"
                            : "tracks " + String.join(", ", lost) + " are left out");
        }
    }

    /** Tracks of timecode, of chapters and of a gain curve are made anew, where the movie has them. */
    private static boolean isRemade(AVStream track) {
        return Stream.of("tmcd", "text", GainTrack.SAMPLE_ENTRY)
                .anyMatch(tag -> track.codecpar().codec_tag() == MovieWriter.tag(tag));
    }

    private void notice(String text) {
        companions.notices().accept(name + ": " + text);
    }

    @Override
    public List<String> kept() {
        return kept;
    }

    @Override
    public void finish(Duration end) {}
}
