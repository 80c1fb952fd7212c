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
import org.duolux.encoder.internal.pipeline.Finished;
import org.duolux.encoder.internal.pipeline.Predicted;
import org.duolux.encoder.internal.pipeline.Quality;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.format.Rational;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.format.internal.payload.ResidualPacket;
import org.duolux.format.internal.predict.ResidualSteps;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;

/**
 * Consecutive pictures whose residuals are one H.264 sequence. Its picture types follow the base's, so that a packet
 * nearly always travels with its own picture and a file cut anywhere in decoding order keeps what it needs.
 */
final class ResidualRun implements Closeable {
    private static final int MAX_B_PICTURES = 7;

    /** Below this rate factor the steps shrink instead, since an 8-bit codec cannot go finer than its own rounding. */
    private static final double LOWEST_CRF = 12;

    private static final double CRF_OVER_BASE = 2;

    private final Workspace workspace;
    private final Stage<Finished> next;
    private final ResidualQuantizer quantizer;
    private final VideoEncoder encoder;
    private final YuvPicture levels;
    private final Deque<Finished> carriers = new ArrayDeque<>();
    private final Map<Long, Long> placeByIndex = new HashMap<>();
    private long places;
    private long packets;

    ResidualRun(Workspace workspace, Quality quality, Rational frameRate, Stage<Finished> next) throws IOException {
        double crf = Math.max(quality.crf(), LOWEST_CRF);
        this.workspace = workspace;
        this.next = next;
        this.quantizer =
                new ResidualQuantizer(workspace, Quality.UNITS_PER_CODE * quality.step() / new Quality(crf).step());
        this.levels = new YuvPicture(workspace.geometry(), Byte.SIZE);
        Map<String, String> parameters = new HashMap<>(Map.of(
                "crf",
                Double.toString(Math.min(crf + CRF_OVER_BASE, 51)),
                "keyint",
                "infinite",
                "scenecut",
                "0",
                "bframes",
                Integer.toString(MAX_B_PICTURES),
                "b-adapt",
                "0",
                "rc-lookahead",
                "" + 20,
                "aq-mode",
                "1",
                "aq-strength",
                "0"));
        var format = new CodedFormat(
                VideoCodec.H264, workspace.geometry(), Byte.SIZE, ColourTags.NONE, frameRate, Rational.ONE);
        this.encoder = new VideoEncoder(
                format,
                new VideoEncoder.Options(
                        "medium", true, parameters, workspace.workers().threads(), true));
    }

    /** Codes a group, given in decoding order, whose buffers are not used once this returns. */
    void add(List<Predicted> group, boolean[] blocks) throws IOException {
        ResidualSteps steps = quantizer.stepsFor(group, blocks);
        boolean starting = places == 0;
        for (Predicted picture : group) {
            carriers.add(picture.finish(steps));
            placeByIndex.put(picture.master().index(), places++);
        }
        List<Predicted> shown = group.stream()
                .sorted(Comparator.comparingLong(picture -> picture.master().index()))
                .toList();
        for (int i = 0; i < shown.size(); i++) {
            Predicted picture = shown.get(i);
            boolean anchor = i == shown.size() - 1 || i % (MAX_B_PICTURES + 1) == MAX_B_PICTURES;
            VideoEncoder.Type type =
                    starting && i == 0 ? VideoEncoder.Type.KEY : anchor ? VideoEncoder.Type.P : VideoEncoder.Type.B;
            quantizer.quantize(picture, blocks, steps, levels);
            encoder.encode(levels, picture.master().index(), type, quantizer.qpOffsets(picture, steps), this::attach);
            workspace.release(picture);
        }
    }

    /** Passes on every picture still held. */
    void finish() throws IOException {
        encoder.finish(this::attach);
    }

    private void attach(VideoEncoder.Output output) throws IOException {
        int offset = (int) (Objects.requireNonNull(placeByIndex.remove(output.index())) - packets);
        next.accept(carriers.remove().with(new ResidualPacket(packets++ == 0, offset, output.data())));
    }

    @Override
    public void close() {
        encoder.close();
    }
}
