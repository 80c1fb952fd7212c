package org.duolux.media.internal.ffmpeg;

import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.media.internal.video.Crop;
import org.duolux.media.internal.video.VideoColour;

/**
 * What a container says of a video track. It has to be read before the streams are probed, which puts the bitstream's
 * values in place of these.
 */
record TrackHeader(VideoColour.Stated colour, int chromaLocation, Optional<Crop> crop) {
    static final TrackHeader NONE =
            new TrackHeader(VideoColour.Stated.NOTHING, avutil.AVCHROMA_LOC_UNSPECIFIED, Optional.empty());

    static TrackHeader of(AVStream stream) {
        AVCodecParameters track = stream.codecpar();
        // The crop is of the top, the bottom, the left and the right.
        Optional<Crop> crop = SideData.fields(SideData.bytes(track, avcodec.AV_PKT_DATA_FRAME_CROPPING), 4)
                .map(cut ->
                        new Crop(cut[2], cut[0], track.width() - cut[2] - cut[3], track.height() - cut[0] - cut[1]));
        return new TrackHeader(
                new VideoColour.Stated(
                        track.color_primaries(), track.color_trc(), track.color_space(), range(track.color_range())),
                track.chroma_location(),
                crop);
    }

    static int range(int ffmpegRange) {
        return ffmpegRange == avutil.AVCOL_RANGE_JPEG
                ? VideoColour.FULL
                : ffmpegRange == avutil.AVCOL_RANGE_MPEG ? VideoColour.LIMITED : ColourTags.UNSPECIFIED;
    }
}
