package org.duolux.media.internal.exr;

import org.duolux.media.internal.image.still.BadImageException;

/** The compression methods, in the order of the file's codes. */
enum Compression {
    NONE(1),
    RLE(1),
    ZIPS(1),
    ZIP(16),
    PIZ(32),
    PXR24(16),
    B44(32),
    B44A(32),
    DWAA(32),
    DWAB(256);

    private final int rowsPerChunk;

    Compression(int rowsPerChunk) {
        this.rowsPerChunk = rowsPerChunk;
    }

    static Compression of(int code) throws BadImageException {
        if (code >= values().length) {
            throw new BadImageException("its compression (method " + code + ") is newer than DWAB and not supported");
        }
        return values()[code];
    }

    @SuppressWarnings("EnumOrdinal")
    int code() {
        return ordinal();
    }

    /** In a file of scan lines. */
    int rowsPerChunk() {
        return rowsPerChunk;
    }

    Decompressor newDecompressor() {
        return switch (this) {
            case NONE ->
                (packed, block, samples) -> {
                    throw new BadImageException("a chunk is shorter than its pixels");
                };
            case RLE -> new RleDecompressor();
            case ZIPS, ZIP -> new ZipDecompressor();
            case PIZ -> new PizDecompressor();
            case PXR24 -> new Pxr24Decompressor();
            case B44, B44A -> new B44Decompressor();
            case DWAA, DWAB -> new DwaDecompressor();
        };
    }
}
