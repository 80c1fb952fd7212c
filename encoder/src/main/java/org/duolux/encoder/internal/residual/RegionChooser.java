package org.duolux.encoder.internal.residual;

import java.util.List;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.rate.Quality;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, for each group of pictures, the blocks that get a residual. By rate-distortion theory a signal is worth bits
 * only where its variance exceeds the distortion that is accepted elsewhere, and it then saves the difference.
 */
final class RegionChooser {
    /** A block starts when its loss exceeds this multiple of the accepted distortion, and stops at a part of that. */
    private static final double START = 1;

    private static final double KEEP = 0.25;

    /** What a residual picture costs however empty: its headers. */
    private static final double FIXED_BITS = 300;

    /** Far more than its true 0.05, since any residual at all also adds half to the time of decoding. */
    private static final double BITS_PER_SKIPPED_BLOCK = 0.4;

    /** The part of the saving that is left after paying for the bits, at the usual few times the threshold. */
    private static final double NET_SHARE = 0.25;

    /** A run of residual pictures starts with a keyframe, so it outlasts a short lull. */
    private static final int LULL_PICTURES = 8;

    private final BlockGrid grid;
    private final boolean[] active;
    private int picturesSinceWorthwhile = LULL_PICTURES;

    RegionChooser(BlockGrid grid) {
        this.grid = grid;
        this.active = new boolean[grid.count()];
    }

    /** The chosen blocks, valid until the next call; null if the group is better without a residual. */
    boolean @Nullable [] choose(List<float[]> losses, Quality base) {
        Quality quality = base.ofResidual();
        double threshold = START * quality.distortion();
        double saving = 0;
        for (int block = 0; block < active.length; block++) {
            double worst = 0;
            for (float[] loss : losses) {
                worst = Math.max(worst, loss[block]);
                saving += Math.max(0, loss[block] - threshold);
            }
            active[block] = worst > (active[block] ? KEEP * threshold : threshold);
        }
        double pixelsPerBlock = (double) grid.width() * grid.height() / active.length;
        double cost = losses.size() * (FIXED_BITS + BITS_PER_SKIPPED_BLOCK * active.length) * quality.lambda();
        picturesSinceWorthwhile = NET_SHARE * saving * pixelsPerBlock > cost
                ? 0
                : Math.min(picturesSinceWorthwhile + losses.size(), LULL_PICTURES);
        return picturesSinceWorthwhile < LULL_PICTURES ? active : null;
    }
}
