package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Scratch;

/** RLE: runs over predicted bytes. */
final class RleDecompressor implements Decompressor {
    private final Scratch expanded = new Scratch();

    @Override
    public void decompress(ByteBuffer packed, Block block, byte[] samples) throws BadImageException {
        int size = (int) block.bytes();
        byte[] differences = expanded.bytes(size);
        expand(packed, differences, size);
        BytePredictor.undo(differences, samples, size);
    }

    /** A signed byte n is followed by −n literal bytes, or by one that occurs n + 1 times. */
    static void expand(ByteBuffer runs, byte[] target, int size) throws BadImageException {
        for (int done = 0; done < size; ) {
            int code = runs.get();
            int count = code < 0 ? -code : code + 1;
            BadImageException.require(count <= size - done, "a chunk inflates past its stated size");
            if (code < 0) {
                runs.get(target, done, count);
            } else {
                Arrays.fill(target, done, done + count, runs.get());
            }
            done += count;
        }
    }
}
