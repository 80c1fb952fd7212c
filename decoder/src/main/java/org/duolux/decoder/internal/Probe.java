package org.duolux.decoder.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.PicturePool;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file shows it to be.
 *
 * @param duolux whether it carries Duolux data, sound or not
 * @param plainTags the colour tags of video that does not; null if the engine cannot read the file
 */
public record Probe(boolean duolux, @Nullable ColourTags plainTags) {
    /** A second packet tells a plain video from one that has lost its first payload. */
    private static final int PACKETS = 2;

    /** Closes the channel. Only a failure to read it gives an exception. */
    public static Probe of(SeekableByteChannel channel, String name, DecodeOptions options) throws IOException {
        try (channel) {
            Engine engine = Engines.of(options);
            try (Demuxer demuxer = engine.demux(channel, name)) {
                List<Packet> packets = new ArrayList<>();
                return findsPayload(demuxer, packets)
                        ? new Probe(true, null)
                        : new Probe(false, tagsOf(engine, demuxer.track(), packets, options.limits()));
            } catch (InvalidMediaException | EOFException unreadable) {
                return new Probe(false, null);
            }
        }
    }

    /** Whether the first packets carry Duolux data. Those that do not are added to {@code plain}. */
    public static boolean findsPayload(Demuxer demuxer, List<Packet> plain) throws IOException {
        for (int tried = 0; tried < PACKETS; tried++) {
            Packet packet = demuxer.read();
            if (packet == null) {
                break;
            }
            if (PayloadCarriage.extract(demuxer.track().framing(), packet.data()) != null) {
                return true;
            }
            plain.add(packet);
        }
        return false;
    }

    /** The bitstream's tags come with a decoded picture. Without one, the container's count if they name a transfer. */
    private static @Nullable ColourTags tagsOf(Engine engine, Track track, List<Packet> packets, Limits limits) {
        List<ColourTags> found = new ArrayList<>();
        PictureDecoder.Sink sink = (tag, picture) -> found.add(picture.tags().orElse(track.tags()));
        try (PictureDecoder decoder =
                engine.decoder(track.codec(), track.configuration(), 1, limits, new PicturePool())) {
            for (int i = 0; i < packets.size(); i++) {
                decoder.decode(packets.get(i).data(), i, sink);
            }
            decoder.drain(sink);
        } catch (IOException unsupported) {
            found.clear();
        }
        if (!found.isEmpty()) {
            return found.get(0);
        }
        return track.tags().knownTransfer() == null ? null : track.tags();
    }
}
