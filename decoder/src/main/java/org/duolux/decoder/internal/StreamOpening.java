package org.duolux.decoder.internal;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.PayloadReader;
import org.duolux.format.internal.payload.StreamState;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file says.
 *
 * @param packets those that were read to learn it
 */
public record StreamOpening(StreamState parameters, List<Packet> packets) {
    /** How far a forgiving reader looks for a sound keyframe: past the end of any usual group of pictures. */
    private static final int SEARCH_PACKETS = 1000;

    /** Reads up to the first sound payload, which must be the first unless {@code forgiving}. */
    public static StreamOpening read(Demuxer demuxer, String name, Limits limits, boolean forgiving)
            throws IOException {
        var payloads = new PayloadReader(limits);
        List<Packet> packets = new ArrayList<>();
        String fault = null;
        while (packets.size() < SEARCH_PACKETS) {
            Packet packet = next(demuxer, name);
            if (packet == null) {
                break;
            }
            packets.add(packet);
            byte[] bytes = PayloadCarriage.extract(demuxer.track().framing(), packet.data());
            try {
                if (bytes != null) {
                    StreamState parameters = payloads.read(bytes).parameters();
                    if (forgiving || packets.size() == 1) {
                        return new StreamOpening(parameters, packets);
                    }
                }
            } catch (BadPayloadException e) {
                fault = fault == null && packets.size() == 1 ? e.reason() : fault;
            }
            fault = bytes != null && fault == null ? "the HDR data is missing" : fault;
            // A second packet tells a plain video from one that has lost its first payload.
            if (!forgiving && packets.size() == 2) {
                break;
            }
        }
        if (fault != null) {
            throw new InvalidMediaException(name, 0, fault);
        }
        throw new InvalidMediaException(
                name,
                packets.isEmpty()
                        ? "it holds no frames"
                        : "it is plain video with no Duolux HDR data; expected a file made by duolux encode");
    }

    private static @Nullable Packet next(Demuxer demuxer, String name) throws IOException {
        try {
            return demuxer.read();
        } catch (EOFException e) {
            throw new InvalidMediaException(name, 0, StreamDecoder.CUT_SHORT);
        }
    }

    /** When the first shown frame is shown, in ticks. An edit list that hides the first frames starts at zero. */
    public long startTime() {
        return packets.get(0).hidden() ? 0 : packets.get(0).showTime();
    }
}
