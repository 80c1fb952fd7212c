package org.duolux.decoder;

import java.util.Optional;
import org.duolux.decoder.internal.engine.SoundFormat;

/** What a player needs to set up its own decoder for one of a file's sound tracks. */
public final class SoundTrack {
    private final SoundFormat format;

    SoundTrack(SoundFormat format) {
        this.format = format;
    }

    /** FFmpeg's name for the codec. The encoder writes aac, mp3, ac3, eac3, opus, flac and alac. */
    public String codec() {
        return format.codec();
    }

    /** Samples a second, as the container states them. */
    public int sampleRate() {
        return format.sampleRate();
    }

    /** As the container states them. */
    public int channels() {
        return format.channels();
    }

    /**
     * What the decoder needs before the first packet: AAC's AudioSpecificConfig, Opus's OpusHead, FLAC's STREAMINFO or
     * the whole {@code alac} box. It is empty for the other codecs, and for AAC in MPEG-TS, whose packets have ADTS
     * headers.
     */
    public byte[] configuration() {
        return format.configuration().clone();
    }

    /** An ISO 639 code such as "eng", if the file states one. */
    public Optional<String> language() {
        return Optional.of(format.language()).filter(code -> !code.equals(SoundFormat.NO_LANGUAGE));
    }
}
