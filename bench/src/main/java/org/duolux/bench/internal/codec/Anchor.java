package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.duolux.bench.internal.rd.Codec;
import org.duolux.bench.internal.rd.Input;
import org.duolux.bench.internal.stream.Coder;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Origin;
import org.duolux.media.internal.Selection;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.output.VideoFileWriter;
import org.duolux.media.internal.video.CodedFormat;

/** Plain HDR10 or HLG video. */
public record Anchor(Coder coder, Transfer transfer, List<Double> crfs, InputOptions playback) implements Codec {
    /** The conventional anchor averages chroma over 2x2. */
    static final ChromaLayout CHROMA = ChromaLayout.CENTRE;

    @Override
    public String name() {
        return coder.profile().library() + (transfer == Transfer.PQ ? " HDR10" : " HLG") + coder.presetSuffix();
    }

    @Override
    public String description() {
        return "BT.2020 " + transfer.name() + ", 10-bit limited-range 4:2:0; " + coder.describe();
    }

    @Override
    public Coded encode(Input input, double crf, Path folder) throws IOException {
        Path file = folder.resolve("anchor.mp4");
        try (MasterSource master = input.master().open()) {
            MasterInfo info = master.info();
            Geometry geometry = coder.profile().padded(info.width(), info.height(), CHROMA);
            var signal = new VideoSignal(geometry, Primaries.BT2020, transfer, playback.workers());
            var coding = new VideoFileWriter.Coding(
                    new CodedFormat(
                            coder.codec(),
                            geometry,
                            VideoSignal.BITS,
                            ColourTags.ofHdr(Primaries.BT2020, transfer),
                            info.frameRate(),
                            info.pixelAspect()),
                    coder.options(crf, playback.workers().threads()),
                    null);
            try (var movie = new VideoFileWriter(
                    file, false, info.with(info.frameCount(), Origin.NONE), coding, playback.notices())) {
                for (MasterFrame frame = master.read(); frame != null; frame = master.read()) {
                    movie.schedule(frame.time());
                    movie.write(signal.encode(frame.picture()));
                }
                var unpadded = new Selection(new Master.Region(info.width(), info.height(), 0, 0), null, null, null);
                InputOptions options = geometry.width() == info.width() && geometry.height() == info.height()
                        ? playback
                        : playback.withSelection(unpadded);
                return new Coded(movie.finish(Optional.empty()), 0, () -> Masters.open(file.toString(), options));
            }
        }
    }
}
