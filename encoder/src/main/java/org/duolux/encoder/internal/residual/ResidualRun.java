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
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BaseDecoder;
import org.duolux.encoder.internal.pipeline.Enhanced;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.Rational;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.predict.ResidualSteps;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive pictures whose residuals are one H.264 sequence. Its picture types follow the base's, so that a packet
 * nearly always travels with its own picture and a file cut anywhere in decoding order keeps what it needs.
 */
final class ResidualRun implements Closeable {
    private static final int MAX_B_PICTURES = 8;

    /** Short, since every picture in it holds a master and a prediction in memory. */
    private static final int LOOKAHEAD_PICTURES = 16;

    /** Below this rate factor the steps shrink instead, since an 8-bit codec cannot go finer than its own rounding. */
    private static final double LOWEST_CRF = 12;

    private final Workspace workspace;
    private final Stage<Enhanced> next;
    private final Quality quality;
    private final ResidualQuantizer quantizer;
    private final VideoEncoder encoder;
    private final PictureDecoder decoder;
    private final YuvPicture levels;
    private final Deque<Entry> entries = new ArrayDeque<>();
    private final Deque<Entry> withoutPacket = new ArrayDeque<>();
    private final Map<Long, Entry> byIndex = new HashMap<>();
    private long places;

    /** A picture, in the base's decoding order, until it has both a packet to carry and its own decoded residual. */
    private static final class Entry {
        final long place;
        final Enhanced picture;
        final ResidualSteps steps;

        byte @Nullable [] packet;
        int offset;
        boolean decoded;
        int fingerprint;

        Entry(long place, Enhanced picture, ResidualSteps steps) {
            this.place = place;
            this.picture = picture;
            this.steps = steps;
        }
    }

    ResidualRun(Workspace workspace, Quality quality, Stage<Enhanced> next) throws IOException {
        Quality wanted = workspace.isPublishedMethod() ? quality : quality.ofResidual();
        Quality coded = workspace.isPublishedMethod()
                ? new Quality(Math.max(wanted.crf(), 1))
                : new Quality(Math.min(Math.max(wanted.crf(), LOWEST_CRF), 51));
        this.workspace = workspace;
        this.next = next;
        this.quality = quality;
        this.quantizer = new ResidualQuantizer(workspace, Quality.unitsPerCode(2) * wanted.step() / coded.step());
        this.levels = new YuvPicture(workspace.geometry(), Byte.SIZE);
        Map<String, String> parameters = new HashMap<>(Map.of(
                "crf",
                Double.toString(coded.crf()),
                "keyint",
                "infinite",
                "scenecut",
                "0",
                "bframes",
                Integer.toString(MAX_B_PICTURES),
                "b-adapt",
                "0",
                "rc-lookahead",
                Integer.toString(LOOKAHEAD_PICTURES),
                "aq-mode",
                "1",
                "aq-strength",
                "0"));
        var format = new CodedFormat(
                VideoCodec.H264,
                workspace.geometry(),
                Byte.SIZE,
                ColourTags.NONE,
                workspace.settings().frameRate(),
                Rational.ONE);
        String preset = workspace.settings().preset() == EncoderSettings.Preset.FAST ? "veryfast" : "medium";
        this.encoder = new VideoEncoder(
                format,
                new VideoEncoder.Options(
                        preset, true, parameters, workspace.workers().threads(), true));
        this.decoder = BaseDecoder.openDecoder(workspace, VideoCodec.H264, new byte[0]);
    }

    /** Codes a group, given in decoding order. */
    void add(List<Predicted> group, boolean[] blocks) throws IOException {
        List<Predicted> shown = group.stream()
                .sorted(Comparator.comparingLong(picture -> picture.master().index()))
                .toList();
        List<Planes> errors = shown.stream()
                .map(picture -> quantizer.errorsOf(picture, blocks))
                .toList();
        ResidualSteps steps = quantizer.nextSteps(group.get(0).model().reconstruction());
        boolean starting = places == 0;
        for (Predicted picture : group) {
            var entry = new Entry(places++, picture.leaveBase(workspace.pictures()), steps);
            entries.add(entry);
            withoutPacket.add(entry);
            byIndex.put(picture.master().index(), entry);
        }
        for (int i = 0; i < shown.size(); i++) {
            Predicted picture = shown.get(i);
            boolean anchor = i == shown.size() - 1 || i % (MAX_B_PICTURES + 1) == MAX_B_PICTURES;
            VideoEncoder.Type type =
                    starting && i == 0 ? VideoEncoder.Type.KEY : anchor ? VideoEncoder.Type.P : VideoEncoder.Type.B;
            quantizer.quantize(errors.get(i), picture.reconstruction().bins(), blocks, steps, levels);
            workspace.planes().give(errors.get(i));
            float change = (float) (picture.decoded().coded().quality().crf() - quality.crf());
            encoder.encode(
                    levels, picture.master().index(), type, quantizer.qpOffsets(picture, steps, change), this::attach);
        }
    }

    /** Passes on every picture still held. */
    void finish() throws IOException {
        encoder.finish(this::attach);
        decoder.drain(this::reconstruct);
        if (!entries.isEmpty()) {
            throw new IOException("a residual picture cannot be decoded");
        }
    }

    private void attach(VideoEncoder.Output output) throws IOException {
        Entry carrier = withoutPacket.remove();
        carrier.offset = (int) (Objects.requireNonNull(byIndex.get(output.index())).place - carrier.place);
        carrier.packet = output.data();
        decoder.decode(output.data(), output.index(), this::reconstruct);
    }

    private void reconstruct(long index, YuvPicture residual) throws IOException {
        Entry entry = Objects.requireNonNull(byIndex.remove(index));
        entry.picture.reconstruction().addResidual(residual, entry.steps, workspace.workers());
        entry.decoded = true;
        entry.fingerprint = residual.fingerprint();
        workspace.pictures().give(residual);
        for (Entry first = entries.peek();
                first != null && first.decoded && first.packet != null;
                first = entries.peek()) {
            next.accept(first.picture.with(
                    first.steps, new ResidualPacket(first.place == 0, first.offset, first.fingerprint, first.packet)));
            entries.remove();
        }
    }

    @Override
    public void close() throws IOException {
        encoder.close();
        decoder.close();
    }
}
