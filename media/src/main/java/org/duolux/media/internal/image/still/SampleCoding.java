package org.duolux.media.internal.image.still;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.duolux.decoder.internal.display.CurveTable;
import org.duolux.decoder.internal.display.SignalEncoder;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Workers;

/**
 * How a file's samples stand for light, with nothing left unsaid.
 *
 * @param nitsPerUnit the cd/m² of white under a relative transfer; PQ and HLG ignore it
 */
public record SampleCoding(Primaries primaries, Transfer transfer, double nitsPerUnit) {
    private static final Map<Transfer, CurveTable> DECODERS = new ConcurrentHashMap<>();

    /** The picture that a file's samples stand for. It takes the raster over and may change it. */
    public LinearPicture decode(Raster raster) {
        if (transfer != Transfer.LINEAR) {
            CurveTable curve = DECODERS.computeIfAbsent(transfer, t -> new CurveTable(t::decode, 1));
            for (int channel = 0; channel < Raster.CHANNELS; channel++) {
                float[] plane = raster.plane(channel);
                for (int i = 0; i < plane.length; i++) {
                    plane[i] = Float.isFinite(plane[i]) ? curve.apply(plane[i]) : plane[i];
                }
            }
        }
        if (transfer == Transfer.HLG) {
            applyOotf(raster.plane(0), raster.plane(1), raster.plane(2));
        }
        return raster.asPicture(primaries, transfer.isAbsolute() ? 1 : nitsPerUnit);
    }

    /** Fills a raster with the samples that stand for a picture of the same size and primaries. */
    public void encode(LinearPicture picture, Raster raster, Workers workers) {
        int width = picture.width();
        var signal = new SignalEncoder(primaries, transfer, nitsPerUnit);
        workers.forEachStrip(picture.height(), (top, bottom) -> {
            LinearPicture.RowReader rows = picture.rows();
            float[][] row = new float[Raster.CHANNELS][width];
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                signal.apply(row[0], row[1], row[2], width);
                for (int channel = 0; channel < Raster.CHANNELS; channel++) {

                    System.arraycopy(row[channel], 0, raster.plane(channel), y * width, width);
                }
            }
        });
    }

    private void applyOotf(float[] red, float[] green, float[] blue) {
        float[] toXyz = Matrix3.rgbToXyz(primaries).toFloats();
        for (int i = 0; i < red.length; i++) {
            float gain = HlgGain.TO_DISPLAY.apply(toXyz[3] * red[i] + toXyz[4] * green[i] + toXyz[5] * blue[i]);
            red[i] *= gain;
            green[i] *= gain;
            blue[i] *= gain;
        }
    }

    /** The OOTF of BT.2100 as a factor that depends on luminance. Built on first use. */
    private static final class HlgGain {
        static final CurveTable TO_DISPLAY = new CurveTable(Hlg::displayGain, 1);
    }
}
