package org.duolux.media.internal.ffmpeg;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.InvalidMediaException;

/** Looks at what a master's frames carry besides their samples. It names what is lost, and refuses what cannot be. */
final class FrameExtras {
    private static final Map<Integer, String> DROPPED = new TreeMap<>(Map.of(
            avutil.AV_FRAME_DATA_DYNAMIC_HDR_PLUS, "HDR10+ dynamic metadata",
            avutil.AV_FRAME_DATA_DYNAMIC_HDR_VIVID, "HDR Vivid dynamic metadata",
            avutil.AV_FRAME_DATA_DOVI_RPU_BUFFER, "Dolby Vision dynamic metadata",
            avutil.AV_FRAME_DATA_DOVI_METADATA, "Dolby Vision dynamic metadata"));

    /** Places in AVDOVIDecoderConfigurationRecord and in AVDOVIRpuDataHeader. */
    private static final int PROFILE = 2;

    private static final int COMPATIBILITY = 7;
    private static final int RPU_PROFILE = 4;

    private final String name;
    private final AVStream stream;
    private final Consumer<String> notices;
    private final boolean keepsCaptions;
    private final Set<String> given = new HashSet<>();
    private boolean captioned;

    FrameExtras(Container container, AVStream stream, Consumer<String> notices) throws InvalidMediaException {
        this.name = container.name();
        this.stream = stream;
        this.notices = notices;
        this.keepsCaptions = Ffmpeg.knownCodec(stream).isPresent() && !container.isRaw();
        byte[] dolby = SideData.bytes(stream.codecpar(), avcodec.AV_PKT_DATA_DOVI_CONF);
        if (dolby.length > COMPATIBILITY) {
            if (dolby[PROFILE] == 5 || (dolby[PROFILE] >= 10 && dolby[COMPATIBILITY] == 0)) {
                throw withoutBase("profile " + dolby[PROFILE] + (dolby[PROFILE] == 5 ? "" : ".0"));
            }
            dropped("Dolby Vision dynamic metadata");
        }
        if ((stream.disposition() & avformat.AV_DISPOSITION_MULTILAYER) != 0) {
            dropped("second view or layer");
        }
    }

    private InvalidMediaException withoutBase(String kind) {
        return new InvalidMediaException(
                name,
                "it is Dolby Vision " + kind + ", whose pictures have false colours without Dolby's reshaping; "
                        + "export it as HDR10, HLG or profile 8");
    }

    /** @param fromStart whether every frame before it has been seen too */
    void see(AVFrame frame, long index, boolean fromStart) throws InvalidMediaException {
        if (index == 0 && (avutil.av_pix_fmt_desc_get(frame.format()).flags() & avutil.AV_PIX_FMT_FLAG_ALPHA) != 0) {
            dropped("alpha channel");
        }
        for (int i = 0; i < frame.nb_side_data(); i++) {
            int type = frame.side_data(i).type();
            if (type == avutil.AV_FRAME_DATA_DOVI_METADATA && index == 0 && isReshaped(SideData.bytes(frame, type))) {
                throw withoutBase("with no compatible base layer");
            }
            if (DROPPED.containsKey(type)) {
                dropped(DROPPED.get(type));
            } else if (type == avutil.AV_FRAME_DATA_A53_CC && !captioned) {
                captioned = true;
                if (!keepsCaptions || (fromStart && index >= Captions.FIRST_FRAMES)) {
                    notices.accept(
                            name + ": its closed captions are dropped; they are kept only from timed H.264, HEVC "
                                    + "or AV1 video that has some in its first " + Captions.FIRST_FRAMES + " frames");
                }
            } else if (type == avutil.AV_FRAME_DATA_STEREO3D
                    && SideData.bytes(stream.codecpar(), avcodec.AV_PKT_DATA_STEREO3D).length == 0) {
                dropped("bitstream's stereo layout");
            }
        }
    }

    /** For a stream that has lost its configuration record. The metadata starts with the offset of the RPU's header. */
    private static boolean isReshaped(byte[] metadata) {
        ByteBuffer fields = ByteBuffer.wrap(metadata).order(ByteOrder.nativeOrder());
        return fields.get(fields.getInt(0) + RPU_PROFILE) == 0;
    }

    private void dropped(String what) {
        if (given.add(what)) {
            notices.accept(name + ": its " + what + " is dropped");
        }
    }
}
