package org.duolux.format.internal.prediction;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.FilterWindow;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.RowBuffers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.RowCache;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * What takes the coding noise and the rounding out of a base before it is stretched to HDR. Each list has one entry for
 * each plane.
 *
 * @param filters those of version 1, which serve the planes whose classed filter is off
 */
public record Restoration(List<RestorationFilter> filters, List<ClassedFilter> classed, List<Debanding> debanding) {
    public static final Restoration NONE = new Restoration(
            Collections.nCopies(Geometry.PLANES, RestorationFilter.NONE),
            ClassedFilter.OFF,
            Collections.nCopies(Geometry.PLANES, Debanding.NONE));

    private static final RowBuffers ROWS = new RowBuffers();

    public Restoration withFilters(List<RestorationFilter> value) {
        return new Restoration(value, classed, debanding);
    }

    public Restoration withClassed(List<ClassedFilter> value) {
        return new Restoration(filters, value, debanding);
    }

    public Restoration withDebanding(List<Debanding> value) {
        return new Restoration(filters, classed, value);
    }

    /** Whether it draws on the pictures before and after. */
    public boolean followsMotion() {
        return classed.stream().anyMatch(ClassedFilter::followsMotion);
    }

    /** Fills the rows of each plane that go with luma's {@code top} to {@code bottom}, at 12 bits, before debanding. */
    public void filter(YuvPicture base, Neighbours neighbours, int top, int bottom, IntFunction<short[]> out) {
        Geometry geometry = base.geometry();
        var window = new FilterWindow(base, neighbours);
        IntFunction<short[]> memory = ROWS.series();
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            int width = geometry.width(plane);
            RowCache rows = filtered(base, window, plane, new RowCache.Shape(width, geometry.height(plane), memory), 1);
            for (int y = geometry.row(plane, top); y < geometry.row(plane, bottom); y++) {
                System.arraycopy(rows.row(y), 0, out.apply(plane), y * width, width);
            }
        }
    }

    /** A plane's rows at 12 bits, filtered and debanded, of which {@code span} can be had at once. */
    IntFunction<short[]> rows(YuvPicture base, FilterWindow window, int plane, RowCache.Shape shape, int span) {
        Debanding smoothing = debanding.get(plane);
        RowCache filtered = filtered(base, window, plane, shape, smoothing.levels() > 0 ? Debanding.FIRST_SPAN : span);
        return smoothing.rows(filtered::row, shape, span);
    }

    private RowCache filtered(YuvPicture base, FilterWindow window, int plane, RowCache.Shape shape, int span) {
        ClassedFilter filter = classed.get(plane);
        return new RowCache(shape, span, 1, FilterWindow.BAND, (top, out) -> {
            if (filter.threshold() > 0) {
                window.apply(plane, filter, top, out);
            } else {
                filters.get(plane).apply(base, plane, top, Math.min(top + FilterWindow.BAND, shape.height()), out::row);
            }
        });
    }
}
