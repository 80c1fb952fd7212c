package org.duolux.encoder.internal.residual;

import java.util.List;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.rate.Quality;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, for each group of pictures, the blocks that get a residual. By rate-distortion theory a signal is worth bits
 * only where its variance exceeds the distortion that is accepted elsewhere, and it then saves the difference.
 */
public final class RegionChooser {
    /** A block starts when its loss exceeds this multiple of the accepted distortion, and stops at a part of that. */
    private static final double START = 1;

    private static final double KEEP = 0.25;

    /** What a residual picture costs however empty: its headers and its runs of skipped blocks. */
    private static final double FIXED_BITS = 300;

    private static final double BITS_PER_SKIPPED_BLOCK = 0.05;
    /** Any residual adds half to the time of decoding. Over a base that was made to need none, that counts as bits. */
    private static final double DELAY_BITS_PER_BLOCK = 0.35;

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

    /** The loss under which a block gets no residual, even where it had one. */
    public static double leastLoss(Quality base) {
        return KEEP * START * base.ofResidual().distortion();
    }

    /** The chosen blocks, valid until the next call; null if the group is better without a residual. */
    boolean @Nullable [] choose(List<float[]> losses, Quality base, boolean invertible) {
        Quality quality = base.ofResidual();
        double threshold = START * quality.distortion();
        double saving = 0;
        for (int block = 0; block < active.length; block++) {
            double worst = 0;
            for (float[] loss : losses) {
                worst = Math.max(worst, loss[block]);
                saving += Math.max(0, loss[block] - threshold);
            }
            active[block] = worst > (active[block] ? leastLoss(base) : threshold);
        }
        double pixelsPerBlock = (double) grid.width() * grid.height() / active.length;
        double bitsPerBlock = BITS_PER_SKIPPED_BLOCK + (invertible ? DELAY_BITS_PER_BLOCK : 0);
        double cost = losses.size() * (FIXED_BITS + bitsPerBlock * active.length) * quality.lambda();
        picturesSinceWorthwhile = NET_SHARE * saving * pixelsPerBlock > cost
                ? 0
                : Math.min(picturesSinceWorthwhile + losses.size(), LULL_PICTURES);
        return picturesSinceWorthwhile < LULL_PICTURES ? active : null;
    }
}
