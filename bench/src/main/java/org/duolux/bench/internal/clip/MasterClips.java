package org.duolux.bench.internal.clip;

import java.io.IOException;
import java.time.Duration;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.MasterSource;
import org.jspecify.annotations.Nullable;

/** Masters as clips, and clips as masters. */
public final class MasterClips {
    private MasterClips() {}

    /** The frames in linear light, {@link Clip#held held} if they are few. */
    public static Clip<LinearFrame> held(MasterOpener master) {
        return frames(master).held(frame -> (long) Geometry.PLANES * Float.BYTES * frame.red().length);
    }

    public static Clip<LinearFrame> frames(MasterOpener master) {
        return () -> {
            MasterSource source = master.open();
            return Clip.reader(source, () -> {
                MasterFrame frame = source.read();
                return frame == null ? null : LinearFrame.copyOf(frame.picture());
            });
        };
    }

    /** The pictures at the even pace of {@code info}. */
    public static MasterOpener master(Clip<? extends LinearPicture> clip, MasterInfo info) {
        return () -> new Source(clip.open(), info);
    }

    private static final class Source implements MasterSource {
        private final Clip.Reader<? extends LinearPicture> pictures;
        private final MasterInfo info;
        private long index;

        Source(Clip.Reader<? extends LinearPicture> pictures, MasterInfo info) {
            this.pictures = pictures;
            this.info = info;
        }

        @Override
        public MasterInfo info() {
            return info;
        }

        @Override
        public @Nullable MasterFrame read() throws IOException {
            LinearPicture picture = pictures.next();
            Duration time = Ticks.toDuration(index++, info.frameRate().reciprocal());
            return picture == null ? null : new MasterFrame(picture, time);
        }

        @Override
        public void close() throws IOException {
            pictures.close();
        }
    }
}
