package org.duolux.format.internal.prediction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.duolux.format.internal.support.frame.Planes;
import org.jspecify.annotations.Nullable;

/** Where the nodes of the colour table lie along scaled Cb or Cr. They can crowd about grey, as most colours do. */
public final class ChromaAxis {
    public static final int MAX_CELLS = 16;

    /** A position on the axis is a cell number followed by this many bits of fraction. */
    public static final int FRACTION_BITS = 8;

    private final int[] nodes;
    private final short[] positionByCode = new short[Planes.CODES];

    /** @param nodes from 2 to 17 rising codes in 0..4096 */
    public ChromaAxis(int... nodes) {
        if (!isValid(nodes)) {
            throw new IllegalArgumentException("not an axis: " + Arrays.toString(nodes));
        }
        this.nodes = nodes.clone();
        int last = nodes.length - 1;
        for (int cell = 0; cell < last; cell++) {
            int span = nodes[cell + 1] - nodes[cell];
            for (int step = 0; step < span; step++) {
                positionByCode[nodes[cell] + step] = (short) ((cell << FRACTION_BITS) + (step << FRACTION_BITS) / span);
            }
        }
        Arrays.fill(positionByCode, nodes[last], Planes.CODES, (short) ((last << FRACTION_BITS) - 1));
    }

    public static boolean isValid(int[] nodes) {
        return nodes.length >= 2
                && nodes.length <= MAX_CELLS + 1
                && nodes[0] >= 0
                && nodes[nodes.length - 1] <= Planes.CODES
                && IntStream.range(1, nodes.length).allMatch(i -> nodes[i] > nodes[i - 1]);
    }

    public int nodeCount() {
        return nodes.length;
    }

    public int node(int index) {
        return nodes[index];
    }

    /** The position of each code. Shared: do not change it. */
    short[] positionByCode() {
        return positionByCode;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChromaAxis axis && Arrays.equals(nodes, axis.nodes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(nodes);
    }
}
