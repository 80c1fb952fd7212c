package org.duolux.tone.internal.operator;

import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Hlg;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Stops;
import org.duolux.format.internal.support.Workers;

/** A colourist's own rendering: a LUT from BT.2020 PQ or HLG signals to BT.709 ones, both in full range. */
final class LutOperator implements Operator {
    private static final float BT1886_GAMMA = 2.4f;
    private static final Matrix3 TO_XYZ = Matrix3.rgbToXyz(Primaries.BT2020);

    private final CubeLut lut;
    private final Transfer input;

    LutOperator(CubeLut lut, MethodParameters parameters) {
        this.lut = lut;
        this.input = parameters.choice("input", List.of(Transfer.PQ, Transfer.HLG));
    }

    @Override
    public LinearFrame map(LinearPicture master, Adaptation adaptation, Workers workers) {
        int width = master.width();
        var out = new LinearFrame(width, master.height(), Primaries.BT709);
        float[] m = Matrix3.between(master.primaries(), Primaries.BT2020).toFloats();
        workers.forEachStrip(master.height(), (top, bottom) -> {
            float[][] row = new float[3][width];
            float[] rgb = new float[3];
            LinearPicture.RowReader rows = master.rows();
            for (int y = top; y < bottom; y++) {
                rows.read(y, row[0], row[1], row[2]);
                for (int x = 0; x < width; x++) {
                    for (int c = 0; c < 3; c++) {
                        rgb[c] = m[3 * c] * row[0][x] + m[3 * c + 1] * row[1][x] + m[3 * c + 2] * row[2][x];
                    }
                    toSignal(rgb);
                    lut.apply(rgb);
                    out.red()[y * width + x] = Stops.power(rgb[0], BT1886_GAMMA);
                    out.green()[y * width + x] = Stops.power(rgb[1], BT1886_GAMMA);
                    out.blue()[y * width + x] = Stops.power(rgb[2], BT1886_GAMMA);
                }
            }
        });
        return out;
    }

    /** Undoes the system gamma of the reference display. */
    private static double hlgSceneGain(float[] rgb) {
        double nits = TO_XYZ.at(1, 0) * rgb[0] + TO_XYZ.at(1, 1) * rgb[1] + TO_XYZ.at(1, 2) * rgb[2];
        return nits > 0 ? Math.pow(nits / Hlg.PEAK_NITS, 1 / Hlg.SYSTEM_GAMMA) / nits : 0;
    }

    private void toSignal(float[] rgb) {
        double gain = input == Transfer.HLG ? hlgSceneGain(rgb) : 1;
        for (int c = 0; c < 3; c++) {
            rgb[c] = (float) input.encode(Math.max(rgb[c] * gain, 0));
        }
    }
}
