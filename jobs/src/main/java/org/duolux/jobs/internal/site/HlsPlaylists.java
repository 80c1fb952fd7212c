package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.jobs.internal.site.Presentation.Sound;
import org.duolux.jobs.internal.site.Presentation.Subtitles;
import org.duolux.jobs.internal.site.Presentation.Video;

/** The playlists of RFC 8216: one for each track, and the master that lists them. */
final class HlsPlaylists {
    /** The first version with a header segment outside I-frame playlists. */
    private static final String START = "#EXTM3U\n#EXT-X-VERSION:6\n";

    private static final String SUBTITLE_GROUP = "subtitles";

    private HlsPlaylists() {}

    static void write(Presentation site, SiteFolder folder) throws IOException {
        for (Segments track : Stream.concat(
                        site.videos().stream().map(Video::segments),
                        site.sounds().stream().map(Sound::segments))
                .toList()) {
            String header = "#EXT-X-MAP:URI=\"" + track.headerFile() + "\"\n";
            folder.write(
                    track.playlistFile(),
                    playlist(track, header, index -> Segments.segmentFile(track.name(), index + 1)));
        }
        for (Subtitles subtitles : site.subtitles()) {
            Segments track = subtitles.plain();
            folder.write(track.playlistFile(), playlist(track, "", index -> Subtitles.plainFile(track.name())));
        }
        folder.write(SiteFolder.MASTER_PLAYLIST, master(site));
    }

    private static String playlist(Segments track, String header, IntFunction<String> file) {
        var text = new StringBuilder(START)
                .append("#EXT-X-TARGETDURATION:" + track.targetSeconds() + "\n#EXT-X-PLAYLIST-TYPE:VOD\n" + header);
        for (int i = 0; i < track.list().size(); i++) {
            text.append(String.format(Locale.ROOT, "#EXTINF:%.6f,\n%s\n", track.seconds(i), file.apply(i)));
        }
        return text.append("#EXT-X-ENDLIST\n").toString();
    }

    private static String master(Presentation site) {
        var text = new StringBuilder(START);
        if (site.videos().stream().allMatch(Video::closed)) {
            text.append("#EXT-X-INDEPENDENT-SEGMENTS\n");
        }
        List<List<Sound>> groups = groups(site.sounds());
        for (List<Sound> group : groups) {
            for (Sound sound : group) {
                boolean chosen = sound.label().equals(defaultOf(group));
                text.append(media("AUDIO", groupName(group), sound.label(), chosen, sound.segments()))
                        .append(",CHANNELS=\"" + sound.channels() + "\"\n");
            }
        }
        for (Subtitles subtitles : site.subtitles()) {
            // MP4 marks its first subtitle track as the default whatever its maker wanted, so none is turned on.
            text.append(media("SUBTITLES", SUBTITLE_GROUP, subtitles.label(), false, subtitles.plain()))
                    .append(subtitles.label().forced() ? ",FORCED=YES\n" : "\n");
        }
        for (List<Sound> group : groups) {
            site.videos().forEach(video -> text.append(variant(video, group, site.subtitles())));
        }
        return text.toString();
    }

    /**
     * A player passes over a variant that names any codec which it lacks, so each codec has its own group. That of the
     * default track is first. With no sound there is one group, which is empty.
     */
    private static List<List<Sound>> groups(List<Sound> sounds) {
        if (sounds.isEmpty()) {
            return List.of(sounds);
        }
        return sounds.stream()
                .sorted(Comparator.comparing(sound -> !sound.label().equals(defaultOf(sounds))))
                .map(Sound::codec)
                .distinct()
                .map(codec -> sounds.stream()
                        .filter(sound -> sound.codec().equals(codec))
                        .toList())
                .toList();
    }

    private static Label defaultOf(List<Sound> sounds) {
        return Label.defaultOf(sounds.stream().map(Sound::label).toList());
    }

    private static String groupName(List<Sound> group) {
        return "sound-" + group.get(0).codec();
    }

    private static String media(String type, String group, Label label, boolean chosen, Segments track) {
        return "#EXT-X-MEDIA:TYPE=" + type + ",GROUP-ID=\"" + group + "\",NAME=\"" + label.name() + "\""
                + (label.language().isEmpty() ? "" : ",LANGUAGE=\"" + label.language() + "\"")
                + ",DEFAULT=" + (chosen ? "YES" : "NO") + ",AUTOSELECT=YES,URI=\"" + track.playlistFile() + "\"";
    }

    private static String variant(Video video, List<Sound> sounds, List<Subtitles> subtitles) {
        List<List<Segments>> choices = List.of(
                List.of(video.segments()),
                sounds.stream().map(Sound::segments).toList(),
                subtitles.stream().map(Subtitles::plain).toList());
        Rendition rendition = video.rendition();
        List<String> attributes = new ArrayList<>(List.of(
                "BANDWIDTH=" + largestSum(choices, Segments::peakRate),
                "AVERAGE-BANDWIDTH=" + largestSum(choices, Segments::averageRate),
                "CODECS=\"" + video.codec()
                        + (sounds.isEmpty() ? "" : "," + sounds.get(0).codec()) + "\"",
                "RESOLUTION=" + rendition.shownWidth() + "x" + rendition.shownHeight(),
                String.format(
                        Locale.ROOT,
                        "FRAME-RATE=%.3f",
                        rendition.video().frameRate().doubleValue()),
                "VIDEO-RANGE=" + range(rendition.video().tags())));
        if (!sounds.isEmpty()) {
            attributes.add("AUDIO=\"" + groupName(sounds) + "\"");
        }
        if (!subtitles.isEmpty()) {
            attributes.add("SUBTITLES=\"" + SUBTITLE_GROUP + "\"");
        }
        return "#EXT-X-STREAM-INF:" + String.join(",", attributes) + "\n"
                + video.segments().playlistFile() + "\n";
    }

    /** Section 4.3.4.2: a variant's rate is that of its most costly choice of one track of each kind. */
    private static long largestSum(List<List<Segments>> choices, ToDoubleFunction<Segments> rate) {
        return (long) Math.ceil(choices.stream()
                .mapToDouble(tracks -> tracks.stream().mapToDouble(rate).max().orElse(0))
                .sum());
    }

    /** That of the base, which is all that a stock player sees. */
    private static String range(ColourTags tags) {
        return tags.transfer() == ColourTags.HDR10.transfer()
                ? "PQ"
                : tags.transfer() == ColourTags.HLG.transfer() ? "HLG" : "SDR";
    }
}
