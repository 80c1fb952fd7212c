package org.duolux.media;

import java.io.Serial;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Frames to be read, and what is known of them besides their files' own tags. Immutable: each method that takes a
 * value gives a changed copy, or throws {@link IllegalArgumentException}.
 */
public final class Master implements Serializable {
    /** The name that stands for pfs or Y4M on standard input. */
    public static final String STANDARD_INPUT = "-";

    private static final long serialVersionUID = 1L;

    private final Values values;

    /** How a video's three planes make R'G'B'. */
    public enum Matrix {
        BT2020,
        BT709,
        BT601,
        /** The planes are G', B' and R' already. */
        RGB
    }

    /** Which codes are black and white. */
    public enum Range {
        /** 64 and 940 at 10 bits. */
        LIMITED,
        FULL
    }

    /** What is done with frames that are marked as interlaced. */
    public enum Deinterlace {
        /** Each becomes one progressive frame. */
        AUTO,
        /** Each field becomes a frame, so the rate doubles. */
        FIELDS,
        /** They are taken as they are. */
        OFF
    }

    /** A picture's size in pixels. A side of -1 follows from the other and the shape; -2 does so in even numbers. */
    public record Size(int width, int height) implements Serializable {
        public Size {
            if (width == 0 || height == 0 || Math.min(width, height) < -2 || Math.max(width, height) < 0) {
                throw new IllegalArgumentException(
                        "a size must be positive, though one side may be -1 or -2, and not " + width + "x" + height);
            }
        }

        @Override
        public String toString() {
            return width + "x" + height;
        }
    }

    /** A part of a picture as it is shown, in pixels from the top left. */
    public record Region(int width, int height, int left, int top) implements Serializable {
        public Region {
            if (width < 1 || height < 1 || left < 0 || top < 0) {
                throw new IllegalArgumentException("a crop needs a positive size and a corner that is not negative");
            }
        }

        @Override
        public String toString() {
            return width + ":" + height + ":" + left + ":" + top;
        }
    }

    private static final class Values extends Fields<Values> {
        private static final long serialVersionUID = 1L;

        String name = STANDARD_INPUT;

        @Nullable
        Double nits;

        @Nullable
        Primaries primaries;

        @Nullable
        TransferFunction transfer;

        @Nullable
        Rational frameRate;

        @Nullable
        String layer;

        @Nullable
        Matrix matrix;

        @Nullable
        Range range;

        @Nullable
        Deinterlace deinterlace;

        @Nullable
        Region crop;

        @Nullable
        Size size;

        @Nullable
        String start;

        @Nullable
        String end;

        @Nullable
        String raw;

        long firstFrame;
        long lastFrame = Long.MAX_VALUE;
    }

    private Master(Values values) {
        this.values = values;
    }

    /** A video, a Duolux file, a still, a folder of stills, or a pattern such as {@code f.####.exr}. */
    public static Master of(Path path) {
        return of(path.toString());
    }

    /** The same, or {@link #STANDARD_INPUT}. */
    public static Master of(String name) {
        return new Master(new Values().with(v -> v.name = Objects.requireNonNull(name)));
    }

    public String name() {
        return values.name;
    }

    /** The cd/m² that 1.0 stands for in linear files. The default is what the file states, or else 100. */
    public Master nits(double perUnit) {
        checkNits(perUnit);
        return new Master(values.with(v -> v.nits = perUnit));
    }

    public Optional<Double> nits() {
        return Optional.ofNullable(values.nits);
    }

    /** In place of the file's tag. */
    public Master primaries(Primaries value) {
        return new Master(values.with(v -> v.primaries = Objects.requireNonNull(value)));
    }

    public Optional<Primaries> primaries() {
        return Optional.ofNullable(values.primaries);
    }

    /** In place of the file's tag. */
    public Master transfer(TransferFunction value) {
        return new Master(values.with(v -> v.transfer = Objects.requireNonNull(value)));
    }

    public Optional<TransferFunction> transfer() {
        return Optional.ofNullable(values.transfer);
    }

