package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.Orientation;
import org.duolux.format.internal.nal.VideoCodec;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Masters;
import org.duolux.media.internal.PendingFile;
import org.duolux.media.internal.ffmpeg.MovieWriter;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.media.internal.video.ColourTags;
import org.duolux.media.internal.video.Timeline;
import org.duolux.media.internal.video.VideoSignal;

/** Plain HDR10 from the bundled x264 or x265, at the medium preset and tuned for PSNR. */
public record Hdr10Anchor(VideoCodec codec, List<Double> crfs, InputOptions playback) implements Codec {
    @Override
    public String name() {
        return (codec == VideoCodec.H264 ? "x264" : "x265") + " HDR10";
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        Path file = folder.resolve("hdr10.mp4");
        try (MasterSource master = input.master().open();
                PendingFile pending = PendingFile.create(file, false)) {
            MasterInfo info = master.info();
            long bytes = write(master, crf, pending);
            pending.commit();
            return new Coded(bytes, 0, () -> new CroppedSource(Masters.open(file.toString(), playback), info));
        }
    }

    /** Returns the bytes of the coded pictures. */
    private long write(MasterSource master, double crf, PendingFile file) throws IOException {
        MasterInfo info = master.info();
        // The conventional anchor averages chroma over 2x2.
        var geometry =
                new Geometry(info.width() + info.width() % 2, info.height() + info.height() % 2, ChromaLayout.CENTRE);
        var signal = new VideoSignal(geometry, Primaries.BT2020, Transfer.PQ, playback.workers());
        var format = new CodedFormat(
                codec, geometry, VideoSignal.BITS, ColourTags.HDR10, info.frameRate(), info.pixelAspect());
        var options = new VideoEncoder.Options(
                "medium",
                true,
                Map.of("crf", Double.toString(crf)),
                playback.workers().threads(),
                false);
        var timeline = new Timeline(info.frameRate(), info.timescale());
        var bytes = new LongAdder();
        try (var encoder = new VideoEncoder(format, options);
                MovieWriter movie = MovieWriter.create(
                        file,
                        new MovieWriter.Video(format, encoder.configuration(), info.timescale(), Orientation.UPRIGHT),
                        null)) {
            VideoEncoder.Sink sink = coded -> {
                bytes.add(coded.data().length);
                movie.write(timeline.packet(coded.data(), coded.index(), coded.decodeIndex(), coded.key()));
            };
            long index = 0;
            for (MasterFrame frame = master.read(); frame != null; frame = master.read()) {
                timeline.add(frame.time());
                encoder.encode(signal.encode(frame.picture()), index++, VideoEncoder.Type.ANY, null, sink);
            }
            encoder.finish(sink);
            movie.finish();
        }
        return bytes.sum();
    }
}
