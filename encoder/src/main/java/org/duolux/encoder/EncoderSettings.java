package org.duolux.encoder;

import static org.duolux.encoder.SettingValues.require;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.duolux.format.Limits;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.tone.Look;

/** How to encode. Immutable, and checked when built. It can be serialised if any tone operator's factory can. */
public final class EncoderSettings extends SettingGetters {
    private static final long serialVersionUID = 1L;
    private static final int MAX_CRF = 51;

    /** How much time to spend on making the file small. */
    public enum Preset {
        FAST,
        MEDIUM,
        SLOW
    }

    /** The codec of the base. */
    public enum Codec {
        H264,
        HEVC,
        AV1
    }

    /** How a one-layer file codes luminance. Decoders need not know which was used. */
    public enum LumaCurve {
        /** Even in PU21 units up to 10000 cd/m², and coarser above. */
        PU21,
        /** The format's own JND luma, unchanged. */
        JND,
        /** JND luma fitted to the CIE threshold curve, which is coarse below 1 cd/m². */
        JND_CIE,
        /** SMPTE ST 2084. It clips at 10000 cd/m². */
        PQ,
        /** The fourth root. It clips at 10000 cd/m². */
        PTF4,
        /** The logarithm, stretched over the range of each shot. */
        ADAPTIVE_LOG
    }

    /** How the HDR data of a two-layer file is made. */
    public enum Method {
        DEFAULT,
        /** The scheme of Mantiuk et al. 2006, for comparison. Its files are larger. */
        PUBLISHED
    }

    /** Renders the SDR picture of one video, frame by frame. */
    @FunctionalInterface
    public interface ToneOperator {
        /** Gives linear BT.709 light of the master's size, where 1 is white. {@code cut} marks each shot's start. */
        LinearPicture map(LinearPicture master, boolean cut);
    }

    private EncoderSettings(SettingValues values) {
        super(values);
    }

    public static Builder builder() {
        return new Builder(new SettingValues());
    }

    /** A builder that starts from these settings. */
    public Builder toBuilder() {
        return new Builder(values.copy());
    }

    /** Collects settings. Each method checks its own value, and throws {@link IllegalArgumentException}. */
    public static final class Builder implements Cloneable, Serializable {
        private static final long serialVersionUID = 1L;

        private final SettingValues values;

        private Builder(SettingValues values) {
            this.values = values;
        }

        /** The constant rate factor, from 0 to 51 as in x264; lower is better. The default is 18. */
        public Builder crf(double value) {
            require(value >= 0 && value <= MAX_CRF, "the rate factor must be from 0 to 51, not " + value);
            values.crf = value;
            values.bitrate = 0;
            return this;
        }

        /** An average rate for the video with all its layers, in place of a rate factor. A writer has only one pass. */
        public Builder bitrate(long bitsPerSecond) {
            require(bitsPerSecond >= 1, "the bit rate must be positive, not " + bitsPerSecond);
            values.bitrate = bitsPerSecond;
            return this;
        }

        /** The rate at which a player's buffer fills. The video with all its layers never empties that buffer. */
        public Builder maxRate(long bitsPerSecond) {
            require(bitsPerSecond >= 1, "the peak rate must be positive, not " + bitsPerSecond);
            values.maxRate = bitsPerSecond;
            return this;
        }

        /** The size of that buffer. The default is a second at the peak rate, or else what the level allows. */
        public Builder bufferSize(long bits) {
            require(bits >= 1, "the buffer size must be positive, not " + bits);
            values.bufferSize = bits;
            return this;
        }

        /** The level of the codec that the file states and keeps to, such as 4.1. By default it has the lowest. */
        public Builder level(String name) {
            values.level = Objects.requireNonNull(name);
            return this;
        }

        /** Puts a keyframe at the first frame on or after each multiple of this time, and none at cuts. */
        public Builder segment(Duration length) {
            require(length.compareTo(Duration.ZERO) > 0, "a segment must have a positive length");
            values.segment = length;
            return this;
        }

        /** The default is H.264 for two layers and HEVC for one. */
        public Builder codec(Codec value) {
            values.codec = Objects.requireNonNull(value);
            return this;
        }

        /** 8 or 10 bits for the base of two layers; 10 needs HEVC or AV1. The default is 8, and 10 for AV1. */
        public Builder depth(int bits) {
            require(bits == 8 || bits == 10, "the base can have 8 or 10 bits, not " + bits);
            values.depth = bits;
            return this;
        }

        /** 2, the default, for a file that plays as SDR; 1 for a smaller one that only Duolux can show. */
        public Builder layers(int count) {
            require(count == 1 || count == 2, "there can be 1 or 2 layers, not " + count);
            values.layers = count;
            return this;
        }

        /** Whether a one-layer file has 4:4:4 chroma. The default is 4:2:0. */
        public Builder fullChroma(boolean value) {
            values.fullChroma = value;
            return this;
        }

        /** For one layer. The default is {@link LumaCurve#PU21}. */
        public Builder lumaCurve(LumaCurve value) {
            values.lumaCurve = Objects.requireNonNull(value);
            return this;
        }

        public Builder method(Method value) {
            values.method = Objects.requireNonNull(value);
            return this;
        }

        /** The default is {@link Restoration#SPATIAL}, and {@link Restoration#MOTION} at the slow preset. */
        public Builder restoration(Restoration value) {
            values.restoration = Objects.requireNonNull(value);
            return this;
        }

