package org.duolux.media.internal.exr;

import java.util.Arrays;
import java.util.List;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.Scratch;
import org.jspecify.annotations.Nullable;

/** Assembles a layer's blocks into the display window, which is black wherever the file has no data. */
final class Canvas {
    private final Raster raster;
    private final Window display;
    private final Window data;
    private final Layer layer;
    private final @Nullable SubsampledPlane[] subsampled = new SubsampledPlane[Raster.CHANNELS];

    /** The x of the first pixel that is in both windows, and of the first after it that is not. */
    private final int left;

    private final int right;

    /** @param memory for each plane, where its samples are gathered if they are subsampled */
    Canvas(Raster raster, Window display, Window data, Layer layer, List<Scratch> memory) {
        this.raster = raster;
        this.display = display;
        this.data = data;
        this.layer = layer;
        left = Math.max(display.left(), data.left());
        right = Math.min(display.right(), data.right());
        for (int plane = 0; plane < layer.channels().size(); plane++) {
            int index = layer.channels().get(plane);
            if (index == Layer.ABSENT || !data.covers(display)) {
                Arrays.fill(raster.plane(plane), 0);
            }
            if (index != Layer.ABSENT && layer.part().channels().get(index).isSubsampled()) {
                subsampled[plane] = new SubsampledPlane(layer.part().channels().get(index), data, memory.get(plane));
            }
        }
    }

    void paint(Block block, byte[] samples) {
        Window area = block.area();
        int from = Math.max(left, area.left());
        int count = Math.min(right, area.right()) - from;
        block.forEachRow((channel, row, offset) -> {
            int plane = layer.channels().indexOf(channel);
            int y = block.lineOf(channel, row);
            SubsampledPlane gathered = subsampled[plane];
            if (gathered != null) {
                gathered.setRow(y, samples, offset);
            } else if (count > 0 && y >= display.top() && y < display.bottom()) {
                PixelType type = block.type(channel);
                int start = offset + (from - area.left()) * type.bytes();
                type.toFloats(samples, start, raster.plane(plane), indexOf(from, y), count);
            }
        });
    }

    /** Turns the planes into RGB, once every block is painted. */
    void finish(Primaries primaries) {
        for (int plane = 0; plane < Raster.CHANNELS; plane++) {
            SubsampledPlane gathered = subsampled[plane];
            if (gathered != null && left < right) {
                for (int y = Math.max(display.top(), data.top()); y < Math.min(display.bottom(), data.bottom()); y++) {
                    gathered.interpolateRow(y, left, right, raster.plane(plane), indexOf(left, y));
                }
            }
        }
        if (layer.model() == Layer.Model.LUMINANCE_CHROMA) {
            luminanceChromaToRgb(Matrix3.rgbToXyz(primaries).toFloats());
        } else if (layer.channels().size() == 1) {
            raster.spreadGrey();
        }
    }

    private int indexOf(int x, int y) {
        return (y - display.top()) * display.width() + x - display.left();
    }

    private void luminanceChromaToRgb(float[] toXyz) {
        float[] red = raster.plane(0);
        float[] green = raster.plane(1);
        float[] blue = raster.plane(2);
        for (int i = 0; i < red.length; i++) {
            float luminance = green[i];
            red[i] = (red[i] + 1) * luminance;
            blue[i] = (blue[i] + 1) * luminance;
            green[i] = (luminance - toXyz[3] * red[i] - toXyz[5] * blue[i]) / toXyz[4];
        }
    }
}
