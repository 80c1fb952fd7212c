package org.duolux.media.internal.exr;

import java.nio.ByteBuffer;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Zlib;

/** ZIP and ZIPS: zlib over predicted bytes. */
final class ZipDecompressor implements Decompressor {
    private final Zlib zlib = new Zlib();
    private final Scratch inflated = new Scratch();

    @Override
    public void decompress(ByteBuffer packed, Block block, byte[] samples) throws BadImageException {
        unzip(packed, samples, (int) block.bytes());
    }

    void unzip(ByteBuffer packed, byte[] samples, int size) throws BadImageException {
        byte[] differences = inflated.bytes(size);
        zlib.inflate(packed, differences, size);
        BytePredictor.undo(differences, samples, size);
    }
}
