package org.duolux.bench.internal.stream;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.duolux.format.internal.colour.YCbCrMatrix;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.tone.internal.plane.FloatPlane;
import org.duolux.tone.internal.plane.Pyramid;

/** Between a rival's unrounded codes and a video codec's samples. Chroma is treated as in the anchors. */
final class Samples {
    private Samples() {}

    /** Where {@code geometry} is larger than the picture, the edges are repeated. */
    static YuvPicture round(Picture codes, Track track, Geometry geometry) {
        YCbCrMatrix matrix = track.matrix();
        Picture planes = matrix == null ? codes : codes.times(matrix.fromRgb());
        var out = new YuvPicture(geometry, track.bits());
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            FloatPlane values = plane < track.channels()
                    ? planes.planes().get(plane).reframed(geometry.width(), geometry.height())
                    : neutral(track, geometry);
            values = isHalved(geometry, plane) ? Pyramid.reduce(values) : values;
            float scale = track.scale(plane);
            // A stream that is deeper than the scheme must not lend it precision.
            float step = Math.max(scale, 1);
            int offset = offset(track, plane);
            for (int i = 0; i < values.size(); i++) {
                float sample = step * Math.round(values.at(i) * scale / step) + offset;
                out.setSample(plane, i, (int) Picture.clamp(sample, 0, track.maxSample()));
            }
        }
        return out;
    }

    static Picture codes(YuvPicture samples, Track track, int width, int height, Workers workers) {
        Geometry geometry = samples.geometry();
        var planes = new Picture(
                IntStream.range(0, track.channels())
                        .mapToObj(plane -> {
                            int offset = offset(track, plane);
                            FloatPlane values = new FloatPlane(geometry.width(plane), geometry.height(plane))
                                    .derive(workers, i -> (samples.sample(plane, i) - offset) / track.scale(plane));
                            return isHalved(geometry, plane)
                                    ? Pyramid.enlarge(values, new FloatPlane(width, height))
                                    : values.reframed(width, height);
                        })
                        .toList(),
                workers);
        YCbCrMatrix matrix = track.matrix();
        return matrix == null ? planes : planes.times(matrix.toRgb());
    }

    private static FloatPlane neutral(Track track, Geometry geometry) {
        var plane = new FloatPlane(geometry.width(), geometry.height());
        Arrays.fill(plane.values(), track.neutralSample());
        return plane;
    }

    private static boolean isHalved(Geometry geometry, int plane) {
        return plane > 0 && geometry.chroma().shiftX() > 0;
    }

    private static int offset(Track track, int plane) {
        return plane > 0 && track.matrix() != null ? track.neutralSample() : 0;
    }
}
