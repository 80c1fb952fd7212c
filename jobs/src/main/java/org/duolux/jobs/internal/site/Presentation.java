package org.duolux.jobs.internal.site;

import java.util.List;

/** All that the manifests describe. */
record Presentation(String title, List<Video> videos, List<Sound> sounds, List<Subtitles> subtitles) {
    /**
     * One rendition.
     *
     * @param dashHeader the file that DASH names as its header
     * @param closed whether every segment can be decoded without the one before
     */
    record Video(Rendition rendition, String codec, String dashHeader, boolean closed, Segments segments) {}

    record Sound(Label label, String codec, int sampleRate, int channels, Segments segments) {}

    /** Each wrapping of the cues is one segment. */
    record Subtitles(Label label, Segments plain, Segments boxed) {
        static String plainFile(String name) {
            return name + "-cues.vtt";
        }
    }
}
