package org.duolux.bench.internal.codec;

import java.io.IOException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.jspecify.annotations.Nullable;

/** A decoded clip cut back to the size in {@code info}, which is its master's, from the even size that was coded. */
record CroppedSource(MasterSource padded, MasterInfo info) implements MasterSource {
    @Override
    public @Nullable MasterFrame read() throws IOException {
        MasterFrame frame = padded.read();
        return frame == null
                ? null
                : new MasterFrame(new TopLeft(frame.picture(), info.width(), info.height()), frame.time());
    }

    @Override
    public void close() throws IOException {
        padded.close();
    }

    private record TopLeft(LinearPicture whole, int width, int height) implements LinearPicture {
        @Override
        public Primaries primaries() {
            return whole.primaries();
        }

        @Override
        public RowReader rows() {
            RowReader rows = whole.rows();
            float[][] row = new float[3][whole.width()];
            return (y, red, green, blue) -> {
                rows.read(y, row[0], row[1], row[2]);
                System.arraycopy(row[0], 0, red, 0, width);
                System.arraycopy(row[1], 0, green, 0, width);
                System.arraycopy(row[2], 0, blue, 0, width);
            };
        }
    }
}
