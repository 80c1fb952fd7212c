package org.duolux.media.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.duolux.format.Limits;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.CodeRange;
import org.duolux.media.internal.image.still.Raster;
import org.duolux.media.internal.image.still.ScanOrder;
import org.duolux.media.internal.image.still.Scratch;
import org.duolux.media.internal.image.still.Still;
import org.duolux.media.internal.image.still.StillInput;
import org.duolux.media.internal.image.still.StillReader;
import org.duolux.media.internal.image.still.Tags;

/**
 * Reads the first image of a TIFF file: grey or RGB in integers or floats, or LogLuv. No Java library reads LogLuv, and
 * it needs nearly all of this class.
 */
public final class TiffReader implements StillReader {
    private static final int PLANES_APART = 2;
    private static final int MOST_CHANNELS = 16;
    private static final int SLACK_BYTES = 1024;

    /** By the value of the field, from 1. */
    private static final List<ScanOrder> ORIENTATIONS = List.of(
            ScanOrder.TOP_DOWN,
            new ScanOrder(false, true, false),
            new ScanOrder(false, true, true),
            ScanOrder.BOTTOM_UP,
            new ScanOrder(true, false, false),
            new ScanOrder(true, true, false),
            new ScanOrder(true, true, true),
            new ScanOrder(true, false, true));

    private final SegmentDecompressor decompressor = new SegmentDecompressor();
    private final Scratch stored = new Scratch();

    @Override
    public Still open(StillInput input, InputOptions options) throws IOException {
        var image = new Image(input, new Directory(input, options.limits()), options.limits());
        return image.orientation.still(
                image.segments.columns(), image.segments.rows(), image.tags, raster -> image.readInto(raster, options));
    }

    /** The image of one directory. */
    private final class Image {
        final Segments segments;
        final ScanOrder orientation;
        final Tags tags;
        private final StillInput input;
        private final int compression;
        private final int colours;
        private final SampleLayout layout;
        private final int segmentsUsed;

        Image(StillInput input, Directory directory, Limits limits) throws IOException {
            this.input = input;
            segments = Segments.of(directory, limits);
            compression = directory.integer(Field.COMPRESSION, SegmentDecompressor.NONE);
            SegmentDecompressor.checkSupported(compression);
            BadImageException.require(
                    directory.integer(Field.FILL_ORDER, 1) == 1, "its reversed bit order is not supported");
            int photometric = directory.integer(Field.PHOTOMETRIC_INTERPRETATION, TiffColour.BLACK_IS_ZERO);
            colours = switch (photometric) {
                case TiffColour.RGB, TiffColour.LOG_LUV -> Raster.CHANNELS;
                case TiffColour.BLACK_IS_ZERO, TiffColour.LOG_L -> 1;
                default ->
                    throw new BadImageException(
                            "its colours (photometric interpretation " + photometric + ") are not grey, RGB or LogLuv");
            };
            layout = layout(directory, photometric);
            segmentsUsed = segments.perPlane() * (layout.floatsPerPixel() < colours ? colours : 1);
            checkSegments(limits);
            int turn = directory.integer(Field.ORIENTATION, 1);
            orientation = ORIENTATIONS.get(turn >= 1 && turn <= ORIENTATIONS.size() ? turn - 1 : 0);
            tags = TiffColour.read(directory, photometric, layout);
        }

        private SampleLayout layout(Directory directory, int photometric) throws IOException {
            if (photometric == TiffColour.LOG_L) {
                return SampleLayout.logLuv(LogLuv.LUMINANCE_BITS);
            }
            if (photometric == TiffColour.LOG_LUV) {
                return SampleLayout.logLuv(
                        compression == SegmentDecompressor.SGI_LOG_24 ? LogLuv.COMPACT_BITS : LogLuv.FULL_BITS);
            }
            int channels = directory.integer(Field.SAMPLES_PER_PIXEL, 1);
            BadImageException.require(
                    channels >= colours && channels <= MOST_CHANNELS && compression != SegmentDecompressor.SGI_LOG,
                    "its samples do not fit its colour model");
            boolean apart = directory.integer(Field.PLANAR_CONFIGURATION, 1) == PLANES_APART;
            SampleLayout stated = SampleLayout.of(directory, apart ? 1 : channels, input.order());
            return SegmentDecompressor.isStored(compression) ? stated.unpredicted() : stated;
        }

        private void checkSegments(Limits limits) throws BadImageException {
            boolean plain = SegmentDecompressor.isStored(compression);
            BadImageException.require(
                    segmentsUsed > 0
                            && segments.offsets().length >= segmentsUsed
                            && (plain || segments.byteCounts().length >= segmentsUsed),
                    "it lists too few strips or tiles");
            long rowBytes = layout.rowBytes(segments.width());
            for (int i = 0; i < segmentsUsed; i++) {
                long size = plain ? rowBytes * segments.rowsIn(i) : (long) segments.byteCounts()[i];
                input.seek((long) segments.offsets()[i]);
                input.expect(size);
                if (!plain && Math.max(size, rowBytes * segments.height()) > limits.maxPayloadBytes()) {
                    throw new BadImageException(
                            "a strip or tile is over the limit of " + limits.maxPayloadBytes() + " bytes");
                }
            }
        }

        void readInto(Raster raster, InputOptions options) throws IOException {
            CodeRange range = CodeRange.chosen(options, layout.bits(), CodeRange.full(layout.bits()));
            int rowBytes = layout.rowBytes(segments.width());
            long[] raw = new long[segments.width() * layout.channels()];
            float[] samples = new float[segments.width() * layout.floatsPerPixel()];
            boolean plain = SegmentDecompressor.isStored(compression);
            for (int segment = 0; segment < segmentsUsed; segment++) {
                input.seek((long) segments.offsets()[segment]);
                byte[] bytes = plain ? stored.bytes(rowBytes) : decompress(segment, rowBytes);
                for (int row = 0; row < segments.rowsIn(segment); row++) {
                    if (plain) {
                        input.readFully(bytes, 0, rowBytes);
                    }
                    layout.decode(bytes, plain ? 0 : row * rowBytes, raw, range, samples);
                    place(samples, segment, row, raster);
                }
            }
            if (colours == 1) {
                raster.spreadGrey();
            }
        }

        private byte[] decompress(int segment, int rowBytes) throws IOException {
            // No method doubles the size, so a greater count is not worth reading.
            int size = (int) Math.min(segments.byteCounts()[segment], 2.0 * rowBytes * segments.height() + SLACK_BYTES);
            byte[] packed = stored.bytes(size);
            input.readFully(packed, 0, size);
            return decompressor.decompress(
                    compression,
                    ByteBuffer.wrap(packed, 0, size),
                    rowBytes * segments.rowsIn(segment),
                    rowBytes * segments.height(),
                    layout,
                    segments.width());
        }

        private void place(float[] samples, int segment, int row, Raster raster) {
            int left = segments.left(segment);
            var run = new ScanOrder.Run(
                    segments.top(segment) + row, left, Math.min(segments.width(), segments.columns() - left));
            int firstPlane = segment / segments.perPlane();
            for (int i = 0; i < Math.min(colours, layout.floatsPerPixel()); i++) {
                orientation.place(raster, firstPlane + i, run, samples, i, layout.floatsPerPixel());
            }
        }
    }
}
