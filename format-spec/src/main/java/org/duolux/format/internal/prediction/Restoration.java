package org.duolux.format.internal.prediction;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.FilterWindow;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.frame.Geometry;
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
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            if (classed.get(plane).threshold() == 0) {
                filters.get(plane)
                        .apply(base, plane, geometry.row(plane, top), geometry.row(plane, bottom), out.apply(plane));
            }
        }
        boolean anyClassed = classed.stream().anyMatch(filter -> filter.threshold() > 0);
        for (int y = top; y < bottom && anyClassed; y += FilterWindow.ROWS) {
            var window = new FilterWindow(base, neighbours, y, Math.min(y + FilterWindow.ROWS, bottom));
            for (int plane = 0; plane < Geometry.PLANES; plane++) {
                if (classed.get(plane).threshold() > 0) {
                    window.apply(plane, classed.get(plane), out.apply(plane));
                }
            }
        }
    }
}
