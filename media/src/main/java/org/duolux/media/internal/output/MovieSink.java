package org.duolux.media.internal.output;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.ContentLightLevel;
import org.duolux.format.MasteringDisplay;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.StaticMetadata;

/** Writes HDR10 or HLG: HEVC Main 10, with the source's sound and the frames' own times. */
final class MovieSink implements FrameSink {
    private static final double DEFAULT_CRF = 14;

    /** For a master that does not say what it was graded on. Most HDR10 is graded on a display of this peak. */
    private static final double USUAL_DISPLAY_NITS = 1000;

    /** The least black level that can be stated. */
    private static final double BLACK_NITS = 0.0001;

    private final VideoSignal signal;
    private final VideoFileWriter movie;

    MovieSink(Delivery delivery, MasterInfo info, ContentLight light, Workers workers, Monitor monitor)
            throws IOException {
        Geometry coded = CodecProfile.of(VideoCodec.HEVC).padded(info.width(), info.height(), ChromaLayout.LEFT);
        Primaries primaries = delivery.primariesFor(info);
        Transfer transfer = delivery.videoTransfer();
        var format = new CodedFormat(
                VideoCodec.HEVC,
                coded,
                VideoSignal.BITS,
                ColourTags.ofHdr(primaries, transfer),
                info.frameRate(),
                info.pixelAspect());
        Map<String, String> parameters = new HashMap<>();
        parameters.put(
                "crf", Objects.requireNonNullElse(delivery.crf(), DEFAULT_CRF).toString());
        parameters.put("open-gop", "0");
        StaticMetadata metadata = null;
        if (transfer == Transfer.PQ) {
            MasteringDisplay graded = info.origin()
                    .display()
                    .orElse(new MasteringDisplay(
                            primaries, BLACK_NITS, whole(Math.max(light.maxNits(), USUAL_DISPLAY_NITS))));
            Double peak = delivery.peakNits();
            metadata = new StaticMetadata(
                    peak == null ? graded : new MasteringDisplay(graded.primaries(), graded.minNits(), whole(peak)),
                    new ContentLightLevel(whole(light.maxNits()), whole(light.maxFrameMeanNits())));

            parameters.putAll(metadata.x265Parameters());
        }
        var options = new VideoEncoder.Options(CodecProfile.Effort.MEDIUM, false, parameters, workers.threads(), false);
        this.signal = new VideoSignal(coded, primaries, transfer, workers);
        this.movie = new VideoFileWriter(
                Path.of(delivery.output()),
                delivery.overwrite(),
                info,
                new VideoFileWriter.Coding(format, options, metadata),
                monitor::notice);
        if (coded.width() != info.width() || coded.height() != info.height()) {
            monitor.notice(delivery.output() + ": the picture is padded to " + coded + ", as HEVC needs");
        }
    }

    /** At least 1, since 0 stands for unknown. */
    private static int whole(double nits) {
        return (int) Math.max(Math.round(nits), 1);
    }

    @Override
    public void write(MasterFrame frame) throws IOException {
        movie.schedule(frame.time());
        movie.write(signal.encode(frame.picture()));
    }

    @Override
    public void finish(Optional<Duration> heldUntil) throws IOException {
        movie.finish(heldUntil);
    }

    @Override
    public void close() throws IOException {
        movie.close();
    }
}
