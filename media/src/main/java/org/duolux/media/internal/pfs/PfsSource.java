package org.duolux.media.internal.pfs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.OptionalLong;
import org.duolux.format.InvalidMediaException;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.media.internal.FrameRange;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.media.internal.image.still.BadImageException;
import org.duolux.media.internal.image.still.Interpretation;
import org.duolux.media.internal.image.still.Notices;
import org.duolux.media.internal.image.still.Raster;
import org.jspecify.annotations.Nullable;

/**
 * A pfs stream as a master. pfstools makes XYZ by taking any file's RGB as BT.709; that is undone here, so that the
 * user's primaries and transfer apply to the numbers of the original file.
 */
public final class PfsSource implements MasterSource {
    private static final Matrix3 XYZ_TO_RGB = Matrix3.rgbToXyz(Primaries.BT709).inverse();

    private final InputStream stream;
    private final String name;
    private final InputOptions options;
    private final Notices notices;
    private final Interpretation first;
    private final MasterInfo info;
    private final byte[] row;
    private @Nullable PfsHeader unreadHeader;
    private @Nullable Raster raster;
    private long nextFrame;

    private PfsSource(InputStream stream, String name, InputOptions options) throws IOException {
        this.stream = stream;
        this.name = name;
        this.options = options;
        PfsHeader header = PfsHeader.read(stream, options.limits());
        if (header == null) {
            throw new BadImageException("it is empty, not a pfs stream");
        }
        unreadHeader = header;
        first = Interpretation.of(header.tags(), options);
        FrameRange range = options.frames();
        OptionalLong count = range.last() == FrameRange.END
                ? OptionalLong.empty()
                : OptionalLong.of(range.countWithin(FrameRange.END));
        info = first.describe(name, header.width(), header.height(), count);
        row = new byte[header.width() * Float.BYTES];
        notices = new Notices(name, options.notices());
        notices.give(first);
    }

    /** Reads the first header. Closing the source closes {@code stream}. */
    public static PfsSource open(InputStream stream, String name, InputOptions options) throws IOException {
        try {
            return new PfsSource(new BufferedInputStream(stream), name, options);
        } catch (BadImageException e) {
            throw e.in(name);
        } catch (InvalidMediaException e) {
            throw new InvalidMediaException(name, e.reason());
        }
    }

    @Override
    public MasterInfo info() {
        return info;
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        for (; nextFrame <= options.frames().last(); nextFrame++) {
            LinearPicture picture;
            try {
                picture = readPicture();
            } catch (BadImageException e) {
                throw new InvalidMediaException(name, nextFrame, String.valueOf(e.getMessage()));
            } catch (InvalidMediaException e) {
                throw new InvalidMediaException(name, nextFrame, e.reason());
            }
            if (picture == null) {
                options.frames().checkWithin(name, nextFrame);
                return null;
            }
            if (nextFrame >= options.frames().first()) {
                return new MasterFrame(picture, first.timeOf(nextFrame++));
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    private @Nullable LinearPicture readPicture() throws IOException {
        PfsHeader header = unreadHeader != null ? unreadHeader : PfsHeader.read(stream, options.limits());
        unreadHeader = null;
        if (header == null) {
            return null;
        }
        BadImageException.requireSize(header.width(), header.height(), info.width(), info.height());
        if (raster == null) {
            raster = Raster.forReading(header.width(), header.height());
        }
        List<String> planes = header.isColour() ? PfsHeader.XYZ : List.of("Y");
        for (String channel : header.channels()) {
            readChannel(planes.contains(channel) ? raster.plane(planes.indexOf(channel)) : null);
        }
        Interpretation interpretation = Interpretation.of(header.tags(), options);
        notices.give(interpretation);
        if (!header.isColour()) {
            raster.spreadGrey();
        } else if (!Primaries.XYZ.equals(options.primaries())) {
            raster.transform(XYZ_TO_RGB);
        }
        return interpretation.coding().decode(raster);
    }

    /** @param plane null to skip the channel */
    private void readChannel(float @Nullable [] plane) throws IOException {
        FloatBuffer floats = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int y = 0; y < info.height(); y++) {
            BadImageException.require(stream.readNBytes(row, 0, row.length) == row.length, "it is cut off");
            if (plane != null) {
                floats.get(0, plane, y * info.width(), info.width());
            }
        }
    }
}
