package org.duolux.encoder;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.function.Function;
import org.duolux.encoder.EncoderSettings.Codec;
import org.duolux.encoder.EncoderSettings.LumaCurve;
import org.duolux.encoder.EncoderSettings.Method;
import org.duolux.encoder.EncoderSettings.Preset;
import org.duolux.encoder.EncoderSettings.ToneOperator;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.tone.Look;

/** What can be read of {@link EncoderSettings}. The builder's method of the same name says what each means. */
abstract class SettingGetters implements Serializable {
    private static final long serialVersionUID = 1L;

    final SettingValues values;

    SettingGetters(SettingValues values) {
        this.values = values;
    }

    public double crf() {
        return values.crf;
    }

    public OptionalLong bitrate() {
        return values.bitrate > 0 ? OptionalLong.of(values.bitrate) : OptionalLong.empty();
    }

    public OptionalLong maxRate() {
        return values.maxRate > 0 ? OptionalLong.of(values.maxRate) : OptionalLong.empty();
    }

    public OptionalLong bufferSize() {
        return values.bufferSize > 0 ? OptionalLong.of(values.bufferSize) : OptionalLong.empty();
    }

    public Optional<String> level() {
        return Optional.ofNullable(values.level);
    }

    public Optional<Duration> segment() {
        return Optional.ofNullable(values.segment);
    }

    public Codec codec() {
        return values.chosenCodec();
    }

    /** The bits in a sample of the base, unless it is copied. */
    public int depth() {
        return values.depth > 0 ? values.depth : values.layers == 1 ? 12 : values.codec == Codec.AV1 ? 10 : 8;
    }

    public int layers() {
        return values.layers;
    }

    public boolean fullChroma() {
        return values.fullChroma;
    }

    public LumaCurve lumaCurve() {
        return values.lumaCurve;
    }

    public Method method() {
        return values.method;
    }

    public Restoration restoration() {
        return values.chosenRestoration();
    }

    public OptionalInt maxError() {
        return values.maxError >= 0 ? OptionalInt.of(values.maxError) : OptionalInt.empty();
    }

    public double motionGuidance() {
        return values.motionGuidance;
    }

    public double noiseFilter() {
        return values.noiseFilter != null ? values.noiseFilter : values.method == Method.PUBLISHED ? 1 : 0;
    }

    public boolean copiesGrade() {
        return values.copiesGrade;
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
        return values.chosenTimescale();
    }

    public Rational pixelAspect() {
        return values.pixelAspect;
    }

    public Optional<Path> sdrGrade() {
        return Optional.ofNullable(values.sdrGrade).map(PortablePath::path);
    }

    public Optional<Function<Rational, ToneOperator>> toneOperator() {
        return Optional.ofNullable(values.toneOperator);
    }

    /** By the first frame of each, from 0. */
    public SortedMap<Long, Look> looks() {
        return Collections.unmodifiableSortedMap(values.looks);
    }

    public OptionalDouble gradedPeak() {
        return values.gradedPeakNits > 0 ? OptionalDouble.of(values.gradedPeakNits) : OptionalDouble.empty();
    }

    public int formatVersion() {
        return values.formatVersion;
    }

    public boolean gainCurve() {
        return values.gainCurve;
    }

    public Optional<Path> audio() {
        return Optional.ofNullable(values.audio).map(PortablePath::path);
    }

    public boolean fragmented() {
        return values.fragmented;
    }

    public Limits limits() {
        return values.limits;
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

    /** The coding tools that the system property {@code duolux.without} leaves out, to measure what each gives. */
    public String without() {
        return values.without;
    }
}
