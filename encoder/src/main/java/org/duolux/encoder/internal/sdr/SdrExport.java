package org.duolux.encoder.internal.sdr;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.analysis.LumaStatistics;
import org.duolux.encoder.internal.base.BaseMaker;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.encoder.internal.operator.OperatorBaseMaker;
import org.duolux.encoder.internal.operator.ShotFinder;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Master;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.pipeline.Workspace;
import org.duolux.encoder.internal.tonemap.ToneMapper;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.frame.ChromaLayout;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.LuvConverter;
import org.duolux.format.internal.frame.Orientation;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.frame.SignalDecoder;
import org.duolux.format.internal.frame.SignalFormat;
import org.duolux.format.internal.frame.YuvPicture;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.PictureSink;

/** Tone maps a master to an SDR video or to images, with the operator of some settings or else the default mapper. */
public final class SdrExport {
    private static final SignalFormat UNIT_WHITE =
            new SignalFormat(YCbCrMatrix.BT709, false, Transfer.BT709, Primaries.BT709, 1);

    private final MasterSource source;
    private final EncoderSettings settings;
    private final Workers workers;
    private final Runnable progress;

    /** Takes each picture of a base. */
    private interface BaseSink {
        void write(YuvPicture picture) throws IOException;
    }

    /** @param progress run after each frame */
    public SdrExport(MasterSource source, EncoderSettings settings, Workers workers, Runnable progress) {
        this.source = source;
        this.settings =
                settings.toBuilder().frameRate(source.info().frameRate()).build();
        this.workers = workers;
        this.progress = progress;
    }

    /** Writes an H.264 MP4, with the master's timing and sound. */
    public void toMovie(Path output) throws IOException {
        try (var movie = new SdrMovie(output, source.info(), geometry(ChromaLayout.LEFT), settings)) {
            makeBases(ChromaLayout.LEFT, movie::schedule, movie::write);
            movie.finish();
        }
    }

    /** Writes display light in which 1 is white. An operator's pictures are clipped, but not rounded on the way. */
    public void toPictures(PictureSink sink) throws IOException {
        if (settings.toneOperator().isEmpty()) {
            var signal = new SignalDecoder(UNIT_WHITE);
            makeBases(ChromaLayout.FULL, time -> {}, picture -> sink.write(signal.linear(picture)));
        } else {
            EncoderSettings.ToneOperator operator =
                    settings.toneOperator().get().apply(settings.frameRate());
            var shots = new ShotFinder(source.info(), workers);
            for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
                sink.write(new Clipped(operator.map(frame.picture(), shots.isCut(frame.picture()))));
                progress.run();
            }
        }
        sink.finish();
    }

    private Geometry geometry(ChromaLayout chroma) {
        int odd = chroma.shiftX();
        return new Geometry((source.info().width() + odd) & ~odd, (source.info().height() + odd) & ~odd, chroma);
    }

    /** Runs the encoder's first stage alone, so that the pictures are those that it would code. */
    private void makeBases(ChromaLayout chroma, Consumer<Duration> times, BaseSink sink) throws IOException {
        MasterInfo info = source.info();
        var sequence = new SequenceHeader(2, info.width(), info.height(), JndLuma.CSF, chroma, Orientation.UPRIGHT);
        var workspace = new Workspace(settings, sequence, geometry(chroma), workers);
        var last = new Stage<Base>() {
            @Override
            public void accept(Base base) throws IOException {
                sink.write(base.picture());
                workspace.planes().give(base.master().luv());
                workspace.pictures().give(base.picture());
                progress.run();
            }

            @Override
            public void finish() {}
        };
        Stage<Master> maker = settings.toneOperator().isPresent()
                ? new OperatorBaseMaker(workspace, Rounding.NEAREST, last)
                : new BaseMaker(
                        workspace,
                        new ToneMapper(sequence.lumaFit(), workspace.visibility(), info.frameRate()),
                        Rounding.NEAREST,
                        last);
        var converter = new LuvConverter(sequence.lumaFit(), workers);
        long index = 0;
        for (MasterFrame frame = source.read(); frame != null; frame = source.read()) {
            Planes luv = workspace.planes().take();
            converter.convert(frame.picture(), luv);
            times.accept(frame.time());
            maker.accept(new Master(index++, luv, new LumaStatistics(luv, sequence.lumaFit())));
        }
        if (index == 0) {
            throw new InvalidMediaException(info.name(), "it holds no frames");
        }
        maker.finish();
    }
}
