package org.duolux.jobs.internal.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The page and its player, as the build of the web module left them. */
final class Page {
    private static final Pattern FIELD = Pattern.compile("\\{\\{(title|src)}}| data-gain-curve");

    private Page() {}

    /** Fails in a build that has no player. */
    static void check() throws IOException {
        built(Site.PAGE);
    }

    static void write(SiteFolder folder, String title, boolean gainCurve) throws IOException {
        for (String name : SiteFolder.PLAYER) {
            folder.write(name, built(name));
        }
        String template = new String(built(Site.PAGE), StandardCharsets.UTF_8);
        Map<String, String> values = Map.of(
                "{{src}}",
                SiteFolder.MASTER_PLAYLIST,
                "{{title}}",
                asText(title),
                " data-gain-curve",
                gainCurve ? " gain-curve" : "");
        folder.write(Site.PAGE, FIELD.matcher(template).replaceAll(field -> values.getOrDefault(field.group(), "")));
    }

    private static String asText(String text) {
        return text.codePoints()
                .mapToObj(letter -> Character.isLetterOrDigit(letter) || letter == ' '
                        ? Character.toString(letter)
                        : "&#" + letter + ";")
                .collect(Collectors.joining());
    }

    private static byte[] built(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("this build has no browser player; install Node.js 20 or later with npm, and run "
                        + "mvn package again");
            }
            return in.readAllBytes();
        }
    }
}
