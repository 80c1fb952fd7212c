package org.duolux.media.internal.ffmpeg;

import io.netty.buffer.ByteBuf;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.jspecify.annotations.Nullable;

/** Moves the closed captions of ATSC A/53 from the master's pictures to those of the movie that are shown with them. */
final class Captions implements Carrier {
    /** A master has captions if it has them within this many frames. Looking further would read every master twice. */
    static final int FIRST_FRAMES = 64;

    private static final int REORDERED = 16;

    /** The country, the provider, "GA94" and the type of data. */
    private static final byte[] PREFIX = {(byte) 0xB5, 0, 0x31, 'G', 'A', '9', '4', 3};

    private final PartReader reader;
    private final @Nullable Framing source;
    private final NavigableMap<Duration, List<byte[]>> byTime = new TreeMap<>();
    private boolean present;
    private boolean ended;

    Captions(Companions.Part master) throws IOException {
        this.reader = new PartReader(List.of(master), avutil.AVMEDIA_TYPE_VIDEO);
        this.source = reader.tracks().stream()
                .findFirst()
                .filter(track -> !reader.container().isRaw())
                .flatMap(track -> Ffmpeg.knownCodec(track)
                        .map(codec -> Framing.of(
                                codec,
                                Ffmpeg.bytes(
                                        track.codecpar().extradata(),
                                        track.codecpar().extradata_size()))))
                .orElse(null);
        try {
            for (int i = 0; i < FIRST_FRAMES + REORDERED && source != null && !present && !ended; i++) {
                readOne(source);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private static List<byte[]> in(Framing framing, byte[] accessUnit) {
        return PayloadCarriage.messages(framing, accessUnit, PayloadCarriage.USER_DATA_REGISTERED).stream()
                .filter(body -> Arrays.equals(Arrays.copyOf(body, PREFIX.length), PREFIX))
                .toList();
    }

    private void readOne(Framing framing) throws IOException {
        PartReader.Timed next = reader.read();
        ended = next == null;
        if (next != null) {
            List<byte[]> found =
                    in(framing, Ffmpeg.bytes(next.packet().data(), next.packet().size()));
            present |= !found.isEmpty();
            byTime.put(next.time(), found);
        }
    }

    /** The access unit of a picture that is shown for a span, with the captions of that span unless it has its own. */
    ByteBuf addedTo(Framing framing, ByteBuf accessUnit, Duration time, Duration length) throws IOException {
        if (!present || source == null) {
            return accessUnit;
        }
        // The two clocks round differently, so the span starts a little early.
        Duration from = time.minus(length.dividedBy(8));
        Duration to = from.plus(length);
        while (!ended && byTime.tailMap(to).size() <= REORDERED) {
            readOne(source);
            byTime.headMap(time.minusSeconds(10)).clear();
        }
        Map<Duration, List<byte[]>> due = byTime.subMap(from, to);
        List<byte[]> messages = due.values().stream().flatMap(List::stream).toList();
        due.clear();
        byte[] bytes = AccessUnits.drain(accessUnit);
        return AccessUnits.withMessages(
                framing,
                bytes,
                PayloadCarriage.USER_DATA_REGISTERED,
                in(framing, bytes).isEmpty() ? messages : List.of());
    }

    @Override
    public List<String> kept() {
        return present ? List.of("closed captions") : List.of();
    }

    @Override
    public void finish(Duration end) {}

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
