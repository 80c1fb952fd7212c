package org.duolux.conformance.generator;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.payload.Envelope;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.Companions;
import org.duolux.media.internal.ffmpeg.MovieFormat;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;

/** A chart under payloads that are put together part by part. Units are numbered in decoding order. */
final class Craft {
    /** Wide enough for the widest vector instructions and a remainder, in chroma too, and higher than a strip. */
    static final int WIDTH = 86;

    static final int HEIGHT = 70;

    final RandomParts dice;
    final Chart chart;
    private final List<Unit> units = new ArrayList<>();

    Craft(Chart chart, int seed) throws IOException {
        this.chart = chart;
        this.dice = new RandomParts(seed);
        int[] fingerprints = chart.fingerprints();
        for (VideoEncoder.Output picture : chart.pictures()) {
            var packet = new Packet(picture.data(), picture.index(), picture.decodeIndex(), 1, picture.key(), false);
            units.add(new Unit(packet, fingerprints[units.size()]));
        }
    }

    static CodedFormat core(int width, int height) {
        return Chart.format(VideoCodec.H264, width, height, ChromaLayout.LEFT, 8);
    }

    /** One keyframe, with its key payload, and no reordering. */
    static Craft of(CodedFormat format, int count, int seed) throws IOException {
        var craft = new Craft(Chart.encode(format, count, index -> false, 0, seed), seed);
        craft.key(0);
        return craft;
    }

    Unit at(int index) {
        return units.get(index);
    }

    Geometry geometry() {
        return chart.format().geometry();
    }

    /** The last byte of a header that suits the base. */
    int flags() {
        return 64
                | List.of(ChromaLayout.LEFT, ChromaLayout.CENTRE, ChromaLayout.TOP_LEFT, ChromaLayout.FULL)
                                .indexOf(geometry().chroma())
                        << 3;
    }

    /** Gives a unit the four parts that a key payload needs. */
    Unit key(int index) {
        dice.clear();
        return at(index)
                .put(1, Parts.header(geometry().width(), geometry().height(), flags()))
                .put(2, dice.curve(2, 8, false, true))
                .put(3, dice.curve(3, 9, false, false))
                .put(4, dice.slice(5, 4, 0));
    }

    /** The same in version 2. */
    Unit key(int index, int gradedPeak) {
        Unit unit = key(index);
        byte[] header = Parts.join(unit.parts.get(1), Parts.bytes(gradedPeak >> 8, gradedPeak));
        header[0] = 2;
        return unit.put(1, header);
    }

    void run(int first, int count, int bPictures) throws IOException {
        Geometry size = geometry();
        run(
                first,
                Chart.encode(
                        Chart.format(VideoCodec.H264, size.width(), size.height(), size.chroma(), 8),
                        count,
                        index -> false,
                        bPictures,
                        50 + first),
                place -> 0);
    }

    /** Adds a run of residual packets, and no steps. A picture that none names gets its own packet's fingerprint. */
    void run(int first, Chart residual, IntUnaryOperator offsetByPlace) throws IOException {
        int[] fingerprints = residual.fingerprints();
        for (int place = 0; place < fingerprints.length; place++) {
            int picture = place;
            int coder = IntStream.range(0, fingerprints.length)
                    .filter(other -> other + offsetByPlace.applyAsInt(other) == picture)
                    .findFirst()
                    .orElse(place);
            at(first + place)
                    .put(
                            8,
                            Parts.packet(
                                    place == 0,
                                    offsetByPlace.applyAsInt(place),
                                    fingerprints[coder],
                                    residual.selfContained(place)));
        }
    }

    byte[] corrections(int mostBits, int... steps) {
        Random random = dice.random;
        IntSupplier levels = () -> random.nextInt(1 << random.nextInt(mostBits + 1)) * (random.nextBoolean() ? 1 : -1);
        return Parts.corrections(geometry(), random, levels, steps);
    }

    /** Goes on with another stream, whose parameter sets then lie in its first access unit. */
    void append(Craft other) {
        int start = units.size();
        for (int i = 0; i < other.units.size(); i++) {
            Unit unit = other.at(i);
            Packet packet = unit.packet;
            unit.packet = new Packet(
                    other.chart.selfContained(i),
                    start + packet.showTime(),
                    start + packet.decodeTime(),
                    1,
                    packet.key(),
                    false);
            units.add(unit);
        }
    }

    void write(Path file) throws IOException {
        CodedFormat format = chart.format();
        var framing = new Framing(format.codec(), 0);
        var video = new MovieWriter.Video(
                format, chart.configuration(), format.frameRate().numerator(), Orientation.UPRIGHT);
        try (PendingFile pending = PendingFile.create(file, false);
                MovieWriter movie = MovieWriter.create(
                        pending, MovieFormat.of(pending.target(), false), video, Companions.NONE, null)) {
            int counter = 0;
            for (Unit unit : units) {
                counter = ((unit.parts.containsKey(1) ? 0 : counter + 1) + unit.counterJump) & 255;
                List<Envelope.Part> parts = unit.parts.entrySet().stream()
                        .map(part -> new Envelope.Part(part.getKey(), part.getValue()))
                        .toList();
                byte[] payload = unit.serializer.apply(new Envelope(counter, unit.fingerprint, parts));
                movie.write(unit.packet.withData(unit.carrier.insert(framing, unit.packet.data(), payload)));
            }
            movie.finish();
            pending.commit();
        }
    }
}
