package org.duolux.media.internal.exr;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.duolux.media.internal.image.still.BadImageException;

/** Undoes one compression method. It keeps its working memory, so it belongs to one thread. */
interface Decompressor {
    /** The array behind a chunk has this many bytes to spare, so that bits can be fetched a long at a time. */
    int PADDING_BYTES = 2 * Long.BYTES;

    /**
     * Restores a block's samples, laid out as in an uncompressed chunk. Channels that the block does not want may be
     * left out.
     *
     * @param packed the chunk's data, little-endian and backed by an array
     * @throws BufferUnderflowException if the data ends early
     */
    void decompress(ByteBuffer packed, Block block, byte[] samples) throws BadImageException;
}
