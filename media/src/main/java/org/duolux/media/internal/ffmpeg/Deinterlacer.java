package org.duolux.media.internal.ffmpeg;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.duolux.decoder.internal.engine.Ticks;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.ColourTags;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.PicturePool;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.media.internal.video.VideoFilter;
import org.duolux.media.internal.video.VideoInput;
import org.duolux.media.internal.video.VideoProperties;
import org.jspecify.annotations.Nullable;

/** Makes progressive frames of those that are marked as interlaced, with libavfilter's bwdif. */
public final class Deinterlacer extends VideoFilter {
    private final VideoProperties properties;
    private final boolean doubles;
    private final Consumer<String> notices;
    private final PicturePool pool = new PicturePool();

    /** The frames that the filter holds, by the numbers that they were given as time stamps. */
    private final NavigableMap<Long, Held> held = new TreeMap<>();

    private @Nullable FilterGraph filter;
    private @Nullable YuvPicture shown;
    private long sent;
    private long given;
    private boolean ended;

    private record Held(Duration time, ColourTags tags) {}

    /** @param everyField whether each field becomes a frame, if the first frame is interlaced */
    public Deinterlacer(VideoInput source, boolean everyField, Consumer<String> notices) {
        super(source);
        VideoProperties woven = source.properties();
        Rational rate = woven.frameRate();
        this.doubles = everyField && source.scan() != Scan.PROGRESSIVE;
        this.notices = notices;
        this.properties = doubles
                ? woven.withTiming(
                        new Rational(2 * rate.numerator(), rate.denominator()),
                        2 * woven.timescale(),
                        OptionalLong.empty())
                : woven;
        if (source.scan() != Scan.PROGRESSIVE) {
            announce(0);
        }
    }

    private void announce(long frame) {
        notices.accept(properties.name() + ": " + (frame == 0 ? "it" : "from frame " + frame + " it")
                + " is interlaced; making a progressive frame of each " + (doubles ? "field" : "pair of fields")
                + " (see --deinterlace)");
    }

    @Override
    public VideoProperties properties() {
        return properties;
    }

    @Override
    public @Nullable Frame read() throws IOException {
        if (filter == null) {
            Frame frame = source.read();
            if (frame == null || frame.scan() == Scan.PROGRESSIVE) {
                return frame;
            }
            given = source.position() - 1;
            if (source.scan() == Scan.PROGRESSIVE) {
                announce(given);
            }
            Geometry size = properties.geometry();
            filter = new FilterGraph(
                    size.width(),
                    size.height(),
                    FrameCopier.pixelFormat(size.chroma(), properties.bitDepth()),
                    "bwdif",
                    "deint=interlaced:mode=send_" + (doubles ? "field" : "frame"));
            send(filter, frame);
        }
        while (!filter.receive()) {
            if (ended) {
                return null;
            }
            send(filter, source.read());
        }
        return take(filter);
    }

    private void send(FilterGraph graph, @Nullable Frame frame) throws IOException {
        if (frame == null) {
            ended = true;
            graph.finish();
            return;
        }
        held.put(sent, new Held(frame.time(), frame.picture().tags()));
        int order = frame.scan() == Scan.TOP_FIRST ? AVFrame.AV_FRAME_FLAG_TOP_FIELD_FIRST : 0;
        graph.send(
                frame.picture(),
                sent++,
                frame.scan() == Scan.PROGRESSIVE ? 0 : AVFrame.AV_FRAME_FLAG_INTERLACED | order);
    }

    private Frame take(FilterGraph graph) {
        long halves = Math.round(2 * graph.time());
        held.headMap(halves / 2).clear();
        Held own = Objects.requireNonNull(held.get(halves / 2));
        Held next = held.get(halves / 2 + 1);
        Duration field = next == null
                ? Ticks.toDuration(1, properties.frameRate().reciprocal())
                : next.time.minus(own.time).dividedBy(2);
        if (shown != null) {
            pool.give(shown);
        }
        shown = graph.copyTo(pool.take(properties.geometry(), properties.bitDepth()));
        shown.setTags(own.tags);
        given++;
        return new Frame(shown, own.time.plus(field.multipliedBy(halves % 2)));
    }

    @Override
    public long position() {
        return filter == null ? source.position() : given;
    }

    /** The filter needs the frame before, so interlaced video is read from its start. */
    @Override
    public boolean skipTowards(Path file, long frame) throws IOException {
        return source.scan() != Scan.PROGRESSIVE || source.skipTowards(file, frame);
    }

    @Override
    public void close() throws IOException {
        if (filter != null) {
            filter.close();
        }
        super.close();
    }
}