    /** In place of a video's tag. */
    public Master matrix(Matrix value) {
        return new Master(values.with(v -> v.matrix = Objects.requireNonNull(value)));
    }

    public Optional<Matrix> matrix() {
        return Optional.ofNullable(values.matrix);
    }

    /** In place of the file's tag. */
    public Master range(Range value) {
        return new Master(values.with(v -> v.range = Objects.requireNonNull(value)));
    }

    public Optional<Range> range() {
        return Optional.ofNullable(values.range);
    }

    /** The default is {@link Deinterlace#AUTO}. */
    public Master deinterlace(Deinterlace value) {
        return new Master(values.with(v -> v.deinterlace = Objects.requireNonNull(value)));
    }

    public Optional<Deinterlace> deinterlace() {
        return Optional.ofNullable(values.deinterlace);
    }

    /** Frames a second. The default is what the file states, or else 24. */
    public Master frameRate(Rational value) {
        return new Master(values.with(v -> v.frameRate = Objects.requireNonNull(value)));
    }

    public Optional<Rational> frameRate() {
        return Optional.ofNullable(values.frameRate);
    }

    /** The layer or part of an EXR file. */
    public Master layer(String name) {
        return new Master(values.with(v -> v.layer = Objects.requireNonNull(name)));
    }

    public Optional<String> layer() {
        return Optional.ofNullable(values.layer);
    }

    /** Only these frames, both included and counted from 0. A {@code last} of {@link Long#MAX_VALUE} is the end. */
    public Master frames(long first, long last) {
        if (first < 0 || last < first) {
            throw new IllegalArgumentException("the frame range " + first + ":" + last + " is empty");
        }
        return new Master(values.with(v -> {
            v.firstFrame = first;
            v.lastFrame = last;
        }));
    }

    public long firstFrame() {
        return values.firstFrame;
    }

    public long lastFrame() {
        return values.lastFrame;
    }

    /**
     * Starts with the frame that is on show at this time: seconds ({@code 12.5}), {@code m:s} or {@code h:m:s} after
     * the first frame, or a timecode ({@code 01:00:02:12}, with {@code ;} before the frames for drop-frame). A job
     * refuses any other text.
     */
    public Master start(String time) {
        return new Master(values.with(v -> v.start = Objects.requireNonNull(time)));
    }

    public Optional<String> start() {
        return Optional.ofNullable(values.start);
    }

    /** Ends with the last frame that starts before this time, which is written as for {@link #start(String)}. */
    public Master end(String time) {
        return new Master(values.with(v -> v.end = Objects.requireNonNull(time)));
    }

    public Optional<String> end() {
        return Optional.ofNullable(values.end);
    }

    /** Only this part of each frame. */
    public Master crop(Region part) {
        return new Master(values.with(v -> v.crop = Objects.requireNonNull(part)));
    }

    public Optional<Region> crop() {
        return Optional.ofNullable(values.crop);
    }

    /** Scales each frame in linear light, after any crop. */
    public Master size(Size value) {
        return new Master(values.with(v -> v.size = Objects.requireNonNull(value)));
    }

    public Optional<Size> size() {
        return Optional.ofNullable(values.size);
    }

    /** The size and the pixel format of a {@code .yuv} file, such as {@code 1920x1080:yuv420p10le}. */
    public Master raw(String layout) {
        return new Master(values.with(v -> v.raw = Objects.requireNonNull(layout)));
    }

    public Optional<String> raw() {
        return Optional.ofNullable(values.raw);
    }

    static void checkNits(double perUnit) {
        if (!((float) perUnit >= Float.MIN_NORMAL && Float.isFinite((float) perUnit))) {
            throw new IllegalArgumentException("--nits must be a positive number, not " + perUnit);
        }
    }

    /** Another process has another working folder. */
    @Serial
    private Object writeReplace() {
        return name().equals(STANDARD_INPUT)
                ? this
                : new Master(values.with(
                        v -> v.name = Path.of(v.name).toAbsolutePath().toString()));
    }
}
