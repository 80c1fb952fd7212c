package org.duolux.decoder;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.decoder.internal.ExternalStream;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.internal.carriage.Framing;
import org.duolux.format.internal.carriage.PayloadCarriage;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds HDR frames for a player that has its own demuxer and video decoder. Any thread may call it, and
 * calls take turns.
 *
 * <pre>{@code
 * // As each access unit goes to the video decoder:
 * hdr.sendUserData(time, PacketDecoder.userDataOfH264(accessUnit, 4));
 * // As each picture comes out of it:
 * hdr.sendPicture(time, picture);
 * for (HdrFrame frame = hdr.receive(); frame != null; frame = hdr.receive()) {
 *     show(frame);
 * }
 * }</pre>
 *
 * <p>The time ties a picture to its access unit. A residual is a second H.264 stream, which is decoded here by the
 * settings' engine, and may hold a frame back by a few pictures.
 */
public final class PacketDecoder implements Closeable {
    private final ExternalStream stream;
    private final Guard guard;

    private PacketDecoder(ExternalStream stream) {
        this.stream = stream;
        this.guard = new Guard("the decoder", stream, () -> {});
    }

    /** @throws IOException if the settings name an engine that is absent */
    public static PacketDecoder create(ReaderSettings settings) throws IOException {
        return new PacketDecoder(new ExternalStream(settings.toOptions()));
    }

    /**
     * Finds the {@code user_data_unregistered} SEI messages of an H.264 access unit.
     *
     * @param lengthBytes the size of the length before each NAL unit, which in MP4 is nearly always 4; 0 for Annex B
     */
    public static List<byte[]> userDataOfH264(byte[] accessUnit, int lengthBytes) {
        return userData(VideoCodec.H264, accessUnit, lengthBytes);
    }

    /** The same for HEVC. */
    public static List<byte[]> userDataOfHevc(byte[] accessUnit, int lengthBytes) {
        return userData(VideoCodec.HEVC, accessUnit, lengthBytes);
    }

    /** The same for a temporal unit of AV1, whose metadata holds the messages. */
    public static List<byte[]> userDataOfAv1(byte[] temporalUnit) {
        return userData(VideoCodec.AV1, temporalUnit, 0);
    }

    private static List<byte[]> userData(VideoCodec codec, byte[] accessUnit, int lengthBytes) {
        if (lengthBytes < 0 || lengthBytes > Integer.BYTES) {
            throw new IllegalArgumentException("a NAL unit's length cannot take " + lengthBytes + " bytes");
        }
        return PayloadCarriage.userData(new Framing(codec, lengthBytes), accessUnit);
    }

    /**
     * Takes the next access unit's data. Call it for every one, in decoding order, from a keyframe on, and no more than
     * 64 ahead of the pictures.
     *
     * @param time when its picture is shown
     * @param messages its {@code user_data_unregistered} SEI messages in order, each from its 16-byte UUID on and
     *     without emulation prevention bytes. Those of other programs are ignored
     */
    public void sendUserData(Duration time, List<byte[]> messages) throws IOException {
        guard.run(() -> stream.add(time, PayloadCarriage.payloadOf(messages)));
    }

    /**
     * Takes the next picture in display order, and copies it. A frame whose picture is passed over counts as damaged.
     *
     * @throws IllegalArgumentException if no access unit of that time is waiting, or a plane is too small
     */
    public void sendPicture(Duration time, BasePicture picture) throws IOException {
        guard.run(() -> stream.deliver(time, picture.width(), picture.height(), picture.bitDepth(), base -> {
            picture.luma().copyTo(base, 0);
            picture.cb().copyTo(base, 1);
            picture.cr().copyTo(base, 2);
        }));
    }

    /**
     * Says how the pictures sent from now on are tagged, for {@link HdrFrame#toSdrArgb} alone. The default is
     * limited-range BT.709.
     *
     * @param matrixCoefficients the code of ITU-T H.273, such as 1 for BT.709 or 6 for BT.601
     * @throws InvalidMediaException if that matrix is not supported
     */
    public void sendColourTags(int matrixCoefficients, boolean fullRange) throws IOException {
        guard.run(() -> stream.setTags(
                new ColourTags(ColourTags.UNSPECIFIED, ColourTags.UNSPECIFIED, matrixCoefficients, fullRange)));
    }

    /** Says that nothing more will be sent, so that the last frames can be received. */
    public void finish() throws IOException {
        guard.run(stream::finish);
    }

    /**
     * The next frame, or null if more must be sent first. Its time is the one that was sent, and its index counts from
     * the last {@link #reset}.
     *
     * @throws InvalidMediaException for a damaged frame, unless the settings conceal it and a sound payload has come
     *     before. The next call goes on to the frame after
     */
    public @Nullable HdrFrame receive() throws IOException {
        DecodedFrame frame =
                guard.call(() -> Optional.ofNullable(stream.poll())).orElse(null);
        return frame == null ? null : new HdrFrame(frame, stream.workers());
    }

    /** Forgets all that was sent, for a seek. The next access unit must be a keyframe. */
    public void reset() {
        try {
            guard.run(stream::reset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Frames that were received stay usable. A call that is running on another thread ends with an
     * {@link IllegalStateException}, as every later one does.
     */
    @Override
    public void close() throws IOException {
        guard.close();
    }
}
