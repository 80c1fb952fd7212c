package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.output.VideoFileWriter;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;

/** Plain HDR10, like for like: from the same library as our base, with the same preset and tuning, for PSNR. */
public record Hdr10Anchor(VideoCodec codec, CodecProfile.Effort effort, List<Double> crfs, InputOptions playback)
        implements Codec {
    @Override
    public String name() {
        String preset =
                effort == CodecProfile.Effort.MEDIUM ? "" : " " + effort.name().toLowerCase(Locale.ROOT);
        return CodecProfile.of(codec).library() + " HDR10" + preset;
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        Path file = folder.resolve("hdr10.mp4");
        try (MasterSource master = input.master().open()) {
            MasterInfo info = master.info();
            CodecProfile profile = CodecProfile.of(codec);
            // The conventional anchor averages chroma over 2x2.
            Geometry geometry = profile.padded(info.width(), info.height(), ChromaLayout.CENTRE);
            var signal = new VideoSignal(geometry, Primaries.BT2020, Transfer.PQ, playback.workers());
            Map<String, String> parameters = new HashMap<>(profile.tuning(effort));
            parameters.put("crf", Double.toString(crf));
            var coding = new VideoFileWriter.Coding(
                    new CodedFormat(
                            codec, geometry, VideoSignal.BITS, ColourTags.HDR10, info.frameRate(), info.pixelAspect()),
                    new VideoEncoder.Options(
                            effort, true, parameters, playback.workers().threads(), false),
                    null);
            try (var movie = new VideoFileWriter(
                    file, false, info.with(info.frameCount(), Origin.NONE), coding, playback.notices())) {
                for (MasterFrame frame = master.read(); frame != null; frame = master.read()) {
                    movie.schedule(frame.time());
                    movie.write(signal.encode(frame.picture()));
                }
                return new Coded(
                        movie.finish(Optional.empty()),
                        0,
                        () -> new CroppedSource(Masters.open(file.toString(), playback), info));
            }
        }
    }
}
