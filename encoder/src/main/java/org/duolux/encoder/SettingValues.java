package org.duolux.encoder;

import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.duolux.encoder.EncoderSettings.Codec;
import org.duolux.encoder.EncoderSettings.LumaCurve;
import org.duolux.encoder.EncoderSettings.Method;
import org.duolux.encoder.EncoderSettings.Preset;
import org.duolux.encoder.EncoderSettings.ToneOperator;
import org.duolux.format.Limits;
import org.duolux.format.Primaries;
import org.duolux.format.Rational;
import org.duolux.format.internal.carriage.VideoCodec;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.support.Fields;
import org.duolux.format.internal.support.PortablePath;
import org.duolux.media.internal.video.Level;
import org.duolux.tone.Look;
import org.jspecify.annotations.Nullable;

/** What {@link EncoderSettings} and its builder hold: the defaults, and the rules for which values go together. */
final class SettingValues extends Fields<SettingValues> {
    private static final long serialVersionUID = 1L;

    /** The clock of MPEG systems, on which the usual frame rates, or a mixture of them, are all close to whole. */
    private static final int USUAL_TIMESCALE = 90_000;

    final String without = System.getProperty("duolux.without", "");
    double crf = 18;
    long bitrate;

    long maxRate;
    long bufferSize;

    @Nullable
    String level;

    @Nullable
    Duration segment;

    @Nullable
    Codec codec;

    int depth;
    int layers = 2;
    boolean fullChroma;
    LumaCurve lumaCurve = LumaCurve.PU21;
    Method method = Method.DEFAULT;

    @Nullable
    Restoration restoration;

    int maxError = -1;
    double motionGuidance;

    @Nullable
    Double noiseFilter;

    boolean copiesGrade;
    Preset preset = Preset.MEDIUM;
    boolean tunePsnr;
    int keyframeInterval = 250;
    Rational frameRate = new Rational(24, 1);
    int timescale;
    Rational pixelAspect = Rational.ONE;

    @Nullable
    PortablePath sdrGrade;

    @SuppressWarnings("serial") // Only where the caller's own factory is.
    @Nullable
    Function<Rational, ToneOperator> toneOperator;

    @Nullable
    PortablePath audio;

    TreeMap<Long, Look> looks = new TreeMap<>(Map.of(0L, Look.NEUTRAL));
    double gradedPeakNits;
    int formatVersion = SequenceHeader.VERSION;
    boolean gainCurve;
    boolean fragmented;
    Limits limits = Limits.DEFAULT;
    Primaries masterPrimaries = MasterFormat.DEFAULT.primaries();
    double masterNitsPerUnit = MasterFormat.DEFAULT.nitsPerUnit();
    int threads = Runtime.getRuntime().availableProcessors();
    boolean overwrite;

    SettingValues copy() {
        return with(same -> {});
    }

    int chosenTimescale() {
        int perFrame = frameRate.numerator();
        return timescale > 0 ? timescale : perFrame * Math.max(1, USUAL_TIMESCALE / perFrame);
    }

    Codec chosenCodec() {
        return codec != null ? codec : layers == 1 ? Codec.HEVC : Codec.H264;
    }

    Restoration chosenRestoration() {
        if (restoration != null) {
            return restoration;
        }
        if (copiesGrade || method == Method.PUBLISHED) {
            return Restoration.OFF;
        }
        return preset == Preset.SLOW && formatVersion > 1 ? Restoration.MOTION : Restoration.SPATIAL;
    }

    void check() {
        checkLayers();
        checkBase();
        checkTools();
        checkToneMapping();
        checkDelivery();
    }

    private void checkLayers() {
        if (layers == 1) {
            require(codec == null || codec == Codec.HEVC, "one layer needs HEVC, for its 12 bits");
            require(depth == 0, "one layer always has 12 bits, so it takes no depth");
            require(sdrGrade == null, "one layer has no SDR picture, so it takes no grade");
            require(
                    method == Method.DEFAULT && noiseFilter == null,
                    "one layer has no residual, so it takes neither the published method nor its noise filter");
        } else {
            require(!fullChroma, "4:4:4 chroma needs one layer, since SDR players take only 4:2:0");
            require(lumaCurve == LumaCurve.PU21, "a luma curve needs one layer");
        }
    }

    private void checkBase() {
        require(!copiesGrade || (bitrate == 0 && codec == null), "a copied base keeps its own codec and bit rate");
        require(!copiesGrade || depth == 0, "a copied base keeps its own depth");
        require(
                depth != 10 || codec == Codec.HEVC || codec == Codec.AV1,
                "10 bits need HEVC or AV1, since few players decode 10-bit H.264");
        require(codec != Codec.AV1 || formatVersion > 1, "AV1 needs format version 2");
    }

    private void checkTools() {
        require(
                restoration != Restoration.MOTION || formatVersion > 1,
                "restoration along motion needs format version 2");
        require(
                chosenRestoration() == Restoration.OFF || (!copiesGrade && method == Method.DEFAULT),
                "restoration needs the default method and a base that is coded here");
        require(
                motionGuidance == 0 || (layers == 2 && sdrGrade == null),
                "motion-guided quantization needs a base that is tone mapped here");
    }

    private void checkDelivery() {
        boolean limited = maxRate > 0 || level != null;
        require(bufferSize == 0 || limited, "a buffer size needs a peak rate or a level");
        require(
                !copiesGrade || (!limited && segment == null),
                "a copied base keeps its own peak rate, level and keyframes");
        require(
                maxError < 0 || !limited,
                "an error bound takes the bits that it needs, so it goes with no peak rate or level");
        require(maxRate == 0 || bitrate <= maxRate, "the bit rate cannot be above the peak rate");
        if (level != null) {
            Level named =
                    Level.named(level, Level.of(VideoCodec.valueOf(chosenCodec().name())));
            require(
                    Math.max(bitrate, maxRate) <= named.buffer().bitsPerSecond()
                            && bufferSize <= named.buffer().bits(),
                    "level " + named + " allows no more than " + named.buffer());
        }
    }

    private void checkToneMapping() {
        require(
                toneOperator == null || (layers == 2 && sdrGrade == null),
                "a tone operator needs two layers and no supplied grade");
        require(
                looks.values().stream().allMatch(Look.NEUTRAL::equals)
                        || (layers == 2 && sdrGrade == null && toneOperator == null),
                "a look adjusts the default tone mapping, so it needs two layers and no grade or operator");
        require(!gainCurve || layers == 2, "a gain curve needs the SDR picture of two layers");
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
