package org.duolux.decoder.internal.jcodec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.ByteViews;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jcodec.codecs.h264.H264Decoder;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.io.model.Frame;
import org.jcodec.codecs.h264.io.model.PictureParameterSet;
import org.jcodec.codecs.h264.io.model.SeqParameterSet;
import org.jcodec.codecs.h264.io.model.VUIParameters;
import org.jcodec.codecs.h264.mp4.AvcCBox;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.Rect;
import org.jspecify.annotations.Nullable;

/** JCodec's H.264 decoder. It gives pictures in decoding order, so they are put in display order here. */
final class JcodecPictureDecoder implements PictureDecoder {
    private static final int TYPE_MASK = 0x1F;
    private static final int REFERENCE_MASK = 0x60;
    private static final int SLICE = 1;
    private static final int IDR_SLICE = 5;
    private static final int SPS = 7;
    private static final int PPS = 8;
    private static final int MACROBLOCK = 16;

    /** The most pictures that any H.264 stream holds back. */
    private static final int MAX_REORDER = 16;

    /**
     * Follows each CABAC slice. A damaged one may read on, and the zeros that JCodec would supply can hold it in a
     * loop.
     */
    private static final byte[] NOISE = new byte[1 << 14];

    static {
        new Random(1).nextBytes(NOISE);
    }

    private final Map<Integer, PictureParameterSet> pictureSets = new HashMap<>();
    private final Framing framing;
    private final Limits limits;
    private final PicturePool pool;
    private final Queue<Held> held = new PriorityQueue<>(Comparator.comparingInt(Held::order));
    private @Nullable H264Decoder decoder;
    private @Nullable SeqParameterSet sequence;
    private ByteBuffer sequenceSet = ByteBuffer.allocate(0);
    private byte[][] samples = {};
    private int reorder;

    private record Held(int order, long tag, YuvPicture picture) {}

    JcodecPictureDecoder(byte[] configuration, Limits limits, PicturePool pool) {
        this.framing = Framing.of(VideoCodec.H264, configuration);
        this.limits = limits;
        this.pool = pool;
        if (framing.lengthBytes() > 0) {
            AvcCBox sets = AvcCBox.parseAvcCBox(ByteBuffer.wrap(configuration));
            sets.getSpsList().forEach(this::takeSequenceSet);
            sets.getPpsList().forEach(this::takePictureSet);
        } else {
            slicesOf(configuration);
        }
    }

    @Override
    public void decode(byte[] accessUnit, long tag, Sink sink) throws IOException {
        Frame frame;
        try {
            List<ByteBuffer> slices = slicesOf(accessUnit);
            if (!slices.isEmpty() && isIdrSlice(slices.get(0))) {
                release(0, sink);
            }
            frame = decoder == null || slices.isEmpty() ? null : decoder.decodeFrameFromNals(slices, samples);
            if (frame != null) {
                held.add(new Held(frame.getPOC(), tag, copyOf(frame)));
            }
        } catch (RuntimeException damagedOrUnsupported) {
            // JCodec has no exception of its own. The picture is missing, which the caller reports.
            return;
        }
        release(reorder, sink);
    }

    @Override
    public void drain(Sink sink) throws IOException {
        release(0, sink);
    }

    @Override
    public void reset() {
        held.forEach(dropped -> pool.give(dropped.picture()));
        held.clear();
    }

    static boolean isIdrSlice(ByteBuffer unit) {
        return (unit.get(0) & TYPE_MASK) == IDR_SLICE;
    }

    private void release(int kept, Sink sink) throws IOException {
        while (held.size() > kept) {
            Held next = held.remove();
            sink.accept(next.tag(), next.picture());
        }
    }

    /** Also takes in any parameter sets. */
    private List<ByteBuffer> slicesOf(byte[] accessUnit) {
        List<ByteBuffer> slices = new ArrayList<>();
        for (ByteBuffer unit : framing.split(accessUnit)) {
            switch (unit.get(0) & TYPE_MASK) {
                case SLICE, IDR_SLICE -> slices.add(checked(unit));
                case SPS -> takeSequenceSet(ByteViews.from(unit, 1));
                case PPS -> takePictureSet(ByteViews.from(unit, 1));
                default -> {}
            }
        }
        return slices;
    }

