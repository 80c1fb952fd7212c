package org.duolux.decoder.contract;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.duolux.decoder.BasePicture;
import org.duolux.decoder.BasePlane;
import org.duolux.decoder.HdrFrame;
import org.duolux.decoder.PacketDecoder;
import org.duolux.decoder.internal.Engines;
import org.duolux.decoder.internal.engine.Demuxer;
import org.duolux.decoder.internal.engine.Engine;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.decoder.internal.engine.PictureDecoder;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;

/** A stand-in for a player that has its own demuxer and video decoder: those of the best engine on the class path. */
public final class OwnPlayer {
    private static final int PADDING = 6;

    private OwnPlayer() {}

    /** The digests of the frames, where picture number {@code dropped} is not sent. */
    public static List<Integer> play(Path file, PacketDecoder hdr, int dropped) throws IOException {
        List<Integer> digests = new ArrayList<>();
        int[] pictures = {0};
        PictureDecoder.Sink sink = (time, picture) -> {
            if (pictures[0]++ != dropped) {
                hdr.sendPicture(Duration.ofMillis(time), interleaved(picture));
            }
            receive(hdr, digests);
        };
        Engine engine = Engines.best();
        try (Demuxer demuxer = engine.demux(Files.newByteChannel(file), "clip");
                PictureDecoder video = engine.decoder(
                        demuxer.track().codec(),
                        demuxer.track().configuration(),
                        1,
                        Limits.DEFAULT,
                        new PicturePool())) {
            boolean h264 = demuxer.track().codec() == VideoCodec.H264;
            for (Packet packet = demuxer.read(); packet != null; packet = demuxer.read()) {
                hdr.sendUserData(
                        Duration.ofMillis(packet.showTime()),
                        h264
                                ? PacketDecoder.userDataOfH264(packet.data(), 4)
                                : PacketDecoder.userDataOfHevc(packet.data(), 4));
                video.decode(packet.data(), packet.showTime(), sink);
            }
            video.drain(sink);
        }
        hdr.finish();
        receive(hdr, digests);
        return digests;
    }

    private static void receive(PacketDecoder hdr, List<Integer> digests) throws IOException {
        for (HdrFrame frame = hdr.receive(); frame != null; frame = hdr.receive()) {
            digests.add(Playback.digest(frame));
            frame.close();
        }
    }

    /** As NV12 is laid out, with padded rows. */
    private static BasePicture interleaved(YuvPicture picture) {
        Geometry geometry = picture.geometry();
        int size = picture.bytesPerSample();
        int stride = geometry.width() * size + PADDING;
        ByteBuffer luma = ByteBuffer.allocateDirect(stride * geometry.height());
        ByteBuffer chroma = ByteBuffer.allocateDirect(stride * geometry.chromaHeight());
        BasePlane[] planes = {
            new BasePlane(luma, stride, size),
            new BasePlane(chroma, stride, 2 * size),
            new BasePlane(chroma.duplicate().position(size), stride, 2 * size)
        };
        for (int plane = 0; plane < planes.length; plane++) {
            int width = geometry.width(plane);
            for (int i = 0; i < geometry.samples(plane); i++) {
                planes[plane]
                        .samples()
                        .slice()
                        .put(
                                i / width * stride + i % width * planes[plane].pixelStride(),
                                picture.plane(plane),
                                i * size,
                                size);
            }
        }
        return new BasePicture(
                geometry.width(), geometry.height(), picture.bitDepth(), planes[0], planes[1], planes[2]);
    }
}
