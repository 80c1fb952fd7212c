package org.duolux.encoder.internal.pipeline;

import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.Planes;

/**
 * The pools of picture memory that the stages pass among them.
 *
 * @param geometry that of the base, which may be padded
 * @param sampleRows for {@link BaseSamples#sampleRows()}
 */
public record Buffers(
        Geometry geometry,
        Pool<Planes> planes,
        Pool<Reconstruction> reconstructions,
        PicturePool pictures,
        PicturePool sampleRows) {
    public Buffers(Geometry geometry) {
        this(
                geometry,
                new Pool<>(() -> new Planes(geometry)),
                new Pool<>(() -> new Reconstruction(geometry)),
                new PicturePool(),
                new PicturePool());
    }
}
