package org.duolux.decoder.internal.engine;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.DisplayVolume;
import org.duolux.format.internal.payload.Envelope;
import org.duolux.format.internal.payload.KeyNotes;

/** The static HDR metadata that a container, a bitstream or a payload states. */
public record StatedLight(Optional<MasteringDisplay> display, Optional<ContentLightLevel> levels) {
    public static final StatedLight NONE = new StatedLight(Optional.empty(), Optional.empty());

    private static final int DISPLAY_SEI = 137;
    private static final int LEVELS_SEI = 144;
    private static final int LEVELS_BYTES = 4;

    /** What an access unit states, in its payload or else in SEI. */
    public static StatedLight in(Framing framing, byte[] accessUnit) {
        StatedLight sei = parse(
                PayloadCarriage.messages(framing, accessUnit, DISPLAY_SEI).stream()
                        .findFirst(),
                PayloadCarriage.messages(framing, accessUnit, LEVELS_SEI).stream()
                        .findFirst());
        byte[] payload = PayloadCarriage.extract(framing, accessUnit);
        try {
            return payload == null
                    ? sei
                    : new StatedLight(KeyNotes.in(Envelope.parse(payload)).display(), Optional.empty()).orElse(sei);
        } catch (BadPayloadException reportedWithItsFrame) {
            return sei;
        }
    }

    /** From the bodies of those messages, or of MP4's {@code mdcv} and {@code clli} boxes, which are the same. */
    public static StatedLight parse(Optional<byte[]> display, Optional<byte[]> levels) {
        return new StatedLight(
                display.flatMap(DisplayVolume::parse),
                levels.filter(body -> body.length >= LEVELS_BYTES)
                        .map(ByteBuffer::wrap)
                        .map(in -> new ContentLightLevel(in.getChar(), in.getChar())));
    }

    /** These, with the other's in place of any that are absent. */
    public StatedLight orElse(StatedLight other) {
        return new StatedLight(
                display.isPresent() ? display : other.display, levels.isPresent() ? levels : other.levels);
    }
}
