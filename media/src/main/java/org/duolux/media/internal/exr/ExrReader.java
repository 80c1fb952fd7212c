package org.duolux.media.internal.exr;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.Tags;

/** Reads the display window of one layer of a flat OpenEXR file. */
public final class ExrReader implements StillReader {
    private final Map<Compression, Decompressor> decompressors = new EnumMap<>(Compression.class);
    private final Scratch packed = new Scratch();
    private final Scratch unpacked = new Scratch();
    private final List<Scratch> subsampled = List.of(new Scratch(), new Scratch(), new Scratch());

    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        try {
            FileHeader header = FileHeader.read(input, options.limits());
            Layer layer = LayerChoice.choose(header.parts(), options.layer());
            Attributes attributes = layer.part().attributes();
            Window display = Window.read(attributes.required("displayWindow", "box2i"), options.limits());
            // Attributes of the whole file are often given only in its first part.
            Tags tags = attributes.tags().or(header.parts().get(0).attributes().tags());
            if (layer.model() == Layer.Model.XYZ && layer.isColour()) {
                tags = Tags.colour(Primaries.XYZ, null).or(tags);
            }
            var chunks = new Chunks(input, header, layer, options.limits());
            Primaries primaries = Objects.requireNonNullElse(tags.primaries(), Primaries.BT709);
            return new Still(display.width(), display.height(), tags, raster -> {
                var canvas = new Canvas(raster, display, chunks.grid.data(), layer, subsampled);
                chunks.paint(canvas);
                canvas.finish(primaries);
            });
        } catch (BufferUnderflowException e) {
            throw new BadImageException("an attribute is too short for its type");
        }
    }

    /** The chunks of the chosen part. */
    private final class Chunks {
        private final StillInput input;
        private final Part part;
        private final boolean multiPart;
        private final Limits limits;
        private final Compression compression;
        private final ChunkGrid grid;
        private final long[] offsets;
        private final BitSet wanted = new BitSet();

        Chunks(StillInput input, FileHeader header, Layer layer, Limits limits) throws IOException {
            this.input = input;
            this.part = layer.part();
            this.multiPart = header.multiPart();
            this.limits = limits;
            compression = Compression.of(Byte.toUnsignedInt(
                    part.attributes().required("compression", "compression").get()));
            grid = ChunkGrid.of(part, compression, limits);
            layer.channels().stream().filter(index -> index != Layer.ABSENT).forEach(wanted::set);
            input.seek(header.tableOffset(part));
            input.expect((long) grid.count() * Long.BYTES);
            offsets = new long[grid.count()];
            for (int chunk = 0; chunk < offsets.length; chunk++) {
                offsets[chunk] = input.readLong();
                BadImageException.require(
                        offsets[chunk] >= header.tablesOffset() && offsets[chunk] < input.size(),
                        "it is cut off or unfinished: a chunk is missing");
            }
        }

        void paint(Canvas canvas) throws IOException {
            for (int chunk = 0; chunk < offsets.length; chunk++) {
                input.seek(offsets[chunk]);
                BadImageException.require(
                        (!multiPart || input.readInt() == part.index()) && grid.readCoordinates(input, chunk),
                        "a chunk is not where its table says");
                var block = new Block(grid.area(chunk), part.channels(), wanted);
                canvas.paint(block, readSamples(block));
            }
        }

        private byte[] readSamples(Block block) throws IOException {
            long size = block.bytes();
            if (size > Math.min(limits.maxPayloadBytes(), Integer.MAX_VALUE / 2)) {
                throw new BadImageException(
                        "a chunk holds " + size + " bytes, over the limit of " + limits.maxPayloadBytes());
            }
            int packedSize = input.readInt();
            BadImageException.require(packedSize <= size, "a chunk is longer than its pixels");
            input.expect(packedSize);
            byte[] bytes = packed.bytes(packedSize + Decompressor.PADDING_BYTES);
            input.readFully(bytes, 0, packedSize);
            // A chunk that compression would not shrink is stored as it is.
            if (packedSize == size) {
                return bytes;
            }
            byte[] samples = unpacked.bytes((int) size);
            try {
                decompressors
                        .computeIfAbsent(compression, Compression::newDecompressor)
                        .decompress(
                                ByteBuffer.wrap(bytes, 0, packedSize).order(ByteOrder.LITTLE_ENDIAN), block, samples);
            } catch (BufferUnderflowException e) {
                throw new BadImageException("a " + compression + " chunk ends early");
            }
            return samples;
        }
    }
}
