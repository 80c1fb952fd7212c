package org.duolux.bench.internal.rival;

import java.io.IOException;
import org.duolux.bench.internal.clip.Clip;
import org.duolux.bench.internal.stream.Bundle;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.bench.internal.stream.Track;
import org.duolux.format.internal.support.Stops;

/** Ratio video (Lee and Kim 2008): {@link JpegHdr} on a gradient-domain base, with a smoothed, coarser ratio. */
final class LeeKim implements Scheme {
    /** In place of the paper's own operator, which adds a term for motion to this one. */
    private static final String OPERATOR = "fattal02";

    private static final float SIGMA_PIXELS = 2;
    private static final float SIGMA_STOPS = (float) (0.1 * Stops.PER_DECADE);
    private static final int REACH_PIXELS = 4;

    /** A Gaussian is 2 to this power of its squared argument. */
    private static final float GAUSSIAN_STOPS = (float) (-0.5 / Math.log(2));

    /** The paper's rule for QPs. */
    static long ratioCrf(double baseCrf) {
        return Math.round(0.77 * baseCrf + 13.42);
    }

    @Override
    public void encode(Source master, Rates rates, Bundle out) throws IOException {
        SdrBase.encode(out, master, master.toneMapped(OPERATOR), SdrBase.Excess.DARKENED, rates.crf());
        Clip<Picture> ratio =
                JpegHdr.ratioToBase(master, out).zip(master.nits().map(Source::stops), LeeKim::crossBilateral);
        double crf = rates.second((double) ratioCrf(rates.crf()));
        Stretch.encode(out, JpegHdr.RATIO, Track.GREY, ratio, master.shots(), crf);
    }

    @Override
    public Clip<Picture> decode(Bundle in) throws IOException {
        return new JpegHdr(JpegHdr.Mode.FULL).decode(in);
    }

    /** Pixel by pixel, since this σ is too small for the grid that the tone operators use. */
    static Picture crossBilateral(Picture field, Picture guideStops) {
        int width = field.plane().width();
        int height = field.plane().height();
        float[] values = field.plane().values();
        float[] guide = guideStops.plane().values();
        return field.grey(i -> {
            int x = i % width;
            int y = i / width;
            float sum = 0;
            float weights = 0;
            for (int row = Math.max(y - REACH_PIXELS, 0); row <= Math.min(y + REACH_PIXELS, height - 1); row++) {
                int last = Math.min(x + REACH_PIXELS, width - 1);
                for (int column = Math.max(x - REACH_PIXELS, 0); column <= last; column++) {
                    float step = (guide[row * width + column] - guide[i]) * (1 / SIGMA_STOPS);
                    float apart = ((row - y) * (row - y) + (column - x) * (column - x)) / (SIGMA_PIXELS * SIGMA_PIXELS);
                    float weight = Stops.toRatio(GAUSSIAN_STOPS * (apart + step * step));
                    sum += weight * values[row * width + column];
                    weights += weight;
                }
            }
            return sum / weights;
        });
    }
}
