package org.duolux.media.internal.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.ChromaUpsampler;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.RowPicture;
import org.duolux.media.internal.Window;
import org.duolux.media.internal.ffmpeg.Scaler;
import org.duolux.media.internal.video.VideoFilter;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** An SDR grade, cropped and scaled as its master is. Its codes are scaled as they are, and come out as 4:4:4. */
final class WindowedVideo extends VideoFilter {
    private static final int WORKING_BITS = 15;

    private final VideoProperties properties;
    private final Workers workers;
    private final Scaler scaler;
    private final YuvPicture picture;

    /** @param shown the window on the pictures as they are shown */
    WindowedVideo(VideoInput source, Window shown, Workers workers) throws IOException {
        super(source);
        Window window = shown.stored(source.properties().orientation());
        this.properties = source.properties()
                .withGeometry(new Geometry(window.size().width(), window.size().height(), ChromaLayout.FULL));
        this.workers = workers;
        this.picture = new YuvPicture(properties.geometry(), properties.bitDepth());
        this.scaler = new Scaler(window.crop(), List.of(window.size()), workers);
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public @Nullable Frame read() throws IOException {
        Frame frame = source.read();
        if (frame == null) {
            return null;
        }
        LinearPicture codes = scaler.scale(asFloats(frame.picture())).get(0);
        int width = codes.width();
        float toCode = Math.scalb(1f, picture.bitDepth() - WORKING_BITS);
        workers.forEachStrip(codes.height(), (top, bottom) -> {
            LinearPicture.RowReader rows = codes.rows();
            float[][] row = new float[Geometry.PLANES][width];
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                for (int plane = 0; plane < Geometry.PLANES; plane++) {
                    for (int x = 0; x < width; x++) {
                        picture.setSample(plane, y * width + x, Math.round(row[plane][x] * toCode));
                    }
                }
            }
        });
        picture.setTags(frame.picture().tags());
        return new Frame(picture, frame.time(), frame.scan());
    }

    private static LinearPicture asFloats(YuvPicture whole) {
        int width = whole.geometry().width();
        return new RowPicture(width, whole.geometry().height(), Primaries.BT709, () -> {
            short[] codes = new short[width + 1];
            return (y, luma, cb, cr) -> {
                for (int plane = 0; plane < Geometry.PLANES; plane++) {
                    if (plane == 0) {
                        whole.readRow(0, y, WORKING_BITS, codes, 0);
                    } else {
                        ChromaUpsampler.row(whole, plane, y, WORKING_BITS, codes);
                    }
                    float[] row = plane == 0 ? luma : plane == 1 ? cb : cr;
                    for (int x = 0; x < width; x++) {
                        row[x] = codes[x];
                    }
                }
            };
        });
    }

    @Override
    public long position() {
        return source.position();
    }

    @Override
    public boolean skipTowards(Path file, long frame) throws IOException {
        return source.skipTowards(file, frame);
    }

    @Override
    public void close() throws IOException {
        scaler.close();
        super.close();
    }
}
