package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.jspecify.annotations.Nullable;

/**
 * HLG is often named by an SEI message of "alternative transfer characteristics", which lasts until the next keyframe.
 * FFmpeg keeps it for good, and would call all that follows HLG. So a keyframe without one gets a blank one.
 */
final class TransferReset {
    private static final int ALTERNATIVE_TRANSFER = 147;

    private final @Nullable Framing framing;
    private boolean inForce;

    TransferReset(AVStream stream) {
        byte[] configuration =
                Ffmpeg.bytes(stream.codecpar().extradata(), stream.codecpar().extradata_size());
        this.framing = Ffmpeg.knownCodec(stream)
                .filter(codec -> codec != VideoCodec.AV1)
                .map(codec -> Framing.of(codec, configuration))
                .orElse(null);
    }

    /** Changes the next packet, if there is one and it needs it. */
    void apply(@Nullable AVPacket packet) throws IOException {
        if (framing == null || packet == null || (packet.flags() & avcodec.AV_PKT_FLAG_KEY) == 0) {
            return;
        }
        byte[] data = Ffmpeg.bytes(packet.data(), packet.size());
        boolean stated =
                !PayloadCarriage.messages(framing, data, ALTERNATIVE_TRANSFER).isEmpty();
        if (inForce && !stated) {
            byte[] reset = AccessUnits.drain(AccessUnits.withMessages(
                    framing, data, ALTERNATIVE_TRANSFER, List.of(new byte[] {ColourTags.UNSPECIFIED})));
            Ffmpeg.check(avcodec.av_grow_packet(packet, reset.length), "cannot allocate a packet");
            packet.data().put(reset);
            avcodec.av_shrink_packet(packet, reset.length);
        }
        inForce = stated;
    }
}
