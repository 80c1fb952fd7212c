package org.duolux.jobs.internal.tonemap;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.BaseRendering;
import org.duolux.encoder.internal.Intake;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.SignalDecoder;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.RowPicture;
import org.duolux.media.internal.ffmpeg.VideoEncoder;
import org.duolux.media.internal.output.VideoFileWriter;
import org.duolux.media.internal.video.CodecProfile;
import org.duolux.media.internal.video.CodedFormat;
import org.duolux.tone.internal.effect.Effects;
import org.duolux.tone.internal.shot.ShotFinder;

/** Tone maps a master to an SDR video or to images, with the operator of some settings or else the default mapper. */
public record SdrExport(
        Effects.Viewing source, long firstFrame, EncoderSettings settings, Workers workers, Monitor monitor) {
    private static final String TASK = "tonemap";
    private static final SignalFormat UNIT_WHITE =
            new SignalFormat(YCbCrMatrix.BT709, false, Transfer.BT709, Primaries.BT709, 1);

    /** Writes an ordinary BT.709 H.264 MP4, with the master's timing and sound. */
    public void toMovie(Path output) throws IOException {
        MasterInfo info = source.info();
        var geometry = Geometry.padded(info.width(), info.height(), ChromaLayout.LEFT);
        var format = new CodedFormat(
                VideoCodec.H264, geometry, Byte.SIZE, ColourTags.SDR, info.frameRate(), info.pixelAspect());
        var options = new VideoEncoder.Options(
                CodecProfile.Effort.MEDIUM,
                false,
                Map.of("crf", Double.toString(settings.crf())),
                settings.threads(),
                false);
        try (var movie = new VideoFileWriter(
                output,
                settings.overwrite(),
                info,
                new VideoFileWriter.Coding(format, options, null),
                monitor::notice)) {
            MasterSource.Action arrival = (index, frame) -> movie.schedule(frame.time());
            if (source.changesMappedPictures()) {
                renderFinished(arrival, movie::write);
            } else {
                render(ChromaLayout.LEFT, arrival, movie::write);
            }
            movie.finish(source.heldUntil());
        }
    }

    /**
     * Writes display light in which 1 is white. An operator's pictures are clipped, but not rounded on the way.
     *
     * @param codesForSrgb whether to write the light that sRGB codes as BT.1886 would code the picture
     */
    public void toPictures(PictureSink sink, boolean codesForSrgb) throws IOException {
        show(
                (index, frame) -> {},
                picture -> sink.write(
                        codesForSrgb
                                ? adjusted(picture, light -> Transfer.SRGB.decode(Transfer.BT709.encode(light)))
                                : picture));
        sink.finish();
    }

    /** Takes each finished picture. */
    private interface Screen {
        void write(LinearPicture picture) throws IOException;
    }

    private void show(MasterSource.Action arrival, Screen screen) throws IOException {
        Screen finishing = picture -> screen.write(clipped(source.finish(clipped(picture))));
        if (settings.toneOperator().isEmpty()) {
            var signal = new SignalDecoder(UNIT_WHITE);
            render(ChromaLayout.FULL, arrival, picture -> finishing.write(signal.linear(picture)));
            return;
        }
        EncoderSettings.ToneOperator operator = settings.toneOperator().get().apply(settings.frameRate());
        var shots = new ShotFinder(source.info(), workers);
        source.forEach(monitor, TASK, (index, frame) -> {
            arrival.accept(index, frame);
            finishing.write(operator.map(frame.picture(), shots.isCut(frame.picture())));
        });
    }

    /** The finished pictures go through the encoder's stages as a master whose operator only undoes its unit. */
    private void renderFinished(MasterSource.Action arrival, BaseRendering.Sink sink) throws IOException {
        double white = SignalFormat.SDR.nitsPerUnit();
        EncoderSettings plain = EncoderSettings.builder()
                .frameRate(settings.frameRate())
                .toneOperator(rate -> (picture, cut) -> adjusted(picture, nits -> nits / white))
                .build();
        Intake intake = intake(plain, ChromaLayout.LEFT, sink);
        show(arrival, picture -> intake.add(adjusted(picture, light -> white * light)));
        intake.finish();
    }

    private void render(ChromaLayout chroma, MasterSource.Action arrival, BaseRendering.Sink sink) throws IOException {
        Intake intake = intake(settings, chroma, sink);
        source.forEach(monitor, TASK, (index, frame) -> {
            arrival.accept(index, frame);
            intake.add(frame.picture());
        });
        intake.finish();
    }

    private Intake intake(EncoderSettings mapping, ChromaLayout chroma, BaseRendering.Sink sink) throws IOException {
        return BaseRendering.alone(
                mapping, firstFrame, source.info().width(), source.info().height(), chroma, workers, sink);
    }

    /** With each channel held between black and a white of 1. */
    private static LinearPicture clipped(LinearPicture picture) {
        return adjusted(picture, light -> Math.min(Math.max(light, 0), 1));
    }

    private static LinearPicture adjusted(LinearPicture picture, DoubleUnaryOperator curve) {
        int width = picture.width();
        return new RowPicture(width, picture.height(), picture.primaries(), () -> {
            LinearPicture.RowReader rows = picture.rows();
            return (y, red, green, blue) -> {
                rows.read(y, red, green, blue);
                for (float[] row : List.of(red, green, blue)) {
                    for (int x = 0; x < width; x++) {
                        row[x] = (float) curve.applyAsDouble(row[x]);
                    }
                }
            };
        });
    }
}
