package org.duolux.encoder.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;

/** Some blocks of a picture, in pages from a pool. */
final class BlockStore {
    static final int PAGE_SAMPLES = 1 << 16;

    private final BlockGrid grid;
    private final boolean[] blocks;
    private final Pool<short[]> pool;
    private final List<short[]> pages = new ArrayList<>();
    private int position;

    BlockStore(Planes picture, boolean[] blocks, Pool<short[]> pool) {
        this.grid = BlockGrid.of(picture.geometry());
        this.blocks = blocks;
        this.pool = pool;
        copy(picture, true);
    }

    /** Fills a picture with the blocks, and with zeros between them. The pages go back to their pool. */
    void moveTo(Planes picture) {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            Arrays.fill(picture.plane(plane), (short) 0);
        }
        copy(picture, false);
        pages.forEach(pool::give);
    }

    private void copy(Planes picture, boolean storing) {
        position = 0;
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            short[] samples = picture.plane(plane);
            grid.forEachRun(picture.geometry(), plane, blocks, (from, to) -> copy(samples, from, to, storing));
        }
    }

    private void copy(short[] samples, int from, int to, boolean storing) {
        for (int at = from; at < to; ) {
            if (position / PAGE_SAMPLES == pages.size()) {
                pages.add(pool.take());
            }
            short[] page = pages.get(position / PAGE_SAMPLES);
            int offset = position % PAGE_SAMPLES;
            int count = Math.min(to - at, PAGE_SAMPLES - offset);
            if (storing) {
                System.arraycopy(samples, at, page, offset, count);
            } else {
                System.arraycopy(page, offset, samples, at, count);
            }
            at += count;
            position += count;
        }
    }
}
