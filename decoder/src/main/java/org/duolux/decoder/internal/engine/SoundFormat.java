package org.duolux.decoder.internal.engine;

/**
 * A sound track, as its container describes it.
 *
 * @param codec FFmpeg's name for it
 * @param configuration what its decoder needs first, in FFmpeg's form
 * @param language an ISO 639 code; "und" where none is stated
 */
public record SoundFormat(String codec, int sampleRate, int channels, byte[] configuration, String language) {
    public static final String NO_LANGUAGE = "und";
}
