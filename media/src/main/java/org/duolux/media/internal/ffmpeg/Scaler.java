package org.duolux.media.internal.ffmpeg;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.LinearPicture;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.Master;
import org.duolux.media.internal.RowPicture;
import org.jspecify.annotations.Nullable;

/**
 * Crops pictures and scales them with zimg, in floats, to one size or to several at once.
 *
 * <p>In linear light the negative lobes of a sharp filter draw a black ring around every lamp. So pictures are made
 * smaller with Hermite's cubic, which has no such lobes and keeps the light of a point. That would make them larger in
 * blocks, so they are made larger with the cubic of Catmull and Rom, held between the four nearest samples.
 */
public final class Scaler implements Closeable {
    private static final RowBuffers ROWS = new RowBuffers();

    private final Master.Region crop;
    private final List<Master.Size> sizes;
    private final Workers workers;
    private final Map<Master.Size, FilterGraph> graphs = new HashMap<>();
    private @Nullable AVFrame input;

    /** @param sizes with both sides stated */
    public Scaler(Master.Region crop, List<Master.Size> sizes, Workers workers) throws IOException {
        this.crop = crop;
        this.sizes = sizes;
        this.workers = workers;
        try {
            for (Master.Size size : Set.copyOf(sizes)) {
                if (size.width() != crop.width() || size.height() != crop.height()) {
                    String cubic = "f=bicubic:param_a=0:param_b=" + (enlarges(size) ? "0.5" : "0");
                    graphs.put(
                            size,
                            new FilterGraph(
                                    crop.width(),
                                    crop.height(),
                                    FloatFrame.FORMAT,
                                    "zscale",
                                    "s=" + size + ":" + cubic));
                }
            }
            if (!graphs.isEmpty()) {
                input = avutil.av_frame_alloc()
                        .format(FloatFrame.FORMAT)
                        .width(crop.width())
                        .height(crop.height());
                Ffmpeg.check(avutil.av_frame_get_buffer(input, 0), "cannot allocate a frame");
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private boolean enlarges(Master.Size size) {
        return size.width() >= crop.width() && size.height() >= crop.height();
    }

    /** The picture at each size, valid until the next call and for as long as the picture is. */
    public List<LinearPicture> scale(LinearPicture picture) throws IOException {
        LinearPicture part = cropped(picture);
        if (input == null) {
            return Collections.nCopies(sizes.size(), part);
        }
        var source = new FloatFrame(input, picture.primaries());
        source.fill(part, workers);
        Map<Master.Size, LinearPicture> scaled = new HashMap<>();
        for (Map.Entry<Master.Size, FilterGraph> graph : graphs.entrySet()) {
            var frame = new FloatFrame(graph.getValue().apply(input), picture.primaries());
            scaled.put(graph.getKey(), enlarges(graph.getKey()) ? withoutRings(frame, source) : frame);
        }
        return sizes.stream().map(size -> scaled.getOrDefault(size, source)).toList();
    }

    private LinearPicture cropped(LinearPicture picture) {
        int width = picture.width();
        if (crop.width() == width && crop.height() == picture.height()) {
            return picture;
        }
        return new RowPicture(crop.width(), crop.height(), picture.primaries(), () -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] whole = new float[3][width];
            return (y, red, green, blue) -> {
                rows.read(crop.top() + y, whole[0], whole[1], whole[2]);
                System.arraycopy(whole[0], crop.left(), red, 0, crop.width());
                System.arraycopy(whole[1], crop.left(), green, 0, crop.width());
                System.arraycopy(whole[2], crop.left(), blue, 0, crop.width());
            };
        });
    }

    private static LinearPicture withoutRings(FloatFrame large, FloatFrame small) {
        int[] columns = new int[large.width()];
        Arrays.setAll(columns, x -> before(x, large.width(), small.width()));
        return new RowPicture(large.width(), large.height(), large.primaries(), () -> (y, red, green, blue) -> {
            int row = before(y, large.height(), small.height());
            float[] above = ROWS.floats(0, small.width());
            float[] below = ROWS.floats(1, small.width());
            for (int plane = 0; plane < 3; plane++) {
                float[] out = plane == 0 ? red : plane == 1 ? green : blue;
                large.read(plane, y, out);
                small.read(plane, Math.max(row, 0), above);
                small.read(plane, Math.min(row + 1, small.height() - 1), below);
                for (int x = 0; x < columns.length; x++) {
                    int left = Math.max(columns[x], 0);
                    int right = Math.min(columns[x] + 1, small.width() - 1);
                    float least = Math.min(Math.min(above[left], above[right]), Math.min(below[left], below[right]));
                    float most = Math.max(Math.max(above[left], above[right]), Math.max(below[left], below[right]));
                    out[x] = Math.min(Math.max(out[x], least), most);
                }
            }
        });
    }

    /** The last sample of the small side whose centre is not past that of a sample of the large one. */
    private static int before(int sample, int large, int small) {
        return (int) Math.floorDiv((2L * sample + 1) * small - large, 2L * large);
    }

    @Override
    public void close() {
        graphs.values().forEach(FilterGraph::close);
        graphs.clear();
        if (input != null) {
            avutil.av_frame_free(input);
            input = null;
        }
    }
}
