package org.duolux.encoder.internal.pipeline;

import java.util.Set;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.analysis.Visibility;
import org.duolux.format.internal.frame.Geometry;
import org.duolux.format.internal.frame.PicturePool;
import org.duolux.format.internal.frame.Planes;
import org.duolux.format.internal.parallel.Pool;
import org.duolux.format.internal.parallel.Workers;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.predict.Reconstruction;

/** What every stage shares: the settings, the pictures' shape, the threads and the pools of buffers. */
public final class Workspace {
    private final EncoderSettings settings;
    private final Set<Tool> tools;
    private final SequenceHeader sequence;
    private final Geometry geometry;
    private final Workers workers;
    private final Visibility visibility;
    private final Pool<Planes> planes;
    private final Pool<Reconstruction> reconstructions;
    private final PicturePool pictures = new PicturePool();
    private final PicturePool sampleRows = new PicturePool();

    /** @param geometry that of the base, which may be padded */
    public Workspace(EncoderSettings settings, SequenceHeader sequence, Geometry geometry, Workers workers) {
        this.settings = settings;
        this.tools = Tool.chosenBy(settings);
        this.sequence = sequence;
        this.geometry = geometry;
        this.workers = workers;
        this.visibility = new Visibility(sequence.lumaFit());
        this.planes = new Pool<>(() -> new Planes(geometry));
        this.reconstructions = new Pool<>(() -> new Reconstruction(geometry));
    }

    public EncoderSettings settings() {
        return settings;
    }

    public boolean uses(Tool tool) {
        return tools.contains(tool);
    }

    /** Whether this is the scheme of Mantiuk et al. 2006, as written. */
    public boolean isPublishedMethod() {
        return settings.method() == EncoderSettings.Method.PUBLISHED;
    }

    public SequenceHeader sequence() {
        return sequence;
    }

    public Geometry geometry() {
        return geometry;
    }

    /** The depth of a base that we code. */
    public int bitDepth() {
        return sequence.layers() == 1 ? Planes.BITS : Byte.SIZE;
    }

    public Workers workers() {
        return workers;
    }

    public Visibility visibility() {
        return visibility;
    }

    public Pool<Planes> planes() {
        return planes;
    }

    public Pool<Reconstruction> reconstructions() {
        return reconstructions;
    }

    public PicturePool pictures() {
        return pictures;
    }

    /** For {@link Uncoded#sampleRows()}. */
    public PicturePool sampleRows() {
        return sampleRows;
    }
}
