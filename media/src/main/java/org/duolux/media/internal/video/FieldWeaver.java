package org.duolux.media.internal.video;

import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.jspecify.annotations.Nullable;

/** Joins each two pictures of a video that is coded as separate fields into one interlaced frame. */
public final class FieldWeaver extends VideoFilter {
    private final VideoProperties properties;
    private final YuvPicture picture;
    private final Scan scan;
    private final Consumer<String> notices;
    private long index;

    public FieldWeaver(VideoInput fields, Consumer<String> notices) {
        super(fields);
        VideoProperties field = fields.properties();
        Geometry half = field.geometry();
        Rational rate = field.frameRate();
        this.properties = field.withGeometry(new Geometry(half.width(), 2 * half.height(), half.chroma()))
                .withTiming(
                        new Rational(rate.numerator(), 2 * rate.denominator()),
                        field.timescale(),
                        OptionalLong.empty());
        this.picture = new YuvPicture(properties.geometry(), field.bitDepth());
        this.scan = fields.scan() == Scan.TOP_FIELD ? Scan.TOP_FIRST : Scan.BOTTOM_FIRST;
        this.notices = notices;
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public Scan scan() {
        return scan;
    }

    @Override
    public @Nullable Frame read() throws IOException {
        Frame first = source.read();
        if (first == null) {
            return null;
        }
        int parity = scan == Scan.TOP_FIRST ? 0 : 1;
        picture.setTags(first.picture().tags());
        weave(first.picture(), parity);
        weave(first.picture(), 1 - parity);
        Frame second = source.read();
        if (first.scan() != source.scan() || (second != null && second.scan() == first.scan())) {
            throw new InvalidMediaException(properties.name(), index, "its fields do not come in pairs");
        }
        if (second == null) {
            notices.accept(properties.name() + ": its last frame has only one field, which is doubled");
        } else {
            weave(second.picture(), 1 - parity);
        }
        index++;
        return new Frame(picture, first.time(), scan);
    }

    private void weave(YuvPicture field, int parity) {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int bytes = field.geometry().width(plane) * field.bytesPerSample();
            for (int y = parity; y < picture.geometry().height(plane); y += 2) {
                System.arraycopy(field.plane(plane), y / 2 * bytes, picture.plane(plane), y * bytes, bytes);
            }
        }
    }

    @Override
    public long position() {
        return index;
    }

    @Override
    public boolean skipTowards(Path file, long frame) {
        return true;
    }
}
