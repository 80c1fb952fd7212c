package org.duolux.encoder.internal.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Pu21;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.jspecify.annotations.Nullable;

/**
 * Lu'v' as the planes of a 12-bit video (Mantiuk et al. 2004). Luma goes through a chosen curve, which the stream
 * carries as its reconstruction function. Chroma is scaled by how visible it is, since near black u'v' is all noise.
 */
public final class OneLayerMapping implements Mapping {
    private static final int LOOKAHEAD_FRAMES = 12;
    private static final int KNOT_SPACING_BITS = 6;
    private static final int SCALE_SPACING_BITS = 7;
    private static final double PTF4_PEAK_NITS = 10_000;

    /** The codes that the PU21 curve spends below 10000 cd/m². The rest reach 1e10. */
    private static final int PU21_CODES = 3072;

    /** Adaptive log leaves this many luma codes spare at each end, and is refitted when thrice as many go unused. */
    private static final int LOG_MARGIN = 64;

    private static final double DARKEST_LOG_NITS = 0.005;

    /** Even black keeps a little colour, in PU21 units for a code. */
    private static final double LEAST_CHROMA_VISIBILITY = 0.005;

    private static final int LEAST_SCALE = 1 << CrossChannelPredictor.SCALE_BITS;
    private static final int MOST_SCALE = 16_384;

    private final EncoderSettings.LumaCurve kind;
    private final JndLuma fit;
    private final Visibility visibility;
    private final ColourTable table = UniformChroma.table();
    private final Deque<LumaStatistics> ahead = new ArrayDeque<>();
    private @Nullable PredictionModel model;
    private int darkest;
    private int brightest;

    public OneLayerMapping(EncoderSettings.LumaCurve kind, JndLuma fit, Visibility visibility) {
        this.kind = kind;
        this.fit = fit;
        this.visibility = visibility;
    }

    @Override
    public int lookahead() {
        return kind == EncoderSettings.LumaCurve.ADAPTIVE_LOG ? LOOKAHEAD_FRAMES : 1;
    }

    @Override
    public void see(LumaStatistics frame) {
        ahead.add(frame);
    }

    @Override
    public PredictionModel next(boolean cut) {
        int min = ahead.stream().mapToInt(LumaStatistics::min).min().orElseThrow();
        int max = ahead.stream().mapToInt(LumaStatistics::max).max().orElseThrow();
        LumaStatistics now = ahead.remove();
        boolean unsuited = cut
                || now.min() < darkest
                || now.max() > brightest
                || min - darkest > 3 * LOG_MARGIN
                || brightest - max > 3 * LOG_MARGIN;
        if (model == null || (kind == EncoderSettings.LumaCurve.ADAPTIVE_LOG && unsuited)) {
            darkest = Planes.clamp(min - LOG_MARGIN);
            brightest = Planes.clamp(max + LOG_MARGIN);
            var function = new ReconstructionFunction(curve());
            model = new PredictionModel(new CrossChannelPredictor(chromaScale(function), table), function);
        }
        return model;
    }

    private Curve curve() {
        double floorNits = Math.max(fit.decode(darkest), DARKEST_LOG_NITS);
        double range = fit.decode(brightest) / floorNits;
        return switch (kind) {
            case PU21 -> evenInVisibility();
            case JND -> Curve.sampling(Planes.BITS, code -> code);
            case JND_CIE -> sampled(signal -> JndLuma.CIE.decode(signal * JndLuma.MAX_CODE));
            case PQ -> sampled(Pq::decode);
            case PTF4 -> sampled(signal -> PTF4_PEAK_NITS * Math.pow(signal, 4));
            case ADAPTIVE_LOG ->
                sampled(signal -> signal == 0 ? fit.decode(darkest) : floorNits * Math.pow(range, signal));
        };
    }

    private Curve evenInVisibility() {
        int knee = (int) fit.encode(Pu21.MAX_NITS);
        return Curve.sampling(KNOT_SPACING_BITS, code -> {
            if (code >= PU21_CODES) {
                return knee + (double) (JndLuma.MAX_CODE - knee) * (code - PU21_CODES) / (Planes.MAX_CODE - PU21_CODES);
            }
            double wanted = visibility.units(knee) * code / PU21_CODES;
            return IntStream.rangeClosed(0, knee)
                    .filter(luma -> visibility.units(luma) >= wanted)
                    .findFirst()
                    .orElse(knee);
        });
    }

    private Curve sampled(DoubleUnaryOperator nitsBySignal) {
        return Curve.sampling(
                KNOT_SPACING_BITS, code -> fit.encode(nitsBySignal.applyAsDouble((double) code / Planes.MAX_CODE)));
    }

    /** Makes a chroma code as visible as a luma code beside it, since the two share a quantizer. */
    private Curve chromaScale(ReconstructionFunction function) {
        int reach = 1 << KNOT_SPACING_BITS;
        return Curve.sampling(SCALE_SPACING_BITS, code -> {
            int low = Planes.clamp(code - reach);
            int high = Planes.clamp(code + reach);
            double perLumaCode =
                    (visibility.units(function.at(high)) - visibility.units(function.at(low))) / (high - low);
            double perUvCode = visibility.perChromaCode(function.at(Planes.clamp(code)));
            double perAxisCode = UniformChroma.UV_PER_AXIS_CODE * Math.max(perUvCode, LEAST_CHROMA_VISIBILITY);
            double scale = (1 << CrossChannelPredictor.SCALE_BITS) * perLumaCode / perAxisCode;
            // Below the least scale the most saturated colours would not fit the base.
            return Math.min(Math.max(scale, LEAST_SCALE), MOST_SCALE);
        });
    }
}
