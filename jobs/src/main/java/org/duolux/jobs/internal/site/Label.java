package org.duolux.jobs.internal.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.duolux.media.internal.ffmpeg.TrackLabel;

/**
 * How the manifests name a track of sound or subtitles.
 *
 * @param name one line, which no other track of its kind has
 * @param language by RFC 5646, or empty
 */
record Label(String name, String language, boolean preferred, boolean forced) {
    /** ISO 639-2 has a second code for these languages, which Matroska uses. Each is followed by its two letters. */
    private static final String BIBLIOGRAPHIC = "albsq armhy baqeu burmy chizh czecs dutnl frefr geoka gerde greel "
            + "iceis macmk maomi mayms perfa rumro slosk tibbo welcy";

    private static final Map<String, String> TWO_LETTERS = twoLetterCodes();

    /** @param kind names a track that has no title and no language */
    static List<Label> of(List<TrackLabel> tracks, String kind) {
        List<Label> labels = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (TrackLabel track : tracks) {
            String language = languageTag(track.language());
            String plain = language.isEmpty()
                    ? track.language()
                    : Locale.forLanguageTag(language).getDisplayName(Locale.ENGLISH);
            String wanted = quotable(track.title().isBlank() ? plain : track.title());
            wanted = wanted.isEmpty() ? kind : wanted;
            String name = wanted;
            for (int number = 2; !taken.add(name); number++) {
                name = wanted + " " + number;
            }
            labels.add(new Label(name, language, track.preferred(), track.forced()));
        }
        return labels;
    }

    /** A playlist has no escapes. Its strings cannot hold a double quote, and a brace and a dollar start a variable. */
    private static String quotable(String text) {
        return oneLine(text).replace('"', '\'').replace("{$", "{ $");
    }

    /** With spaces for the characters that neither XML nor a playlist may hold. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]+", " ")
                .strip();
    }

    private static String languageTag(String code) {
        String tag = Locale.forLanguageTag(TWO_LETTERS.getOrDefault(code.toLowerCase(Locale.ROOT), code))
                .toLanguageTag();
        return tag.equals("und") ? "" : tag;
    }

    private static Map<String, String> twoLetterCodes() {
        Map<String, String> codes = new HashMap<>();
        for (String code : Locale.getISOLanguages()) {
            codes.put(Locale.forLanguageTag(code).getISO3Language(), code);
        }
        for (String pair : BIBLIOGRAPHIC.split(" ", -1)) {
            codes.put(pair.substring(0, 3), pair.substring(3));
        }
        return Map.copyOf(codes);
    }

    /** The track that plays unless the viewer chooses: the first that is marked so, or else the first. */
    static Label defaultOf(List<Label> labels) {
        return labels.stream().filter(Label::preferred).findFirst().orElse(labels.get(0));
    }
}
