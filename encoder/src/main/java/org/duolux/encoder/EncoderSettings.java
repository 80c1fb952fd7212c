package org.duolux.encoder;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.payload.MasterFormat;
import org.jspecify.annotations.Nullable;

/** How a {@link HdrWriter} encodes. Immutable, and checked when built. */
public final class EncoderSettings {
    private static final int MAX_CRF = 51;

    /** The clock of MPEG systems, on which the usual frame rates, or a mixture of them, are all close to whole. */
    private static final int USUAL_TIMESCALE = 90_000;

    private final Builder values;

    /** How much time to spend on making the file small. */
    public enum Preset {
        FAST,
        MEDIUM,
        SLOW
    }

    private EncoderSettings(Builder values) {
        this.values = values;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts from these settings. */
    public Builder toBuilder() {
        return values.copy();
    }

    public double crf() {
        return values.crf;
    }

    public Preset preset() {
        return values.preset;
    }

    public boolean tunePsnr() {
        return values.tunePsnr;
    }

    public int keyframeInterval() {
        return values.keyframeInterval;
    }

    public Rational frameRate() {
        return values.frameRate;
    }

    public int timescale() {
        int perFrame = values.frameRate.numerator();
        return values.timescale > 0 ? values.timescale : perFrame * Math.max(1, USUAL_TIMESCALE / perFrame);
    }

    public Rational pixelAspect() {
        return values.pixelAspect;
    }

    public Optional<Path> sdrGrade() {
        return Optional.ofNullable(values.sdrGrade);
    }

    public Optional<Path> audio() {
        return Optional.ofNullable(values.audio);
    }

    public Primaries masterPrimaries() {
        return values.masterPrimaries;
    }

    public double masterNitsPerUnit() {
        return values.masterNitsPerUnit;
    }

    public int threads() {
        return values.threads;
    }

    public boolean overwrite() {
        return values.overwrite;
    }

    /** Collects settings. Each method checks its own value, and throws {@link IllegalArgumentException}. */
    public static final class Builder implements Cloneable {
        private double crf = 18;
        private Preset preset = Preset.MEDIUM;
        private boolean tunePsnr;
        private int keyframeInterval = 250;
        private Rational frameRate = new Rational(24, 1);
        private int timescale;
        private Rational pixelAspect = Rational.ONE;
        private @Nullable Path sdrGrade;
        private @Nullable Path audio;
        private Primaries masterPrimaries = MasterFormat.DEFAULT.primaries();
        private double masterNitsPerUnit = MasterFormat.DEFAULT.nitsPerUnit();
        private int threads = Runtime.getRuntime().availableProcessors();
        private boolean overwrite;

        private Builder() {}

        /** The constant rate factor, from 0 to 51 as in x264; lower is better. The default is 18. */
        public Builder crf(double value) {
            require(value >= 0 && value <= MAX_CRF, "the rate factor must be from 0 to 51, not " + value);
            crf = value;
            return this;
        }

        /** The default is {@link Preset#MEDIUM}. */
        public Builder preset(Preset value) {
            preset = Objects.requireNonNull(value);
            return this;
        }

        /** Turns the psychovisual choices off, for measuring. The look of the base is unchanged. */
        public Builder tunePsnr(boolean value) {
            tunePsnr = value;
            return this;
        }

        /** The most frames from one keyframe to the next. The default is 250. */
        public Builder keyframeInterval(int frames) {
            require(frames >= 1, "the keyframe interval must be at least 1, not " + frames);
            keyframeInterval = frames;
            return this;
        }

        /** Frames a second; the nominal rate where frames have their own times. The default is 24. */
        public Builder frameRate(Rational value) {
            frameRate = Objects.requireNonNull(value);
            return this;
        }

        /** The ticks a second to which times are rounded. The default is a multiple of the frame rate near 90000. */
        public Builder timescale(int ticksPerSecond) {
            require(ticksPerSecond >= 1, "the timescale must be at least 1, not " + ticksPerSecond);
            timescale = ticksPerSecond;
            return this;
        }

        /** A pixel's width over its height. The default is 1. */
        public Builder pixelAspect(Rational value) {
            pixelAspect = Objects.requireNonNull(value);
            return this;
        }

        /** An SDR video, of the master's size and length, to be the base in place of a tone mapping. */
        public Builder sdrGrade(Path video) {
            sdrGrade = Objects.requireNonNull(video);
            return this;
        }

        /** A file whose sound tracks are copied, or converted to AAC where MP4 cannot hold them. */
        public Builder audio(Path file) {
            audio = Objects.requireNonNull(file);
            return this;
        }

        /** Records how the master's files held their light, so that a decoder can write the same numbers. */
        public Builder masterFormat(Primaries primaries, double nitsPerUnit) {
            require(
                    (float) nitsPerUnit > 0 && Float.isFinite((float) nitsPerUnit),
                    "the master's unit must be a positive luminance, not " + nitsPerUnit);
            masterPrimaries = Objects.requireNonNull(primaries);
            masterNitsPerUnit = nitsPerUnit;
            return this;
        }

        /** The default is the number of processors. */
        public Builder threads(int count) {
            require(count >= 1, "the thread count must be at least 1, not " + count);
            threads = count;
            return this;
        }

        /** Whether an existing file may be replaced. By default it may not. */
        public Builder overwrite(boolean value) {
            overwrite = value;
            return this;
        }

        public EncoderSettings build() {
            return new EncoderSettings(copy());
        }

        private Builder copy() {
            try {
                return (Builder) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }

        private static void require(boolean condition, String message) {
            if (!condition) {
                throw new IllegalArgumentException(message);
            }
        }
    }
}
