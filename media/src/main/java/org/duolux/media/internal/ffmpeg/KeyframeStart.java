package org.duolux.media.internal.ffmpeg;

import java.io.EOFException;
import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.global.avcodec;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.VideoCodec;
import org.jspecify.annotations.Nullable;

/** A video's packets from its first keyframe. Those before it lack their references, which a decoder would make up. */
final class KeyframeStart implements MasterDecoder.Packets {
    private static final int H264_IDR = 5;

    private final VideoStream video;
    private final long keyTime;
    private final boolean open;
    private @Nullable AVPacket key;
    private long passedOver;
    private boolean leading;

    KeyframeStart(VideoStream video, String name) throws IOException {
        this.video = video;
        try {
            for (key = video.read(); key != null && (key.flags() & avcodec.AV_PKT_FLAG_KEY) == 0; key = video.read()) {
                passedOver++;
            }
        } catch (EOFException e) {
            throw new InvalidMediaException(name, 0, "the file is cut short");
        }
        if (key == null) {
            throw new InvalidMediaException(name, passedOver > 0 ? "it holds no keyframe" : "it holds no frames");
        }
        AVCodecParameters track = video.stream().codecpar();
        this.keyTime = key.pts();
        this.leading = passedOver > 0;
        this.open = track.codec_id() == avcodec.AV_CODEC_ID_H264
                && Framing.of(VideoCodec.H264, Ffmpeg.bytes(track.extradata(), track.extradata_size()))
                        .split(Ffmpeg.bytes(key.data(), key.size()))
                        .stream()
                        .noneMatch(unit -> (unit.get(0) & 0x1F) == H264_IDR);
    }

    /** Whether it is H.264 whose first pictures may tell the decoder to forget others that it has never had. */
    boolean isOpen() {
        return open;
    }

    long passedOver() {
        return passedOver;
    }

    @Override
    public @Nullable AVPacket next() throws IOException {
        AVPacket packet = key;
        key = null;
        if (packet != null) {
            return packet;
        }
        // Pictures that follow the keyframe but are shown before it rest on what came earlier too.
        for (packet = video.read(); leading && packet != null && packet.pts() < keyTime; packet = video.read()) {
            passedOver++;
        }
        leading = false;
        return packet;
    }
}
