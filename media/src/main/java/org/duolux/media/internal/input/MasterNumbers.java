package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.Envelope;
import org.duolux.format.internal.payload.KeyNotes;
import org.duolux.media.internal.ffmpeg.FfmpegEngine;

/** The numbers that a Duolux file's frames had in their master. */
public final class MasterNumbers {
    private MasterNumbers() {}

    /**
     * That of the first frame that is shown: the number in the name of a still, or else its place from 0.
     *
     * @throws InvalidMediaException if the file does not say
     */
    public static long ofFirstFrame(Path file) throws IOException {
        try (Demuxer demuxer = FfmpegEngine.demux(file)) {
            Packet key = demuxer.read();
            byte[] payload =
                    key == null ? null : PayloadCarriage.extract(demuxer.track().framing(), key.data());
            KeyNotes notes = payload == null ? KeyNotes.NONE : KeyNotes.in(Envelope.parse(payload));
            if (key == null || notes.position().isEmpty()) {
                throw new InvalidMediaException(
                        file.toString(),
                        0,
                        "it does not say which frame of its master it is; give --start-number a number");
            }
            // A cut without re-encoding hides the frames from the keyframe up to its own start.
            long hidden = 0;
            for (Packet packet = key; packet != null && packet.decodeTime() < 0; packet = demuxer.read()) {
                hidden += packet.hidden() && packet.showTime() < 0 ? 1 : 0;
            }
            return notes.firstNumber().orElse(0) + notes.position().getAsLong() + hidden;
        } catch (BadPayloadException e) {
            throw new InvalidMediaException(file.toString(), 0, e.reason());
        }
    }
}
