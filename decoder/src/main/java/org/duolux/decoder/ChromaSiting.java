package org.duolux.decoder;

import org.duolux.format.internal.support.frame.ChromaLayout;

/** Where the samples of the u' and v' planes lie among those of the luma plane, as the picture is stored. */
public enum ChromaSiting {
    /** 4:2:0, on each even column and halfway between two rows. */
    LEFT,
    /** 4:2:0, in the middle of four pixels. */
    CENTRE,
    /** 4:2:0, on each even column and even row. */
    TOP_LEFT,
    /** 4:4:4: every pixel has its own. */
    FULL;

    static ChromaSiting of(ChromaLayout layout) {
        if (layout.shiftX() == 0) {
            return FULL;
        }
        return layout.centredX() ? CENTRE : layout.centredY() ? LEFT : TOP_LEFT;
    }
}
