package org.duolux.decoder;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.duolux.decoder.internal.DecodedFrame;
import org.duolux.decoder.internal.SdrPixels;
import org.duolux.decoder.internal.StreamSurvey;
import org.duolux.decoder.internal.display.Textures;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Aces;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.PictureTurner;
import org.duolux.format.internal.support.frame.PlanarFloats;

/**
 * One decoded frame. It stays valid until it is closed. Closing is optional: it lets the reader reuse the frame's
 * memory, so that playback allocates none.
 *
 * <p>The HDR picture is rebuilt when it is first asked for, by the thread that asks and the reader's own. The methods
 * that fill a buffer do that on the way, where they can, at each call. {@link #plane} and the rows of {@link #linear}
 * do it once and keep the planes, and later calls of any method then start from those.
 */
public final class HdrFrame implements AutoCloseable {

    private final DecodedFrame frame;
    private final SequenceHeader sequence;
    private final Workers workers;
    private final AtomicBoolean closed = new AtomicBoolean();

    HdrFrame(DecodedFrame frame, Workers workers) {
        this.frame = frame;
        this.sequence = frame.parameters().sequence();
        this.workers = workers;
    }

    /** The planes that the format defines bit for bit, each of 12-bit codes. */
    public enum Component {
        /** JND luma. */
        LUMA,
        /** CIE u' times 6560. */
        U,
        /** CIE v' times 6560. */
        V
    }

    /** The frame's number, from 0. */
    public long index() {
        return frame.index();
    }

    /** When to show it, counted from the first frame. */
    public Duration time() {
        return frame.time();
    }

    public int width() {
        return sequence.shownWidth();
    }

    public int height() {
        return sequence.shownHeight();
    }

    /** Whether decoding can start at this frame. */
    public boolean isKeyframe() {
        return frame.key();
    }

    /** 2 where the frame has an SDR picture for viewing, and 1 where it has not. */
    public int layers() {
        return sequence.layers();
    }

    /** How {@link #plane} must be turned to be upright. Every other output is upright already. */
    public Rotation rotation() {
        return Rotation.of(sequence.orientation());
    }

    /** Where the chroma samples of {@link #plane} lie. */
    public ChromaSiting chromaSiting() {
        return ChromaSiting.of(sequence.chroma());
    }

    /** The master's luminance, if the file states it. It is sent again only when it moves, so it is approximate. */
    public Optional<Luminance> luminance() {
        return Luminance.of(StreamSurvey.Light.of(frame.parameters()));
    }

    /** What is wrong, if this frame is only an estimate. See {@link ReaderSettings#withConcealment}. */
    public Optional<String> damage() {
        return Optional.ofNullable(frame.fault());
    }

    /** The HDR picture, upright, in cd/m². It is converted as its rows are read, and is valid while this frame is. */
    public LinearPicture linear(Primaries primaries) {
        // Only a master that was adapted from this very white is adapted back, since a program's own frames never are.
        Primaries master = opened().parameters().master().primaries();
        boolean adapted = !Aces.named(master).equals(master);
        return new PictureTurner(sequence.orientation(), workers)
                .turn(opened().stored(adapted ? Aces.adapted(primaries) : primaries));
    }

    /** Fills {@code planes} with the whole red plane, then the green and the blue, in cd/m². */
    public void toLinearRgb(Primaries primaries, float[] planes) {
        toLinearRgb(primaries, FloatBuffer.wrap(planes));
    }

    /** The same, from the buffer's position, which does not move. A direct buffer can go straight to a graphics API. */
    public void toLinearRgb(Primaries primaries, FloatBuffer planes) {
        fill(planes, linear(primaries));
    }

    /** Fills {@code planes} in the same way with the signal for a display: PQ, HLG or light, fitted to its peak. */
    public void toRgb(Display display, FloatBuffer planes) {
        fill(planes, display.signalOf(this));
    }

    /**
     * Fills {@code pixels}, from its position, with a display's signal as red, green, blue and an alpha of 1. Each is a
     * little-endian half float, as in an RGBA16F texture. Light is clipped at 65504 cd/m², the largest half float.
     *
     * @param rowStride the bytes from one row to the next, at least 8 times the width
     * @throws IllegalArgumentException if the stride or the buffer is too small
     */
    public void toRgbaHalf(Display display, ByteBuffer pixels, int rowStride) {
        Textures.storeRgbaHalf(display.signalOf(this), pixels, rowStride, workers);
    }

    /**
     * Fills two planes, from their positions, with a PQ or HLG display's signal as P010: limited-range BT.2020 Y'CbCr,
     * 4:2:0 with the chroma sited left, and ten bits at the top of each little-endian word. An odd width or height is
     * made even by repeating the edge.
     *
     * @param chroma takes Cb and Cr by turns, in half as many rows
     * @param rowStride the bytes from one row to the next in both planes, at least twice the even width
     * @throws IllegalArgumentException for a linear display, or if the stride or a buffer is too small
     */
    public void toP010(Display display, ByteBuffer luma, ByteBuffer chroma, int rowStride) {
        if (!display.transfer().isAbsolute()) {
            throw new IllegalArgumentException("P010 needs a PQ or HLG display, not a linear one");
        }
        Textures.storeP010(display.lightOf(this), display.transfer(), luma, chroma, rowStride, workers);
    }

    private void fill(FloatBuffer planes, LinearPicture picture) {
        int pixels = width() * height();
        if (planes.remaining() < 3L * pixels) {
            throw new IllegalArgumentException(
                    "the buffer has room for " + planes.remaining() + " floats, not " + 3L * pixels);
        }

        PlanarFloats.store(picture, planes, workers);
    }

    /**
     * Fills {@code pixels} with the SDR picture that any player shows, upright, as opaque 8-bit ARGB. The
     * video's own matrix and range are used, and limited-range BT.709 where it states none.
     *
     * @throws IllegalStateException for a one-layer file, which has no such picture, or for a matrix other
     *     than BT.709, BT.601, BT.2020 and RGB
     */
    public void toSdrArgb(int[] pixels) {
        if (sequence.layers() < 2) {
            throw new IllegalStateException("a one-layer file has no SDR picture");
        }
        if (pixels.length < width() * height()) {
            throw new IllegalArgumentException(
                    "the array has room for " + pixels.length + " pixels, not " + width() * height());
        }
        SdrPixels.write(opened().base(), sequence, pixels, workers);
    }

    /** A read-only view of a plane, row by row, as it is stored: with any padding, and before any rotation. */
    public ShortBuffer plane(Component component) {
        return ShortBuffer.wrap(opened().luv().plane(number(component))).asReadOnlyBuffer();
    }

    /** The number of samples in a row of {@link #plane}. */
    public int planeWidth(Component component) {
        return frame.picture().geometry().width(number(component));
    }

    /** The luminance in cd/m² that a code of the luma plane stands for. */
    public double luminanceNits(int lumaCode) {
        return sequence.lumaFit().decode(lumaCode);
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            frame.release().run();
        }
    }

    private static int number(Component component) {
        return switch (component) {
            case LUMA -> 0;
            case U -> 1;
            case V -> 2;
        };
    }

    private DecodedFrame opened() {
        if (closed.get()) {
            throw new IllegalStateException("the frame is closed");
        }
        return frame;
    }
}
