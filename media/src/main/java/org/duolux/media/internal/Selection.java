package org.duolux.media.internal;

import org.duolux.media.Master;
import org.jspecify.annotations.Nullable;

/** The part of a master that the user wants, in space and in time, and at what size. A null takes it as it is. */
public record Selection(
        Master.@Nullable Region crop,
        Master.@Nullable Size size,
        @Nullable TimePosition start,
        @Nullable TimePosition end) {
    public static final Selection WHOLE = new Selection(null, null, null, null);

    /** @throws UsageException if a time cannot be read, or names an end that the frame range names too */
    static Selection of(Master master) {
        if (master.start().isPresent() && master.firstFrame() > 0) {
            throw new UsageException("--start and --frames both name the first frame; give one, or --frames :LAST");
        }
        if (master.end().isPresent() && master.lastFrame() != FrameRange.END) {
            throw new UsageException("--end and --frames both name the last frame; give one, or --frames FIRST:");
        }
        return UsageException.checking(() -> new Selection(
                master.crop().orElse(null),
                master.size().orElse(null),
                master.start().map(TimePosition::parse).orElse(null),
                master.end().map(TimePosition::parse).orElse(null)));
    }

    public boolean isTimed() {
        return start != null || end != null;
    }

    public Selection untimed() {
        return new Selection(crop, size, null, null);
    }

    public Selection withSize(Master.Size value) {
        return new Selection(crop, value, start, end);
    }
}
