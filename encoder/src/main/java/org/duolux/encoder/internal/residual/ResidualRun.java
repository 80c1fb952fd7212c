package org.duolux.encoder.internal.residual;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.config.Tool;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive pictures whose residuals are one H.264 sequence. Its picture types follow the base's, so that a packet
 * nearly always travels with its own picture and a file cut anywhere in decoding order keeps what it needs.
 */
final class ResidualRun implements Closeable {
    private static final int MAX_B_PICTURES = 8;

    /** Short, since every picture in it holds a master and a base in memory. */
    private static final int LOOKAHEAD_PICTURES = MAX_B_PICTURES + 1;

    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("keyint", "infinite"),
            Map.entry("scenecut", "0"),
            Map.entry("bframes", Integer.toString(MAX_B_PICTURES)),
            Map.entry("b-adapt", "0"),
            Map.entry("rc-lookahead", Integer.toString(LOOKAHEAD_PICTURES)),
            Map.entry("aq-mode", "1"),
            Map.entry("aq-strength", "0"),
            // More win nothing. Nor does deblocking, but JCodec cannot decode a stream without it.
            Map.entry("ref", "1"));

    /** Below this rate factor the steps shrink instead, since an 8-bit codec cannot go finer than its own rounding. */
    private static final double LOWEST_CRF = 12;

    private final Pool<Reconstruction> pool;
    private final Workers workers;
    private final Sink next;
    private final Quality quality;
    private final ResidualQuantizer quantizer;
    private final VideoEncoder encoder;

    private final YuvPicture levels;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private final Deque<Entry> withoutPacket = new ArrayDeque<>();
    private final Map<Long, Entry> byIndex = new HashMap<>();
    private long places;

    /** A picture, in the base's decoding order, until it has both a packet to carry and its own decoded residual. */
    private static final class Entry {
        final long place;
        final Predicted picture;
        final ResidualSteps steps;

        byte @Nullable [] packet;
        int offset;

        @Nullable
        YuvPicture decoded;

        Entry(long place, Predicted picture, ResidualSteps steps) {
            this.place = place;
            this.picture = picture;
            this.steps = steps;
        }
    }

    /** Takes the pictures in the base's decoding order. */
    @FunctionalInterface
    interface Sink {
        void accept(Enhanced picture) throws IOException;
    }

    /** @param limits more parameters for x264 */
    ResidualRun(
            EncoderSettings settings,
            Buffers buffers,
            Workers workers,
            Quality quality,
            Map<String, String> limits,
            Sink next)
            throws IOException {
        boolean ownQuality = Tool.VISIBLE_STEPS.isIn(settings);
        Quality wanted = ownQuality ? quality.ofResidual() : quality;
        var coded = new Quality(Math.min(Math.max(wanted.crf(), ownQuality ? LOWEST_CRF : 1), 51));
        this.pool = buffers.reconstructions();
        this.workers = workers;
        this.next = next;
        this.quality = quality;
        this.quantizer = new ResidualQuantizer(
                settings, buffers, workers, Quality.unitsPerCode(2) * wanted.step() / coded.step());
        this.levels = new YuvPicture(buffers.geometry(), Byte.SIZE);
        Map<String, String> parameters = new HashMap<>(PARAMETERS);
        parameters.putAll(limits);
        parameters.put("crf", Double.toString(coded.crf()));
        var format = new CodedFormat(
                VideoCodec.H264, buffers.geometry(), Byte.SIZE, ColourTags.NONE, settings.frameRate(), Rational.ONE);
        var effort = settings.preset() == EncoderSettings.Preset.FAST
                ? CodecProfile.Effort.FAST
                : CodecProfile.Effort.MEDIUM;
        // It has a third of the work of the base, and each thread holds more pictures.
        int threads = Math.max(1, workers.threads() / 2);
        this.encoder = new VideoEncoder(
                format, new VideoEncoder.Options(effort, true, parameters, threads, true), buffers.pictures());
    }

    /** Codes a group, given in decoding order. */
    void add(List<Predicted> group, boolean[] blocks) throws IOException {
        List<Predicted> shown = group.stream()
                .sorted(Comparator.comparingLong(picture -> picture.master().index()))
                .toList();
        Reconstruction prediction = pool.take();
        for (Predicted picture : shown) {
            picture.predict(prediction, workers);
            quantizer.findPeaks(
                    picture.master().luv(), prediction, picture.master().heldOf(blocks));
        }
        ResidualSteps steps = quantizer.nextSteps(group.get(0).model().reconstruction());
        boolean starting = places == 0;
        for (Predicted picture : group) {
            var entry = new Entry(places++, picture, steps);
            entries.add(entry);
            withoutPacket.add(entry);
            byIndex.put(picture.master().index(), entry);
        }
        for (int i = 0; i < shown.size(); i++) {
            Predicted picture = shown.get(i);
            boolean anchor = i == shown.size() - 1 || i % (MAX_B_PICTURES + 1) == MAX_B_PICTURES;
            VideoEncoder.Type type =
                    starting && i == 0 ? VideoEncoder.Type.KEY : anchor ? VideoEncoder.Type.P : VideoEncoder.Type.B;
            picture.predict(prediction, workers);
            quantizer.quantize(
                    picture.master().luv(), prediction, picture.master().heldOf(blocks), steps, levels);
            float change = (float) (picture.coded().quality().crf() - quality.crf());
            float[] offsets = quantizer.qpOffsets(picture.model().reconstruction(), prediction.bins(), steps, change);
            encoder.encode(levels, picture.master().index(), type, offsets, this::attach);
        }
        pool.give(prediction);
    }

    /** Passes on every picture still held. */
    void finish() throws IOException {
        encoder.finish(this::attach);

        if (!entries.isEmpty()) {
            throw new IOException("the video encoder has lost a residual picture");
        }
    }

    private void attach(VideoEncoder.Output output) throws IOException {
        Entry carrier = withoutPacket.remove();
        carrier.offset = (int) (Objects.requireNonNull(byIndex.get(output.index())).place - carrier.place);
        carrier.packet = output.data();
        reconstruct(output.index(), Objects.requireNonNull(output.picture()));
    }

    private void reconstruct(long index, YuvPicture residual) throws IOException {
        Objects.requireNonNull(byIndex.remove(index)).decoded = residual;
        for (Entry first = entries.peek();
                first != null && first.decoded != null && first.packet != null;
                first = entries.peek()) {
            next.accept(new Enhanced(
                    first.picture,
                    new Reconstruction.Residual(first.decoded, first.steps),
                    new ResidualPacket(first.place == 0, first.offset, first.decoded.fingerprint(), first.packet)));
            entries.remove();
        }
    }

    @Override
    public void close() throws IOException {
        encoder.close();
    }
}
