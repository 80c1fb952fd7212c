package org.duolux.media.internal.input;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.Selection;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.ffmpeg.Scaler;
import org.jspecify.annotations.Nullable;

/** A master, cropped and scaled. */
public final class WindowedSource implements MasterSource {
    private final MasterSource source;
    private final Workers workers;
    private final Window window;
    private final MasterInfo info;
    private Master.Size arriving;
    private Scaler scaler;
    private long index;

    private WindowedSource(MasterSource source, Window window, InputOptions options) throws IOException {
        this.source = source;
        this.workers = options.workers();
        this.window = window;
        this.info = source.info().through(window);
        this.arriving = window.source();
        this.scaler = new Scaler(window.crop(), List.of(window.size()), workers);
        this.index = options.frames().first();
    }

    /** The frames with the crop and the size of the options. It owns the source, even if this fails. */
    public static MasterSource of(MasterSource source, InputOptions options) throws IOException {
        try {
            return options.selection().untimed().equals(Selection.WHOLE)
                    ? source
                    : new WindowedSource(source, Window.of(source.info(), options), options);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        MasterFrame frame = source.read();
        if (frame == null) {
            return null;
        }
        follow(new Master.Size(frame.picture().width(), frame.picture().height()));
        index++;
        return new MasterFrame(scaler.scale(frame.picture()).get(0), frame.time());
    }

    /** Joined files may differ in size. They can be scaled to one, but a crop would mean another part of each. */
    private void follow(Master.Size size) throws IOException {
        if (size.equals(arriving)) {
            return;
        }
        if (!window.crop()
                .equals(Window.whole(window.source().width(), window.source().height())
                        .crop())) {
            throw new InvalidMediaException(
                    info.name(), index, "it is " + size + ", but --crop is for the first frame's " + window.source());
        }
        scaler.close();
        scaler = new Scaler(Window.whole(size.width(), size.height()).crop(), List.of(window.size()), workers);
        arriving = size;
    }

    @Override
    public Optional<Duration> heldUntil() {
        return source.heldUntil();
    }

    @Override
    public void close() throws IOException {
        scaler.close();
        source.close();
    }
}
