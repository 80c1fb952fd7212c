package org.duolux.media.internal;

import java.math.BigInteger;
import java.util.Objects;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.media.Master;

/**
 * How pictures are cropped and scaled.
 *
 * @param source their size as they come
 * @param size their size in the end, with both sides stated
 */
public record Window(Master.Size source, Master.Region crop, Master.Size size) {
    /** The window that changes nothing. */
    public static Window whole(int width, int height) {
        var size = new Master.Size(width, height);
        return new Window(size, new Master.Region(width, height, 0, 0), size);
    }

    /** What the options ask of a master's frames. */
    public static Window of(MasterInfo master, InputOptions options) throws InvalidMediaException {
        var source = new Master.Size(master.width(), master.height());
        Master.Region crop =
                Objects.requireNonNullElse(options.selection().crop(), whole(master.width(), master.height()).crop);
        if (crop.width() > master.width() - crop.left() || crop.height() > master.height() - crop.top()) {
            throw new InvalidMediaException(master.name(), "--crop " + crop + " does not fit its size of " + source);
        }
        var cropped = new Window(source, crop, new Master.Size(crop.width(), crop.height()));
        Master.Size wanted = options.selection().size();
        Window window = wanted == null ? cropped : cropped.scaledTo(wanted);
        options.limits().checkSize(master.name(), window.size.width(), window.size.height());
        return window;
    }

    /** The same part at another size, of which one side may be left to the shape. */
    public Window scaledTo(Master.Size wanted) {
        return new Window(
                source,
                crop,
                new Master.Size(
                        side(wanted.width(), (double) wanted.height() * crop.width() / crop.height()),
                        side(wanted.height(), (double) wanted.width() * crop.height() / crop.width())));
    }

    private static int side(int wanted, double exact) {
        return wanted > 0 ? wanted : (int) Math.min(Math.max(Math.round(exact / -wanted), 1) * -wanted, 1 << 30);
    }

    public boolean changesNothing() {
        return equals(whole(source.width(), source.height()));
    }

    /** The pixel aspect that keeps the picture's shape. A side that is only rounded, as in 854x480, keeps its own. */
    public Rational pixelAspect(Rational before) {
        long wider = (long) crop.width() * size.height();
        long taller = (long) crop.height() * size.width();
        if (Math.abs(wider - taller) <= Math.max(crop.width(), crop.height())) {
            return before;
        }
        BigInteger across = BigInteger.valueOf(wider).multiply(BigInteger.valueOf(before.numerator()));
        BigInteger down = BigInteger.valueOf(taller).multiply(BigInteger.valueOf(before.denominator()));
        BigInteger common = across.gcd(down);
        // A video's header holds 16 bits of each term.
        int excess = Math.max(across.max(down).divide(common).bitLength() - Short.SIZE, 0);
        return new Rational(
                Math.max(across.divide(common).shiftRight(excess).intValue(), 1),
                Math.max(down.divide(common).shiftRight(excess).intValue(), 1));
    }

    /** The same window on pictures as they are stored, where this one is on them as they are shown. */
    public Window stored(Orientation orientation) {
        Orientation back = orientation.inverse();
        int left = back.mirrorX() ? source.width() - crop.left() - crop.width() : crop.left();
        int top = back.mirrorY() ? source.height() - crop.top() - crop.height() : crop.top();
        return back.transpose()
                ? new Window(turned(source), new Master.Region(crop.height(), crop.width(), top, left), turned(size))
                : new Window(source, new Master.Region(crop.width(), crop.height(), left, top), size);
    }

    private static Master.Size turned(Master.Size size) {
        return new Master.Size(/* width= */ size.height(), /* height= */ size.width());
    }
}