        /** Keeps luma within this many codes of the master's, and chroma within four times as many. 0 is lossless. */
        public Builder maxError(int codes) {
            require(codes >= 0, "the largest error cannot be " + codes);
            values.maxError = codes;
            return this;
        }

        /** The δ of motion-guided quantization, in 8-bit codes. It may be infinite; 0, the default, is off. */
        public Builder motionGuidance(double delta) {
            require(delta >= 0, "the delta of motion-guided quantization cannot be " + delta);
            values.motionGuidance = delta;
            return this;
        }

        /** The strength of the invisible-noise filter on the residual: 1 is as published; 0, the default, is off. */
        public Builder noiseFilter(double strength) {
            require(strength >= 0 && Double.isFinite(strength), "the noise filter's strength cannot be " + strength);
            values.noiseFilter = strength;
            return this;
        }

        /** The default is {@link Preset#MEDIUM}. */
        public Builder preset(Preset value) {
            values.preset = Objects.requireNonNull(value);
            return this;
        }

        /** Turns the psychovisual choices off, for measuring. The look of the base is unchanged. */
        public Builder tunePsnr(boolean value) {
            values.tunePsnr = value;
            return this;
        }

        /** The most frames from one keyframe to the next. The default is 250. */
        public Builder keyframeInterval(int frames) {
            require(frames >= 1, "the keyframe interval must be at least 1, not " + frames);
            values.keyframeInterval = frames;
            return this;
        }

        /** Frames a second; the nominal rate where frames have their own times. The default is 24. */
        public Builder frameRate(Rational value) {
            values.frameRate = Objects.requireNonNull(value);
            return this;
        }

        /** The ticks a second to which times are rounded. The default is a multiple of the frame rate near 90000. */
        public Builder timescale(int ticksPerSecond) {
            require(ticksPerSecond >= 1, "the timescale must be at least 1, not " + ticksPerSecond);
            values.timescale = ticksPerSecond;
            return this;
        }

        /** A pixel's width over its height. The default is 1. */
        public Builder pixelAspect(Rational value) {
            values.pixelAspect = Objects.requireNonNull(value);
            return this;
        }

        /** An SDR video, of the master's size and length, to be the base in place of a tone mapping. */
        public Builder sdrGrade(Path video) {
            values.sdrGrade = new PortablePath(Objects.requireNonNull(video));
            values.copiesGrade = false;
            return this;
        }

        /** The same, for an H.264, HEVC or AV1 video that is kept bit for bit, with its own timing. */
        public Builder sdrCopy(Path video) {
            sdrGrade(video);
            values.copiesGrade = true;
            return this;
        }

        /** In place of the built-in tone mapper: gives a new operator for each file, from its frame rate. */
        public Builder toneOperator(Function<Rational, ToneOperator> factory) {
            values.toneOperator = Objects.requireNonNull(factory);
            return this;
        }

        /** Adjusts the default tone mapping from a frame of the master, counted from 0, up to the next look's. */
        public Builder look(long firstFrame, Look value) {
            require(firstFrame >= 0, "a look cannot start at frame " + firstFrame);
            values.looks = new TreeMap<>(values.looks);
            values.looks.put(firstFrame, Objects.requireNonNull(value));
            return this;
        }

        /** Says that the frames were graded for this peak in cd/m², so that their SDR picture gets a fixed curve. */
        public Builder gradedPeak(double nits) {
            require(nits >= 1 && nits <= Pq.PEAK_NITS, "the graded peak must be from 1 to 10000 cd/m2, not " + nits);
            values.gradedPeakNits = nits;
            return this;
        }

        /**
         * Whether an MP4 file gets a SMPTE ST 2094-50 track, from which some stock players show HDR. By default not.
         */
        public Builder gainCurve(boolean value) {
            values.gainCurve = value;
            return this;
        }

        /** Uses only what the decoders of that version know. The default is the newest. */
        public Builder formatVersion(int version) {
            require(version >= 1 && version <= SequenceHeader.VERSION, "there is no format version " + version);
            values.formatVersion = version;
            return this;
        }

        /** A file whose sound tracks are copied, or converted to AAC where MP4 cannot hold them. */
        public Builder audio(Path file) {
            values.audio = new PortablePath(Objects.requireNonNull(file));
            return this;
        }

        /** Whether an MP4 file has a fragment for each group of pictures, for HLS and DASH. By default it has none. */
        public Builder fragmented(boolean value) {
            values.fragmented = value;
            return this;
        }

        /** The most to accept of the frames and of a supplied grade. The default is {@link Limits#DEFAULT}. */
        public Builder limits(Limits value) {
            values.limits = Objects.requireNonNull(value);
            return this;
        }

        /** Records how the master's files held their light, so that a decoder can write the same numbers. */
        public Builder masterFormat(Primaries primaries, double nitsPerUnit) {
            require(
                    (float) nitsPerUnit > 0 && Float.isFinite((float) nitsPerUnit),
                    "the master's unit must be a positive luminance, not " + nitsPerUnit);
            values.masterPrimaries = Objects.requireNonNull(primaries);
            values.masterNitsPerUnit = nitsPerUnit;
            return this;
        }

        /** The default is the number of processors. */
        public Builder threads(int count) {
            require(count >= 1, "the thread count must be at least 1, not " + count);
            values.threads = count;
            return this;
        }

        /** Whether an existing file may be replaced. By default it may not. */
        public Builder overwrite(boolean value) {
            values.overwrite = value;
            return this;
        }

        /** @throws IllegalArgumentException if two settings do not go together */
        public EncoderSettings build() {
            values.check();
            return new EncoderSettings(values.copy());
        }
    }
}
