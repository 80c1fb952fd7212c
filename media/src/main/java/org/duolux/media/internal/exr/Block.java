package org.duolux.media.internal.exr;

import java.util.BitSet;
import java.util.List;

/**
 * The pixels of one chunk: some scan lines, or a tile. Uncompressed, it runs from the top line down, and each line
 * holds a row of each channel that has samples there.
 *
 * @param wanted the indices of the channels that will be used
 */
record Block(Window area, List<Channel> channels, BitSet wanted) {
    /** Told of one channel's row, which is counted from 0 within the block and starts at byte {@code offset}. */
    interface RowVisitor {
        void visit(int channel, int row, int offset);
    }

    int columns(int channel) {
        return area.width() / channels.get(channel).xSampling();
    }

    int rows(int channel) {
        int sampling = channels.get(channel).ySampling();
        return Math.floorDiv(area.bottom() - 1, sampling) - Math.floorDiv(area.top() - 1, sampling);
    }

    PixelType type(int channel) {
        return channels.get(channel).type();
    }

    int rowBytes(int channel) {
        return columns(channel) * type(channel).bytes();
    }

    int planeBytes(int channel) {
        return rowBytes(channel) * rows(channel);
    }

    boolean wantsAny(List<Integer> some) {
        return some.stream().anyMatch(wanted::get);
    }

    /** This block with every channel wanted. */
    Block whole() {
        var all = new BitSet();
        all.set(0, channels.size());
        return new Block(area, channels, all);
    }

    /** The y of one of a channel's rows. */
    int lineOf(int channel, int row) {
        int sampling = channels.get(channel).ySampling();
        return (Math.floorDiv(area.top() - 1, sampling) + 1 + row) * sampling;
    }

    /** The uncompressed size. It is checked against the limits before a decompressor sees the block. */
    long bytes() {
        long bytes = 0;
        for (int channel = 0; channel < channels.size(); channel++) {
            bytes += (long) rowBytes(channel) * rows(channel);
        }
        return bytes;
    }

    /** Visits the rows of the wanted channels in the order of an uncompressed chunk. */
    void forEachRow(RowVisitor visitor) {
        int[] nextRow = new int[channels.size()];
        int offset = 0;
        for (int y = area.top(); y < area.bottom(); y++) {
            for (int channel = 0; channel < nextRow.length; channel++) {
                if (y % channels.get(channel).ySampling() == 0) {
                    if (wanted.get(channel)) {
                        visitor.visit(channel, nextRow[channel]++, offset);
                    }
                    offset += rowBytes(channel);
                }
            }
        }
    }

    /** The byte at which each channel starts, and the last one ends, when they are stored whole, one after another. */
    int[] planeStarts() {
        int[] starts = new int[channels.size() + 1];
        for (int channel = 0; channel < channels.size(); channel++) {
            starts[channel + 1] = starts[channel] + planeBytes(channel);
        }
        return starts;
    }

    /** Copies the wanted channels from that layout to the layout of an uncompressed chunk. */
    void interleave(byte[] planes, byte[] samples) {
        int[] starts = planeStarts();
        forEachRow((channel, row, offset) -> System.arraycopy(
                planes, starts[channel] + row * rowBytes(channel), samples, offset, rowBytes(channel)));
    }
}
