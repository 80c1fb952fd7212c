package org.duolux.decoder.internal.display;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Pq;
import org.duolux.format.internal.colour.Transfer;

/** Turns rows of light into the signal of a transfer function. All but a linear signal are clipped to 0..1. */
public final class SignalEncoder implements MappedPicture.RowMap {
    private static final Map<Transfer, CurveTable> CURVES = new ConcurrentHashMap<>();

    private final Transfer transfer;
    private final float unitNits;
    private final float[] toXyz;

    /** @param nitsPerUnit the cd/m² of white under a relative transfer; PQ and HLG ignore it */
    public SignalEncoder(Primaries primaries, Transfer transfer, double nitsPerUnit) {
        this.transfer = transfer;
        this.unitNits = transfer.isAbsolute() ? 1 : (float) nitsPerUnit;
        this.toXyz = Matrix3.rgbToXyz(primaries).toFloats();
    }

    @Override
    public void apply(float[] red, float[] green, float[] blue, int width) {
        toSceneLight(red, green, blue, width);
        encode(red, width);
        encode(green, width);
        encode(blue, width);
    }

    /** Under HLG, the light that its curve is applied to. Under any other transfer the rows stay as they are. */
    void toSceneLight(float[] red, float[] green, float[] blue, int width) {
        if (transfer == Transfer.HLG) {
            for (int x = 0; x < width; x++) {
                float gain = InverseOotf.GAIN.apply(toXyz[3] * red[x] + toXyz[4] * green[x] + toXyz[5] * blue[x]);
                red[x] *= gain;
                green[x] *= gain;
                blue[x] *= gain;
            }
        }
    }

    private void encode(float[] row, int width) {
        for (int x = 0; x < width; x++) {
            row[x] /= unitNits;
        }
        if (transfer != Transfer.LINEAR) {
            CurveTable curve = CURVES.computeIfAbsent(transfer, t -> new CurveTable(t::encode, (float) Pq.PEAK_NITS));
            for (int x = 0; x < width; x++) {
                row[x] = Math.min(curve.apply(Math.max(row[x], 0)), 1);
            }
        }
    }

    /** Display light to HLG's scene light (BT.2100), as a factor that depends on luminance. Built on first use. */
    private static final class InverseOotf {
        static final CurveTable GAIN = new CurveTable(
                nits -> nits > 0 ? Math.pow(nits / Hlg.PEAK_NITS, 1 / Hlg.SYSTEM_GAMMA) / nits : 0,
                (float) Pq.PEAK_NITS);
    }
}
