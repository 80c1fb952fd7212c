package org.duolux.conformance.reference;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decodes a whole file in memory: first every payload, then every run of residuals, then every picture. */
public final class ReferenceDecoder {
    /** What became of one picture of the base. */
    public sealed interface Outcome {}

    /** The base is whole; the other two are cut to the header's size. */
    public record Frame(Picture base, Picture prediction, Picture result, Light light) implements Outcome {}

    /** @param fault its name in the specification */
    public record Refused(String fault) implements Outcome {}

    private final Trace trace;
    private final Map<Integer, Parcel> payloads = new HashMap<>();
    private final Map<Integer, State> states = new HashMap<>();
    private final Map<Integer, Refusal> refusals = new HashMap<>();
    private final Map<Integer, Picture> residuals = new HashMap<>();

    private ReferenceDecoder(Trace trace) {
        this.trace = trace;
    }

    /** The frames, in output order. */
    public static List<Outcome> decode(Path file, Trace trace) {
        Libav.Base base = Libav.open(file);
        trace.note("codec", base.codec().ordinal());
        ReferenceDecoder decoder = new ReferenceDecoder(trace);
        decoder.readPayloads(base);
        decoder.readRuns(base.accessUnits().size());
        List<Outcome> frames = new ArrayList<>();
        List<Map.Entry<Integer, Picture>> shown = List.copyOf(base.pictures().entrySet());
        base.pictures().forEach((index, picture) -> {
            trace.note("reordered", index == frames.size() ? 0 : 1);
            trace.note("depth", picture.depth());
            trace.note(
                    "halved chroma",
                    picture.plane(1).height() < picture.plane(0).height() ? 1 : 0);
            try {
                frames.add(decoder.frame(index, picture, shown, frames.size()));
            } catch (Refusal refusal) {
                frames.add(new Refused(refusal.getMessage()));
            }
        });
        return frames;
    }

    private void readPayloads(Libav.Base base) {
        for (int i = 0; i < base.accessUnits().size(); i++) {
            try {
                Parcel payload = Parcel.read(Carriage.payload(base.accessUnits().get(i), base.codec(), trace), trace);
                byte[] packet = payload.parts().get(8);
                if (packet != null) {
                    Refusal.unless(packet.length >= 6, "residual-packet");
                    Refusal.outside(trace.note("offset_plus_64", packet[0] & 127), 32, 96, "residual-packet");
                    trace.note("first", packet[0] >> 7 & 1);
                    trace.note("data", Arrays.hashCode(Arrays.copyOfRange(packet, 5, packet.length)));
                }
                states.put(i, State.after(states.get(i - 1), payload, trace));
                payloads.put(i, payload);
            } catch (Refusal refusal) {
                refusals.put(i, refusal);
            }
        }
    }

    private byte[] packet(int index) {
        return payloads.containsKey(index) ? payloads.get(index).parts().getOrDefault(8, new byte[0]) : new byte[0];
    }

    private void readRuns(int count) {
        for (int start = 0; start < count; start++) {
            if (packet(start).length == 0 || packet(start)[0] >= 0) {
                continue;
            }
            List<byte[]> run = new ArrayList<>();
            for (int i = start; i == start || packet(i).length > 0 && packet(i)[0] >= 0; i++) {
                run.add(Arrays.copyOfRange(packet(i), 5, packet(i).length));
            }
            for (Map.Entry<Integer, Picture> entry : Libav.decode(run, null).entrySet()) {
                int carrier = start + entry.getKey();
                residuals.put(carrier + (packet(carrier)[0] & 127) - 64, entry.getValue());
            }
        }
    }

    /** The neighbour on one side of the picture at a place in output order, or null if it is absent. */
    private @Nullable Picture neighbour(List<Map.Entry<Integer, Picture>> shown, int place, int side) {
        if (place + side < 0 || place + side >= shown.size()) {
            return null;
        }
        Picture own = shown.get(place).getValue();
        Picture other = shown.get(place + side).getValue();
        int index = shown.get(place + side).getKey();
        boolean present = payloads.containsKey(index)
                && payloads.get(index).fingerprint() == other.fingerprint()
                && own.depth() == other.depth()
                && IntStream.range(0, 2)
                        .allMatch(plane ->
                                own.plane(plane).width() == other.plane(plane).width()
                                        && own.plane(plane).height()
                                                == other.plane(plane).height())
                && states.get(index).key == states.get(shown.get(place).getKey()).key;
        trace.note("neighbour present", present ? side : 2 * side);
        return present ? other : null;
    }

    private Frame frame(int index, Picture base, List<Map.Entry<Integer, Picture>> shown, int place) {
        if (refusals.containsKey(index)) {
            throw refusals.get(index);
        }
        State state = states.get(index);
        Parcel payload = payloads.get(index);
        checkBase(state, base);
        Refusal.unless(base.fingerprint() == payload.fingerprint(), "fingerprint");
        Picture before = state.followsMotion() ? neighbour(shown, place, -1) : null;
        Picture after = state.followsMotion() ? neighbour(shown, place, 1) : null;
        if (state.followsMotion() && payload.parts().containsKey(14)) {
            int stated = trace.note(
                    "neighbours_fingerprint",
                    ByteBuffer.wrap(payload.parts().get(14)).getInt());
            int a = before == null ? 0 : Integer.rotateLeft(before.fingerprint(), 1);
            Refusal.unless(stated == (a ^ (after == null ? 0 : after.fingerprint())), "neighbours-fingerprint");
        }
        var rebuilder = new Rebuilder(
                state, base, Motion.differences(base, before, trace), Motion.differences(base, after, trace), trace);
        Picture result = rebuilder.prediction();
        if (payload.parts().containsKey(8)) {
            Refusal.unless(residuals.containsKey(index), "no-residual");
            trace.note("chroma of a residual", state.chroma);
            result = rebuilder.withResidual(residuals.get(index));
            int stated = trace.note(
                    "residual_fingerprint", ByteBuffer.wrap(packet(index)).getInt(1));
            Refusal.unless(residuals.get(index).fingerprint() == stated, "residual-fingerprint");
        }
        if (payload.parts().containsKey(9)) {
            trace.note("corrections after a residual", payload.parts().containsKey(8) ? 1 : 0);
            result = rebuilder.corrected(result, new RangeReader(payload.parts().get(9), trace));
        }
        Picture kept = cropped(result, state);
        return new Frame(base, cropped(rebuilder.prediction(), state), kept, new Light(kept, state));
    }

    private void checkBase(State state, Picture base) {
        Grid luma = base.plane(0);
        int factor = state.chroma == 3 ? 1 : 2;
        Refusal.unless(
                base.planes().size() == 3
                        && base.plane(1).width() * factor == luma.width()
                        && base.plane(1).height() * factor == luma.height(),
                "base-format");
        Refusal.outside(base.depth(), 8, 12, "base-format");
        Refusal.unless(luma.width() >= state.width && luma.height() >= state.height, "base-format");
        trace.note("padding", Math.min(luma.width() - state.width, 2));
    }

    private static Picture cropped(Picture picture, State state) {
        int width = state.chroma == 3 ? state.width : (state.width + 1) / 2;
        int height = state.chroma == 3 ? state.height : (state.height + 1) / 2;
        return new Picture(
                12,
                List.of(
                        Grid.of(state.width, state.height, picture.plane(0)::at),
                        Grid.of(width, height, picture.plane(1)::at),
                        Grid.of(width, height, picture.plane(2)::at)));
    }
}
