package org.duolux.media.internal.ffmpeg;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.global.avutil;

/**
 * Joins up the clock of a transport stream, which jumps where recordings were joined or a broadcaster changed source.
 * All streams are moved by the same amount, so they stay in step. A gap in one stream while another runs on is no jump.
 */
final class ClockSplicer {
    private static final long SECOND = 90_000;

    /** A transport stream must have a time stamp every 0.7 s, so a longer step than this is a jump. */
    private static final long LONGEST_STEP = SECOND;

    /** Sound may overlap itself by this much where an encoder was restarted. */
    private static final long LONGEST_OVERLAP = SECOND * 15 / 100;

    /** What is added to the times of each stretch between jumps. */
    private final List<Long> offsets = new ArrayList<>(List.of(0L));

    private final Map<Integer, Lane> lanes = new HashMap<>();
    private long latest = Long.MIN_VALUE;

    /** How far one stream has come, on the joined clock. */
    private static final class Lane {
        int stretch;
        long decodeTime;
        long end;
    }

    int jumps() {
        return offsets.size() - 1;
    }

    /** Forgets where the streams were, after a seek. */
    void restart() {
        lanes.clear();
        latest = Long.MIN_VALUE;
    }

    /** Moves the times of the next packet, of a stream of this media type. */
    void apply(AVPacket packet, int type) {
        long show = packet.pts();
        long decode = packet.dts() == avutil.AV_NOPTS_VALUE ? show : packet.dts();
        if (show == avutil.AV_NOPTS_VALUE) {
            return;
        }
        Lane lane = lanes.get(packet.stream_index());
        boolean known = lane != null;
        if (lane == null) {
            lane = new Lane();
            lane.stretch = jumps();
            lanes.put(packet.stream_index(), lane);
        } else {
            follow(lane, show, decode, type);
        }
        long offset = offsets.get(lane.stretch);
        long step = known ? decode + offset - lane.decodeTime : 0;
        long end = show + offset + (packet.duration() > 0 ? packet.duration() : Math.min(step, LONGEST_STEP));
        lane.end = known ? Math.max(lane.end, end) : end;
        lane.decodeTime = decode + offset;
        if (type == avutil.AVMEDIA_TYPE_VIDEO || type == avutil.AVMEDIA_TYPE_AUDIO) {
            latest = Math.max(latest, lane.decodeTime);
        }
        packet.pts(show + offset).dts(packet.dts() == avutil.AV_NOPTS_VALUE ? packet.dts() : decode + offset);
    }

    /** Puts a lane in the stretch in which its packet follows on best, which may be a new one. */
    private void follow(Lane lane, long show, long decode, int type) {
        long expected = Math.max(lane.decodeTime, latest - LONGEST_STEP);
        int before = lane.stretch;
        for (int later = before + 1; later < offsets.size(); later++) {
            if (Math.abs(decode + offsets.get(later) - expected)
                    < Math.abs(decode + offsets.get(lane.stretch) - expected)) {
                lane.stretch = later;
            }
        }
        long time = decode + offsets.get(lane.stretch);
        boolean video = type == avutil.AVMEDIA_TYPE_VIDEO;
        boolean jumped = time < lane.decodeTime - LONGEST_OVERLAP / (video ? 2 : 1) || time > latest + LONGEST_STEP;
        if (jumped && lane.stretch == before && (video || type == avutil.AVMEDIA_TYPE_AUDIO)) {
            offsets.add(lane.end - show);
            lane.stretch = jumps();
        }
    }
}
