package org.duolux.decoder.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.Envelope;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.format.internal.payload.PartType;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a file's frames stop following one another as they did in the master. Each group of pictures is sound by
 * itself, so decoding does not show that one is missing, doubled or out of order.
 */
public final class Continuity {
    /** A step in time of more than so many frames is a gap. */
    private static final double GAP_FRAMES = 1.5;

    private final Track track;
    private final List<String> breaks = new ArrayList<>();
    private long shown;
    private long sinceKey;
    private long latestTime = Long.MIN_VALUE;
    private OptionalLong keyPosition = OptionalLong.empty();

    private Continuity(Track track) {
        this.track = track;
    }

    /** A sentence for each break, which starts with its frame. Damage is left to a {@link Verification}. */
    public static List<String> breaksIn(Path file, DecodeOptions options) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                Demuxer demuxer = Engines.of(options).demux(channel, file.toString())) {
            var continuity = new Continuity(demuxer.track());
            try {
                for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                    continuity.add(packet);
                }
            } catch (EOFException cutShort) {
                return continuity.breaks;
            }
            return continuity.breaks;
        }
    }

    private void add(Packet packet) {
        Envelope envelope = envelopeOf(packet);
        if (envelope != null && envelope.parts().stream().anyMatch(part -> part.type() == PartType.SEQUENCE.code())) {
            OptionalLong position = KeyNotes.in(envelope).position();
            if (!position.isPresent()) {
                checkTime(packet);
            } else if (keyPosition.isPresent()) {
                checkPosition(position.getAsLong(), keyPosition.getAsLong() + sinceKey);
            }
            keyPosition = position;
            sinceKey = 0;
        }

        sinceKey++;
        shown += packet.hidden() ? 0 : 1;
        latestTime = Math.max(latestTime, packet.showTime());
    }

    private @Nullable Envelope envelopeOf(Packet packet) {
        byte[] payload = PayloadCarriage.extract(track.framing(), packet.data());
        try {
            return payload == null ? null : Envelope.parse(payload);
        } catch (BadPayloadException damaged) {
            return null;
        }
    }

    private void checkPosition(long position, long expected) {
        if (position > expected) {
            breaks.add("frame " + shown + ": frames " + expected + ":" + (position - 1)
                    + " of the master are missing before it");
        } else if (position < expected) {
            breaks.add("frame " + shown + ": it goes back from frame " + (expected - 1) + " of the master to frame "
                    + position);
        }
    }

    /** Where the payloads do not say their place, as in version 1, only the clock can show a gap. */
    private void checkTime(Packet key) {
        double seconds = ((double) key.showTime() - (double) latestTime)
                * track.timeBase().doubleValue();
        if (shown > 0 && seconds * track.frameRate().doubleValue() > GAP_FRAMES) {
            breaks.add(String.format(
                    Locale.ROOT,
                    "frame %d: it comes %.3f s after the frame before, so some may be missing",
                    shown,
                    seconds));
        }
    }
}
