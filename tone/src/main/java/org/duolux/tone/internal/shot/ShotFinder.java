package org.duolux.tone.internal.shot;

import org.duolux.format.LinearPicture;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.media.internal.MasterInfo;

/** The encoder's {@link CutDetector}, for pictures that are not on their way through the encoder. */
public final class ShotFinder {
    private final CutDetector cuts = new CutDetector();
    private final LuvConverter converter;
    private final Planes luv;

    public ShotFinder(MasterInfo video, Workers workers) {
        this.converter = new LuvConverter(JndLuma.CSF, workers);
        this.luv = new Planes(Geometry.padded(video.width(), video.height(), ChromaLayout.LEFT));
    }

    /** Whether the next picture starts a shot. The first does. */
    public boolean isCut(LinearPicture picture) {
        converter.convert(picture, luv);
        return cuts.isCut(new LumaStatistics(luv, JndLuma.CSF));
    }
}
