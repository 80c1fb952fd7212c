package org.duolux.media.internal;

import java.util.function.Supplier;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;

/** A picture whose rows are made as they are read. */
public record RowPicture(int width, int height, Primaries primaries, Supplier<LinearPicture.RowReader> readers)
        implements LinearPicture {
    @Override
    public LinearPicture.RowReader rows() {
        return readers.get();
    }
}
