package org.duolux.bench.internal.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Locale;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.decoder.internal.display.MappedPicture;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.SignalDecoder;
import org.duolux.format.internal.support.frame.SignalFormat;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.Master;
import org.duolux.media.internal.ByteOutput;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Monitor;
import org.duolux.media.internal.OutputOptions;
import org.duolux.media.internal.PictureSink;
import org.duolux.media.internal.image.ImageSequenceSink;
import org.duolux.media.internal.input.Masters;
import org.duolux.media.internal.input.Videos;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.y4m.Y4mWriter;

/**
 * Uncoded pictures on their way to or from an outside codec. Y4M and raw {@code .yuv} hold the very samples that the
 * HDR10 anchors code. Numbered images hold BT.2020, and a linear 1.0 is 1 cd/m².
 */
record ExchangeFile(Path file, MasterInfo info, InputOptions playback) {
    void write(MasterSource master) throws IOException {
        if (isImages()) {
            var options = new OutputOptions(1, null, info.frameRate(), false, playback.workers());
            try (PictureSink sink = ImageSequenceSink.create(file.toString(), options)) {
                for (MasterFrame frame = master.read(); frame != null; frame = master.read()) {
                    sink.write(MappedPicture.inPrimaries(frame.picture(), Primaries.BT2020));
                }
                sink.finish();
            }
            return;
        }
        var signal = new VideoSignal(geometry(), Primaries.BT2020, Transfer.PQ, playback.workers());
        try (ByteOutput out = ByteOutput.open(file.toString(), false)) {
            var y4m = new Y4mWriter(out, geometry(), VideoSignal.BITS, info.frameRate(), info.pixelAspect());
            for (MasterFrame frame = master.read(); frame != null; frame = master.read()) {
                ByteBuffer planes = joined(signal.encode(frame.picture()));
                if (isRaw()) {
                    out.write(planes);
                } else {
                    y4m.write(planes);
                }
            }
            out.finish();
        }
    }

    private static ByteBuffer joined(YuvPicture samples) {
        return ByteBuffer.allocate(samples.plane(0).length + 2 * samples.plane(1).length)
                .put(samples.plane(0))
                .put(samples.plane(1))
                .put(samples.plane(2))
                .flip();
    }

    /** Cut back to the master's size. */
    MasterSource read() throws IOException {
        if (isImages()) {
            MasterSource images = Masters.open(file.toString(), playback.withSignal(1.0, Primaries.BT2020, null));
            try {
                checkSize(images.info().width(), images.info().height(), info.width(), info.height());
                return images;
            } catch (IOException e) {
                images.close();
                throw e;
            }
        }
        Clip<YuvPicture> samples = this::openVideo;
        Clip<LinearPicture> light = samples.map(picture -> new SignalDecoder(new SignalFormat(
                        YCbCrMatrix.BT2020, picture.tags().fullRange(), Transfer.PQ, Primaries.BT2020, 1))
                .linear(picture));
        return MasterClips.master(light, info).open();
    }

    boolean isImages() {
        return ImageSequenceSink.accepts(file.toString());
    }

    /** Whole chroma samples need even sides. */
    Geometry geometry() {
        return Geometry.padded(info.width(), info.height(), Anchor.CHROMA);
    }

    private boolean isRaw() {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".yuv");
    }

    private Clip.Reader<YuvPicture> openVideo() throws IOException {
        Master raw = Master.of(file).raw(geometry().width() + "x" + geometry().height() + ":yuv420p10le");
        var monitor = new Monitor(Monitor.noticesTo(playback.notices()));
        VideoInput video = Videos.open(file, InputOptions.of(raw, playback.limits(), playback.workers(), monitor));
        return Clip.reader(video, () -> {
            VideoInput.Frame frame = video.read();
            return frame == null ? null : resited(frame.picture());
        });
    }

    /** Without the padding. Deep Y4M cannot say where its chroma lies, and a codec leaves it where it was. */
    private YuvPicture resited(YuvPicture picture) throws IOException {
        Geometry given = picture.geometry();
        checkSize(given.width(), given.height(), geometry().width(), geometry().height());
        ChromaLayout chroma = given.sameSizes(geometry()) ? Anchor.CHROMA : given.chroma();
        var copy = new YuvPicture(new Geometry(info.width(), info.height(), chroma), picture.bitDepth());
        copy.setTags(picture.tags());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            picture.copyTo(plane, 0, 0, copy);
        }
        return copy;
    }

    private static void checkSize(int width, int height, int wantedWidth, int wantedHeight) throws IOException {
        if (width != wantedWidth || height != wantedHeight) {
            throw new IOException("the decoder gave pictures of " + width + "x" + height + " for " + wantedWidth + "x"
                    + wantedHeight);
        }
    }
}
