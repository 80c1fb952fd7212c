package org.duolux.media.internal.ffmpeg;

import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avformat;

/**
 * What a viewer chooses a track of sound or subtitles by.
 *
 * @param language as the file has it, usually in ISO 639-2; empty if it states none
 * @param title empty if it has none
 * @param preferred whether the file marks it as the default
 */
public record TrackLabel(String language, String title, boolean preferred, boolean forced) {
    static TrackLabel of(AVStream track) {
        return new TrackLabel(
                Ffmpeg.tag(track.metadata(), "language")
                        .filter(code -> !code.equals("und"))
                        .orElse(""),
                Ffmpeg.tag(track.metadata(), "title")
                        .or(() -> Ffmpeg.tag(track.metadata(), "name"))
                        .orElse(""),
                (track.disposition() & avformat.AV_DISPOSITION_DEFAULT) != 0,
                (track.disposition() & avformat.AV_DISPOSITION_FORCED) != 0);
    }
}
