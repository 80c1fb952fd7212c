package org.duolux.tone.internal.expansion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.duolux.format.internal.support.Workers;
import org.duolux.tone.internal.plane.BilateralGrid;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Pyramid;

/**
 * Where light is concentrated, from 0 to 1: the density of median-cut lights in an ellipsoid of space and time
 * (Banterle et al. 2008, section 6). The lights of one frame jump about; those of several do not.
 */
final class ExpandMap {
    /** b: the ellipsoid's radius in time. Frames this far away have no weight. */
    static final int RADIUS_FRAMES = 4;

    private static final int CUTS = 10;
    private static final int LONGEST_SIDE = 256;
    private static final double EDGE_SIGMA_PER_SIDE = 1.0 / 128;
    private static final double EDGE_SIGMA_RANGE = 0.2;

    /**
     * The paper sets no scale. A density is a mean luminance, and these are the means at which the map starts to rise
     * and reaches 1. Being fixed, they cannot flicker, and they leave a shot with no bright area alone.
     */
    private static final float LEAST_DENSITY = 0.25f;

    private static final float FULL_DENSITY = 0.85f;

    private final List<List<MedianCut.Light>> window = new ArrayList<>();
    private final Deque<List<FloatPlane>> pyramids = new ArrayDeque<>();

    /** Takes the next frame. */
    void see(FloatPlane luminance, boolean cut) {
        if (cut) {
            window.clear();
        }
        List<FloatPlane> pyramid = new ArrayList<>(List.of(luminance));
        FloatPlane small = luminance;
        while (Math.max(small.width(), small.height()) > LONGEST_SIDE) {
            small = Pyramid.reduce(small);
            pyramid.add(0, small);
        }
        pyramids.add(pyramid);
        window.add(MedianCut.lights(small, CUTS));
    }

    /** The map of the earliest frame that has had none, with that frame's edges. */
    FloatPlane next(Workers workers) {
        int now = window.size() - pyramids.size();
        List<FloatPlane> pyramid = pyramids.remove();
        FloatPlane density = density(pyramid.get(0), now);
        FloatPlane map = density.derive(
                workers,
                i -> Math.min(Math.max((density.at(i) - LEAST_DENSITY) / (FULL_DENSITY - LEAST_DENSITY), 0), 1));
        for (FloatPlane level : pyramid.subList(1, pyramid.size())) {
            map = Pyramid.enlarge(map, level);
        }
        if (now == RADIUS_FRAMES - 1) {
            window.remove(0);
        }
        double sigmaPixels = EDGE_SIGMA_PER_SIDE * Math.max(map.width(), map.height());
        return BilateralGrid.filter(map, pyramid.get(pyramid.size() - 1), sigmaPixels, EDGE_SIGMA_RANGE, workers);
    }

    /**
     * The cone filter, over the volume of it that lies inside the picture and the shot. In the open that is the
     * paper's divisor, with 1 - 3/(4α) for its 1 - 2/(3α), which is right only for a disc.
     */
    private FloatPlane density(FloatPlane like, int now) {
        // a: half a cell of the paper's grid, whose side is the picture's over log2 of the number of lights.
        double radius = Math.max(Math.max(like.width(), like.height()) / (2.0 * CUTS), 1);
        var energy = new FloatPlane(like.width(), like.height());
        int reach = (int) Math.ceil(radius);
        int side = 2 * reach + 1;
        var kernel = new FloatPlane(side, side);
        for (int frame = 0; frame < window.size(); frame++) {
            double time = (double) (frame - now) / RADIUS_FRAMES;
            addCone(kernel, new MedianCut.Light(reach + 0.5, reach + 0.5, 1), radius, time);
            for (MedianCut.Light light : window.get(frame)) {
                addCone(energy, light, radius, time);
            }
        }
        double volume = kernel.mean() * kernel.size();
        double[] columns = coverage(kernel, like.width());
        double[] rows = coverage(kernel, like.height());
        return energy.derive(Workers.NONE, i ->
                (float) (energy.at(i) / (volume * columns[i % like.width()] * rows[i / like.width()])));
    }

    private static void addCone(FloatPlane sum, MedianCut.Light light, double radius, double time) {
        int right = Math.min((int) (light.x() + radius), sum.width() - 1);
        int bottom = Math.min((int) (light.y() + radius), sum.height() - 1);
        for (int y = Math.max((int) (light.y() - radius), 0); y <= bottom; y++) {
            double down = (y + 0.5 - light.y()) / radius;
            for (int x = Math.max((int) (light.x() - radius), 0); x <= right; x++) {
                double across = (x + 0.5 - light.x()) / radius;
                double squared = across * across + down * down + time * time;
                if (squared < 1) {
                    sum.values()[y * sum.width() + x] += (float) (light.energy() * (1 - Math.sqrt(squared)));
                }
            }
        }
    }

    /** For each place along a side, the share of the kernel that does not hang over its ends. */
    private static double[] coverage(FloatPlane kernel, int length) {
        double[] shares = new double[length];
        double total = kernel.mean() * kernel.size();
        for (int i = 0; i < kernel.size(); i++) {
            int offset = i / kernel.width() - kernel.width() / 2;
            for (int at = Math.max(-offset, 0); at < Math.min(length - offset, length); at++) {
                shares[at] += kernel.at(i) / total;
            }
        }
        return shares;
    }
}
