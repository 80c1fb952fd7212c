package org.duolux.encoder.internal.pipeline;

import org.duolux.encoder.internal.analysis.Visibility;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.PicturePool;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.parallel.Pool;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.predict.Reconstruction;

/** What every stage shares: the pictures' shape, the threads and the pools of buffers. */
public final class Workspace {
    private final SequenceHeader sequence;
    private final Geometry geometry;
    private final Workers workers;
    private final Visibility visibility;
    private final Pool<Planes> masters;
    private final Pool<Reconstruction> reconstructions;
    private final PicturePool pictures = new PicturePool();

    /** @param geometry that of the base, which may be padded */
    public Workspace(SequenceHeader sequence, Geometry geometry, Workers workers) {
        this.sequence = sequence;
        this.geometry = geometry;
        this.workers = workers;
        this.visibility = new Visibility(sequence.lumaFit());
        this.masters = new Pool<>(() -> new Planes(geometry));
        this.reconstructions = new Pool<>(() -> new Reconstruction(geometry));
    }

    public SequenceHeader sequence() {
        return sequence;
    }

    public Geometry geometry() {
        return geometry;
    }

    public Workers workers() {
        return workers;
    }

    public Visibility visibility() {
        return visibility;
    }

    public Pool<Planes> masters() {
        return masters;
    }

    public Pool<Reconstruction> reconstructions() {
        return reconstructions;
    }

    public PicturePool pictures() {
        return pictures;
    }

    /** Gives back every buffer of a picture that is done with. */
    public void release(Predicted picture) {
        Base base = picture.decoded().coded().base();
        masters.give(base.master().luv());
        pictures.give(base.picture());
        pictures.give(picture.decoded().picture());
        reconstructions.give(picture.reconstruction());
    }
}
