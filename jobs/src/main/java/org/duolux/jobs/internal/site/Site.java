package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.duolux.decoder.internal.StreamOpening;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.jobs.internal.join.Remuxer;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;
import org.duolux.media.internal.ffmpeg.GainTrack;

/** The files of the page that plays one video, apart from the video itself. */
public final class Site {
    /** A fixed name, which every host and every URL takes as it is. */
    public static final String VIDEO = "video.mp4";

    public static final String PAGE = "index.html";

    private static final List<String> PLAYER = List.of("duolux-player.js", "THIRD-PARTY.txt");
    private static final Pattern FIELD = Pattern.compile("\\{\\{(title|src)}}| data-gain-curve");

    private Site() {}

    /** By name, with the page last. */
    public static Map<String, byte[]> files(Path video, String title) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (String name : PLAYER) {
            files.put(name, built(name));
        }
        Map<String, String> values = Map.of(
                "{{src}}",
                VIDEO,
                "{{title}}",
                asText(title),
                " data-gain-curve",
                GainTrack.isIn(video) ? " gain-curve" : "");
        String page = FIELD.matcher(new String(built(PAGE), StandardCharsets.UTF_8))
                .replaceAll(field -> values.getOrDefault(field.group(), ""));
        files.put(PAGE, page.getBytes(StandardCharsets.UTF_8));
        return files;
    }

    /** Refuses what is not a Duolux file, and gives a notice of what some browsers will not show. */
    public static void check(Path input, Monitor monitor) throws IOException {
        try (Demuxer demuxer = FfmpegEngine.demux(input)) {
            StreamOpening opening = StreamOpening.read(demuxer, input.toString(), Limits.DEFAULT, true);
            if (opening.parameters().sequence().layers() < 2) {
                monitor.notice(input
                        + ": it has one layer, so a browser that cannot decode its HDR has no picture to fall back on");
            } else if (demuxer.track().codec() != VideoCodec.H264) {
                monitor.notice(input + ": its base is " + demuxer.track().codec()
                        + ", which only some browsers decode; H.264 plays in all of them");
            }
        }
    }

    /** Whether a file needs no {@link Remuxer}. Containers other than MP4 do not play everywhere. */
    public static boolean playsAsItIs(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(2 * Integer.BYTES), StandardCharsets.ISO_8859_1).endsWith("ftyp")
                    && !GainTrack.isIn(file);
        }
    }

    /** A file's name without its extension. */
    public static String titleOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.\\w{2,4}$", "");
    }

    private static String asText(String text) {
        return text.codePoints()
                .mapToObj(letter -> Character.isLetterOrDigit(letter) || letter == ' '
                        ? Character.toString(letter)
                        : "&#" + letter + ";")
                .collect(Collectors.joining());
    }

    private static byte[] built(String name) throws IOException {
        try (InputStream in = Site.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("this build has no browser player; install Node.js 20 or later with npm, and run "
                        + "mvn package again");
            }
            return in.readAllBytes();
        }
    }
}