    /** A copy, since JCodec removes the escapes in place. */
    private ByteBuffer checked(ByteBuffer slice) {
        PictureParameterSet set = new HeaderGuard(ByteViews.from(slice, 1))
                .checkSlice(
                        isIdrSlice(slice),
                        (slice.get(0) & REFERENCE_MASK) != 0,
                        Objects.requireNonNull(sequence),
                        pictureSets);
        byte[] copy = new byte[slice.limit() + (set.entropyCodingModeFlag ? NOISE.length : 0)];
        ByteViews.from(slice, 0).get(copy, 0, slice.limit());
        System.arraycopy(NOISE, 0, copy, slice.limit(), copy.length - slice.limit());
        return ByteBuffer.wrap(copy);
    }

    /** JCodec sizes its buffers by the first sequence that it sees, so another needs a new decoder. */
    private void takeSequenceSet(ByteBuffer escaped) {
        if (escaped.equals(sequenceSet)) {
            return;
        }
        decoder = null;
        sequenceSet = escaped;
        pictureSets.clear();
        new HeaderGuard(escaped).checkSequenceSet();
        SeqParameterSet set = H264Utils.readSPS(NIOUtils.clone(escaped));
        long width = MACROBLOCK * (set.picWidthInMbsMinus1 + 1L);
        long height = MACROBLOCK * (set.picHeightInMapUnitsMinus1 + 1L);
        if (Math.max(width, height) >= limits.maxDimension() + MACROBLOCK) {
            return;
        }
        int luma = (int) (width * height);
        samples = new byte[][] {new byte[luma], new byte[luma / 4], new byte[luma / 4]};
        if (set.picOrderCntType != 0) {
            reorder = 0;
        } else if (set.vuiParams != null && set.vuiParams.bitstreamRestriction != null) {
            reorder = Math.max(Math.min(set.vuiParams.bitstreamRestriction.numReorderFrames, MAX_REORDER), 0);
        } else {
            reorder = MAX_REORDER;
        }
        sequence = set;
        decoder = new H264Decoder();
        decoder.addSps(List.of(escaped));
    }

    private void takePictureSet(ByteBuffer escaped) {
        if (decoder != null) {
            new HeaderGuard(escaped).checkPictureSet();
            PictureParameterSet set = H264Utils.readPPS(NIOUtils.clone(escaped));
            pictureSets.put(set.picParameterSetId, set);
            decoder.addPps(List.of(escaped));
        }
    }

    private YuvPicture copyOf(Frame frame) {
        Rect crop = Objects.requireNonNullElse(frame.getCrop(), new Rect(0, 0, frame.getWidth(), frame.getHeight()));
        Objects.checkFromIndexSize(crop.getX(), crop.getWidth(), frame.getWidth());
        Objects.checkFromIndexSize(crop.getY(), crop.getHeight(), frame.getHeight());
        VUIParameters usability = Objects.requireNonNull(sequence).vuiParams;
        var geometry = new Geometry(crop.getWidth(), crop.getHeight(), sitingOf(usability));
        YuvPicture picture = pool.take(geometry, Byte.SIZE);
        picture.setTags(tagsOf(usability));
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int shift = plane == 0 ? 0 : 1;
            int width = geometry.width(plane);
            byte[] from = samples[plane];
            byte[] to = picture.plane(plane);
            for (int y = 0; y < geometry.height(plane); y++) {
                int start = (y + (crop.getY() >> shift)) * (frame.getWidth() >> shift) + (crop.getX() >> shift);
                for (int x = 0; x < width; x++) {
                    // JCodec's samples are signed, about 128.
                    to[y * width + x] = (byte) (from[start + x] ^ Byte.MIN_VALUE);
                }
            }
        }
        return picture;
    }

    /** H.264 figure E-1: the odd types lie between two columns, and types 2 and 3 on the upper row. */
    private static ChromaLayout sitingOf(@Nullable VUIParameters usability) {
        int type = usability == null ? 0 : usability.chromaSampleLocTypeTopField;
        return new ChromaLayout(1, 1, type % 2 == 1, type / 2 != 1);
    }

    private static ColourTags tagsOf(@Nullable VUIParameters usability) {
        if (usability == null) {
            return ColourTags.NONE;
        }
        boolean full = usability.videoFullRangeFlag;
        return usability.colourDescriptionPresentFlag
                ? new ColourTags(
                        usability.colourPrimaries,
                        usability.transferCharacteristics,
                        usability.matrixCoefficients,
                        full)
                : new ColourTags(ColourTags.UNSPECIFIED, ColourTags.UNSPECIFIED, ColourTags.UNSPECIFIED, full);
    }

    @Override
    public void close() {
        reset();
    }
}
