package org.duolux.jobs.internal.site;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.duolux.format.Rational;
import org.duolux.jobs.internal.cmaf.WebVttBoxes;
import org.duolux.jobs.internal.site.Presentation.Sound;
import org.duolux.jobs.internal.site.Presentation.Subtitles;
import org.duolux.jobs.internal.site.Presentation.Video;
import org.duolux.media.internal.video.VideoProperties;

/** The manifest of ISO/IEC 23009-1, in its live profile, which is the one for a file to each segment. */
final class DashManifest {
    private final Presentation site;
    private final BigDecimal bufferSeconds;
    private final StringBuilder text = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    private final Deque<String> open = new ArrayDeque<>();
    private int sets;

    private DashManifest(Presentation site) {
        this.site = site;
        this.bufferSeconds = rounded(Stream.concat(
                        site.videos().stream().map(Video::segments),
                        site.sounds().stream().map(Sound::segments))
                .mapToDouble(Segments::longestSeconds)
                .max()
                .orElseThrow());
    }

    static String of(Presentation site) {
        return new DashManifest(site).write();
    }

    private static BigDecimal rounded(double seconds) {
        return BigDecimal.valueOf(seconds).setScale(3, RoundingMode.CEILING);
    }

    private String write() {
        start(
                "MPD",
                attribute("xmlns", "urn:mpeg:dash:schema:mpd:2011"),
                attribute("profiles", "urn:mpeg:dash:profile:isoff-live:2011"),
                attribute("type", "static"),
                attribute(
                        "mediaPresentationDuration",
                        "PT" + rounded(site.videos().get(0).segments().totalSeconds()) + "S"),
                attribute("minBufferTime", "PT" + bufferSeconds + "S"));
        start("ProgramInformation");
        line("<Title>" + escaped(Label.oneLine(site.title())) + "</Title>");
        end();
        start("Period", attribute("id", 1), attribute("start", "PT0S"));
        site.videos().stream()
                .map(video -> video.rendition().track().codec())
                .distinct()
                .forEach(codec -> addVideos(site.videos().stream()
                        .filter(video -> video.rendition().track().codec() == codec)
                        .toList()));
        site.sounds().forEach(this::addSound);
        site.subtitles().forEach(this::addSubtitles);
        end();
        end();
        return text.toString();
    }

    /** A set holds what one decoder can switch between. Open groups of pictures are access points of type 3. */
    private void addVideos(List<Video> videos) {
        startSet(
                "video",
                "video/mp4",
                attribute("segmentAlignment", true),
                attribute("startWithSAP", videos.stream().allMatch(Video::closed) ? 1 : 3));
        for (Video video : videos) {
            VideoProperties picture = video.rendition().video();
            Rational aspect = picture.pixelAspect();
            Rational rate = picture.frameRate();
            startRepresentation(
                    video.segments(),
                    attribute("codecs", video.codec()),
                    attribute("width", picture.geometry().width()),
                    attribute("height", picture.geometry().height()),
                    attribute("sar", aspect.numerator() + ":" + aspect.denominator()),
                    attribute("frameRate", rate.numerator() + "/" + rate.denominator()));
            addTemplate(video.segments(), video.dashHeader());
            end();
        }
        end();
    }

    private void addSound(Sound sound) {
        startSet("audio", "audio/mp4", language(sound.label()), attribute("startWithSAP", 1));
        Label chosen = Label.defaultOf(site.sounds().stream().map(Sound::label).toList());
        addLabel(sound.label(), sound.label().equals(chosen) ? "main" : "alternate");
        startRepresentation(
                sound.segments(),
                attribute("codecs", sound.codec()),
                attribute("audioSamplingRate", sound.sampleRate()));
        addDescriptor(
                "AudioChannelConfiguration",
                "urn:mpeg:dash:23003:3:audio_channel_configuration:2011",
                sound.channels());
        addTemplate(sound.segments(), sound.segments().headerFile());
        end();
        end();
    }

    private void addSubtitles(Subtitles subtitles) {
        Segments track = subtitles.boxed();
        startSet("text", "application/mp4", language(subtitles.label()));
        addLabel(subtitles.label(), subtitles.label().forced() ? "forced-subtitle" : "subtitle");
        startRepresentation(track, attribute("codecs", WebVttBoxes.CODEC));
        addTemplate(track, track.headerFile());
        end();
        end();
    }

    private void startSet(String kind, String mimeType, String... attributes) {
        start(
                "AdaptationSet",
                attribute("id", ++sets),
                attribute("contentType", kind),
                attribute("mimeType", mimeType),
                String.join("", attributes));
    }

    private static String language(Label label) {
        return label.language().isEmpty() ? "" : attribute("lang", label.language());
    }

    private void addLabel(Label label, String role) {
        line("<Label>" + escaped(label.name()) + "</Label>");
        addDescriptor("Role", "urn:mpeg:dash:role:2011", role);
    }

    private void addDescriptor(String element, String scheme, Object value) {
        line("<" + element + attribute("schemeIdUri", scheme) + attribute("value", value) + "/>");
    }

    private void startRepresentation(Segments track, String... attributes) {
        start(
                "Representation",
                attribute("id", track.name()),
                attribute("bandwidth", track.steadyRate(bufferSeconds.doubleValue())),
                String.join("", attributes));
    }

    private void addTemplate(Segments track, String header) {
        start(
                "SegmentTemplate",
                attribute("timescale", track.timescale()),
                attribute("initialization", header),
                attribute("media", Segments.segmentFile(track.name(), "$Number$")),
                attribute("startNumber", 1));
        start("SegmentTimeline");
        List<Long> lengths = track.list().stream()
                .map(segment -> segment.end() - segment.start())
                .toList();
        int first = 0;
        for (int next = 1; next <= lengths.size(); next++) {
            if (next == lengths.size() || !lengths.get(next).equals(lengths.get(first))) {
                line("<S" + (first == 0 ? attribute("t", track.list().get(0).start()) : "")
                        + attribute("d", lengths.get(first))
                        + (next - first > 1 ? attribute("r", next - first - 1) : "") + "/>");
                first = next;
            }
        }
        end();
        end();
    }

    private void start(String element, String... attributes) {
        line("<" + element + String.join("", attributes) + ">");
        open.push(element);
    }

    private void end() {
        line("</" + open.pop() + ">");
    }

    private void line(String content) {
        text.append("  ".repeat(open.size())).append(content).append('\n');
    }

    private static String attribute(String name, Object value) {
        return " " + name + "=\"" + escaped(value.toString()) + "\"";
    }

    private static String escaped(String plain) {
        return plain.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
