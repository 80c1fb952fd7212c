package org.duolux.media.internal.video;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;

/** The parameter sets in the configuration of an H.264 or HEVC track. For AV1 there are none. */
public final class ParameterSets {
    /** Where the level lies in a decoder configuration record (ISO/IEC 14496-15), and where its lists start. */
    private static final int AVCC_LEVEL = 3;

    private static final int AVCC_LISTS = 5;
    private static final int HVCC_LEVEL = 12;
    private static final int HVCC_LISTS = 22;

    private static final int H264_SPS = 7;
    private static final int HEVC_VPS = 32;
    private static final int HEVC_SPS = 33;

    private final VideoCodec codec;
    private final byte[] configuration;
    private final List<ByteBuffer> sets = new ArrayList<>();

    /** @param configuration a record or Annex B; what follows a record is passed over */
    public ParameterSets(VideoCodec codec, byte[] configuration) {
        this.codec = codec;
        this.configuration = configuration.clone();
        if (codec != VideoCodec.AV1) {
            (isRecord() ? unitsOfRecord() : new Framing(codec, 0).split(this.configuration))
                    .stream().filter(this::isSet).forEach(sets::add);
        }
    }

    /** Whether the configuration is a record, which states a profile and a level. That of AV1 starts with a marker. */
    public boolean isRecord() {
        return codec == VideoCodec.AV1
                ? configuration.length > 1 && configuration[0] < 0
                : Framing.of(codec, configuration).lengthBytes() > 0;
    }

    private List<ByteBuffer> unitsOfRecord() {
        List<ByteBuffer> units = new ArrayList<>();
        boolean avc = codec == VideoCodec.H264;
        try {
            ByteBuffer in = ByteBuffer.wrap(configuration).position(avc ? AVCC_LISTS : HVCC_LISTS);
            for (int list = 0, lists = avc ? 2 : in.get() & 0xFF; list < lists; list++) {
                int head = in.get() & (list == 0 ? 0x1F : 0xFF);
                for (int left = avc ? head : in.getChar(); left > 0; left--) {
                    int length = in.getChar();
                    units.add(in.slice(in.position(), length));
                    in.position(in.position() + length);
                }
            }
            return units;
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException cutShort) {
            return units;
        }
    }

    private int type(ByteBuffer unit) {
        return codec == VideoCodec.H264 ? unit.get(0) & 0x1F : unit.get(0) >> 1 & 0x3F;
    }

    private boolean isSet(ByteBuffer unit) {
        int first = codec == VideoCodec.H264 ? H264_SPS : HEVC_VPS;
        return codec != VideoCodec.AV1
                && unit.hasRemaining()
                && type(unit) >= first
                && type(unit) <= first + (codec == VideoCodec.H264 ? 1 : 2);
    }

    /** The parameter sets in an access unit. */
    public List<ByteBuffer> in(Framing framing, byte[] accessUnit) {
        return framing.split(accessUnit).stream().filter(this::isSet).toList();
    }

    /** Whether an access unit has a parameter set that is not one of these. */
    public boolean areChangedBy(Framing framing, byte[] accessUnit) {
        return !sets.containsAll(in(framing, accessUnit));
    }

    /** The access unit without any repeats of these. */
    public byte[] removedFrom(Framing framing, byte[] accessUnit) {
        List<ByteBuffer> units = new ArrayList<>(framing.split(accessUnit));
        return units.removeAll(sets) ? joined(framing, units) : accessUnit;
    }

    /** The access unit with these first, after any delimiter. */
    public byte[] addedTo(Framing framing, byte[] accessUnit) {
        List<ByteBuffer> units = new ArrayList<>(framing.split(accessUnit));
        boolean delimited = !units.isEmpty() && type(units.get(0)) == (codec == VideoCodec.H264 ? 9 : 35);
        return units.addAll(delimited ? 1 : 0, sets) ? joined(framing, units) : accessUnit;
    }

    private static byte[] joined(Framing framing, List<ByteBuffer> units) {
        return AccessUnits.drain(AccessUnits.join(
                framing, units.stream().map(Unpooled::wrappedBuffer).toList()));
    }

    /** Where in these bytes the record starts that a muxer has made of the sets; negative if it is not there. */
    public int recordIn(byte[] head) {
        if (sets.isEmpty()) {
            return -1;
        }
        int found = ByteBufUtil.indexOf(Unpooled.wrappedBuffer(sets.get(0)), Unpooled.wrappedBuffer(head));
        int start = found
                - (isRecord() ? sets.get(0).arrayOffset() : codec == VideoCodec.H264 ? AVCC_LISTS + 3 : HVCC_LISTS + 6);
        return start >= 0 && head[start] == 1 ? start : -1;
    }

    /** The configuration with another level, in its sets and in any record. */
    public byte[] withLevel(int level) {
        byte[] changed = configuration.clone();
        if (codec != VideoCodec.AV1 && isRecord()) {
            changed[codec == VideoCodec.H264 ? AVCC_LEVEL : HVCC_LEVEL] = (byte) level;
        }
        for (ByteBuffer set : sets) {
            int at = levelIn(set);
            if (at > 0) {
                changed[set.arrayOffset() + at] = (byte) level;
            }
        }
        return changed;
    }

    /** The place of the level in a set, past any emulation prevention; 0 if it has none. */
    private int levelIn(ByteBuffer set) {
        int left =
                switch (type(set)) {
                    case H264_SPS -> 3;
                    case HEVC_VPS -> 17;
                    case HEVC_SPS -> 14;
                    default -> 0;
                };
        int at = 0;
        while (left > 0 && ++at < set.limit()) {
            left -= at > 1 && set.get(at) == 3 && set.get(at - 1) == 0 && set.get(at - 2) == 0 ? 0 : 1;
        }
        return left == 0 ? at : 0;
    }

    /** The level that a record states. */
    public int level() {
        if (codec == VideoCodec.AV1) {
            return configuration[1] & 0x1F;
        }
        return configuration[codec == VideoCodec.H264 ? AVCC_LEVEL : HVCC_LEVEL] & 0xFF;
    }

    /** The byte of a record that holds its profile, and in HEVC its tier. */
    public int profile() {
        return configuration[1] & 0xFF;
    }
}
