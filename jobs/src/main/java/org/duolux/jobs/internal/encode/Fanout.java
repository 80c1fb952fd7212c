package org.duolux.jobs.internal.encode;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.duolux.encoder.internal.FileEncoder;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.ffmpeg.Scaler;
import org.jspecify.annotations.Nullable;

/**
 * Gives each frame of one reading to several encoders. Renditions take their statistics, their cuts and any operator's
 * picture from the frame as it is read, so they are tone mapped alike.
 */
final class Fanout implements Closeable {
    private final Passes.Reading reading;
    private final Workers workers;

    private final List<FileEncoder> encoders = new ArrayList<>();
    private @Nullable Scaler scaler;
    private @Nullable Scaler displayScaler;

    Fanout(Passes.Reading reading, List<OutputPasses> outputs) throws IOException {
        this.reading = reading;
        this.workers = reading.pass().grade().workers();

        MasterInfo info = reading.frames().info();
        try {
            for (OutputPasses output : outputs) {
                encoders.add(output.open(reading));
            }
            if (outputs.get(0).isRendition()) {
                Master.Region whole = Window.whole(info.width(), info.height()).crop();
                List<Master.Size> sizes =
                        outputs.stream().map(output -> output.size(info)).toList();
                // The frame at its own size comes last, to be analysed.
                scaler = new Scaler(
                        whole,
                        Stream.concat(sizes.stream(), Stream.of(new Master.Size(info.width(), info.height())))
                                .toList(),
                        workers);
                displayScaler =
                        reading.settings().toneOperator().isPresent() ? new Scaler(whole, sizes, workers) : null;
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    void add(long index, MasterFrame frame) throws IOException {
        if (scaler == null) {
            encoders.get(0).add(frame.picture(), frame.time());
            return;
        }
        MasterInfo info = reading.frames().info();
        if (frame.picture().width() != info.width() || frame.picture().height() != info.height()) {
            throw new InvalidMediaException(info.name(), index, "its size is not the first frame's");
        }
        List<LinearPicture> pictures = scaler.scale(frame.picture());
        ChunkContext.Analysis analysis = reading.pass().context().analyse(pictures.get(encoders.size()), workers);
        List<LinearPicture> displays = analysis.display() == null
                ? null
                : Objects.requireNonNull(displayScaler).scale(analysis.display());
        for (int i = 0; i < encoders.size(); i++) {
            encoders.get(i)
                    .add(
                            pictures.get(i),
                            frame.time(),
                            displays == null ? analysis : analysis.showing(displays.get(i)));
        }
    }

    void finish() throws IOException {
        for (FileEncoder encoder : encoders) {
            reading.frames().heldUntil().ifPresent(encoder::holdUntil);
            encoder.finish();
        }
    }

    /** The encoders stay their outputs' to close. */
    @Override
    public void close() {
        Stream.of(scaler, displayScaler).filter(Objects::nonNull).forEach(Scaler::close);
    }
}
