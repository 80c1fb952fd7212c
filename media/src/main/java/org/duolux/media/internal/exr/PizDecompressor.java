package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Scratch;

/**
 * PIZ: the 16-bit words that occur are renumbered without gaps, each channel is wavelet transformed, and the result is
 * Huffman coded. A 32-bit sample counts as two words, transformed apart.
 */
final class PizDecompressor implements Decompressor {
    private static final int WORD_VALUES = 1 << Short.SIZE;

    private final HuffmanDecoder huffman = new HuffmanDecoder();
    private final Scratch planes = new Scratch();
    private final char[] wordByRank = new char[WORD_VALUES];

    @Override
    public void decompress(ByteBuffer packed, Block block, byte[] samples) throws BadImageException {
        int highestRank = readWordsInUse(packed);
        int count = (int) block.bytes() / Short.BYTES;
        char[] ranks = planes.words(count);
        huffman.decode(LittleEndian.take(packed, packed.getInt()), ranks, count);

        int[] starts = Arrays.stream(block.planeStarts())
                .map(start -> start / Short.BYTES)
                .toArray();
        for (int channel = 0; channel < block.channels().size(); channel++) {
            int step = block.type(channel).bytes() / Short.BYTES;
            for (int word = 0; word < step && block.wanted().get(channel); word++) {
                new PizWavelet(block.columns(channel), block.rows(channel), step, highestRank)
                        .invert(ranks, starts[channel] + word);
            }
        }
        block.forEachRow((channel, row, offset) -> {
            int words = block.rowBytes(channel) / Short.BYTES;
            restoreRow(ranks, starts[channel] + row * words, samples, offset, words);
        });
    }

    /** Reads the bitmap of the words that occur, in which zero is implied, and returns the highest rank. */
    private int readWordsInUse(ByteBuffer packed) throws BadImageException {
        int firstByte = packed.getChar();
        int lastByte = packed.getChar();
        BadImageException.require(lastByte < WORD_VALUES / Byte.SIZE, "a PIZ chunk's bitmap is too long");
        int rank = 0;
        for (int i = firstByte; i <= lastByte; i++) {
            for (int bits = packed.get() & (i == 0 ? 0xfe : 0xff); bits != 0; bits &= bits - 1) {
                wordByRank[++rank] = (char) (i * Byte.SIZE + Integer.numberOfTrailingZeros(bits));
            }
        }
        Arrays.fill(wordByRank, rank + 1, WORD_VALUES, (char) 0);
        return rank;
    }

    private void restoreRow(char[] ranks, int from, byte[] samples, int to, int words) {
        for (int i = 0; i < words; i++) {
            LittleEndian.putWord(samples, to + i * Short.BYTES, wordByRank[ranks[from + i]]);
        }
    }
}
