package org.duolux.decoder.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.decoder.internal.engine.Track;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.LightLevel;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.PayloadReader;
import org.duolux.format.internal.payload.StreamState;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, from its packets alone: no picture is decoded.
 *
 * @param baseBytes the video track less the HDR data
 * @param enhancementBytes the HDR data with its SEI headers, the residual included
 * @param light the extremes and the mean over the stream; null if the file does not say
 */
public record StreamSurvey(
        Track track,
        StreamState parameters,
        long frames,
        long keyframes,
        Duration duration,
        long baseBytes,
        long enhancementBytes,
        long residualBytes,
        @Nullable Light light) {
    /** Luminances in cd/m². {@code maxFrameMeanNits} is the mean of the brightest frame. */
    public record Light(double minNits, double meanNits, double maxFrameMeanNits, double maxNits) {
        /** One frame's; null if the file does not say. */
        public static @Nullable Light of(StreamState parameters) {
            LightLevel level = parameters.light();
            JndLuma fit = parameters.sequence().lumaFit();
            return level == null
                    ? null
                    : new Light(
                            fit.decode(level.min()),
                            fit.decode(level.mean()),
                            fit.decode(level.mean()),
                            fit.decode(level.max()));
        }
    }

    /** One access unit. {@code time} is counted from the first shown frame. */
    public record Unit(
            Duration time, boolean key, boolean hidden, int baseBytes, int enhancementBytes, Payload payload) {
        public int residualBytes() {
            return payload.residual() == null ? 0 : payload.residual().data().length;
        }

        public @Nullable Light light() {
            return Light.of(payload.parameters());
        }
    }

    /** Reads the whole file, passing each unit to {@code units} in decoding order. */
    public static StreamSurvey of(Path file, Limits limits, Consumer<Unit> units) throws IOException {
        return of(file, new DecodeOptions(Optional.empty(), 1, limits, false), units);
    }

    /** The same with the options' engine and limits. */
    public static StreamSurvey of(Path file, DecodeOptions options, Consumer<Unit> units) throws IOException {
        String name = file.toString();
        Limits limits = options.limits();
        try (SeekableByteChannel channel = Files.newByteChannel(file);
                Demuxer demuxer = Engines.of(options).demux(channel, name)) {
            StreamOpening opening = StreamOpening.read(demuxer, name, limits, false);
            var totals = new Totals(demuxer.track(), opening, limits);
            try {
                for (Packet packet = opening.packets().get(0); packet != null; packet = demuxer.read()) {
                    units.accept(totals.add(packet));
                }
            } catch (EOFException e) {
                throw new InvalidMediaException(name, totals.frames, StreamDecoder.CUT_SHORT);
            } catch (BadPayloadException e) {
                throw new InvalidMediaException(name, totals.frameOnTrial(), e.reason());
            }
            return totals.toSurvey();
        }
    }

    private static final class Totals {
        private final Track track;
        private final StreamOpening opening;
        private final PayloadReader payloads;
        private long frames;
        private long keyframes;
        private long currentTime;
        private long endTime;
        private long baseBytes;
        private long enhancementBytes;
        private long residualBytes;
        private long litFrames;
        private Light light = new Light(Double.POSITIVE_INFINITY, 0, 0, 0);

        Totals(Track track, StreamOpening opening, Limits limits) {
            this.track = track;
            this.opening = opening;
            this.payloads = new PayloadReader(limits);
        }

        Unit add(Packet packet) throws BadPayloadException {
            currentTime = packet.showTime() - opening.startTime();
            byte[] bytes = PayloadCarriage.extract(track.framing(), packet.data());
            if (bytes == null) {
                throw new BadPayloadException("the HDR data is missing");
            }
            int base = packet.data().length - PayloadCarriage.payloadUnitBytes(track.framing(), packet.data());
            var unit = new Unit(
                    Ticks.toDuration(currentTime, track.timeBase()),
                    packet.key(),
                    packet.hidden(),
                    base,
                    packet.data().length - base,
                    payloads.read(bytes));
            baseBytes += base;
            enhancementBytes += unit.enhancementBytes();
            residualBytes += unit.residualBytes();
            if (!packet.hidden()) {
                frames++;
                keyframes += packet.key() ? 1 : 0;
                endTime = Math.max(endTime, currentTime + packet.duration());
                addLight(unit.light());
            }
            return unit;
        }

        /** The number of the frame last read, as its time gives it. */
        long frameOnTrial() {
            return Math.max(
                    0,
                    Math.round(currentTime
                            * track.timeBase().doubleValue()
                            * track.frameRate().doubleValue()));
        }

        private void addLight(@Nullable Light frame) {
            if (frame != null) {
                litFrames++;
                light = new Light(
                        Math.min(light.minNits, frame.minNits),
                        light.meanNits + (frame.meanNits - light.meanNits) / litFrames,
                        Math.max(light.maxFrameMeanNits, frame.meanNits),
                        Math.max(light.maxNits, frame.maxNits));
            }
        }

        StreamSurvey toSurvey() {
            return new StreamSurvey(
                    track,
                    opening.parameters(),
                    frames,
                    keyframes,
                    Ticks.toDuration(endTime, track.timeBase()),
                    baseBytes,
                    enhancementBytes,
                    residualBytes,
                    litFrames == 0 ? null : light);
        }
    }
}
