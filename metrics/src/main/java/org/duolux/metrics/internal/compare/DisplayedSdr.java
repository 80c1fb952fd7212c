package org.duolux.metrics.internal.compare;

import java.io.IOException;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.media.internal.MasterFrame;
import org.duolux.media.internal.MasterInfo;
import org.duolux.media.internal.MasterSource;
import org.duolux.metrics.internal.plane.TabulatedCurve;
import org.jspecify.annotations.Nullable;

/**
 * SDR as the light of an LCD in a room (Mantiuk, Daly and Kerofsky 2008).
 *
 * @param codes R'G'B' from 0 to 255
 */
record DisplayedSdr(MasterSource codes, double whiteNits) implements MasterSource {
    static final double USUAL_WHITE_NITS = 200;

    private static final double GAMMA = 2.2;
    private static final double CONTRAST = 250;

    /** A hundredth of 60 lux. */
    private static final double REFLECTED_NITS = 0.01 * 60 / Math.PI;

    private static final TabulatedCurve RELATIVE =
            new TabulatedCurve(code -> Math.pow(code / 255, GAMMA) * (1 - 1 / CONTRAST) + 1 / CONTRAST, 0.01, 255);

    @Override
    public MasterInfo info() {
        return codes.info();
    }

    @Override
    public @Nullable MasterFrame read() throws IOException {
        MasterFrame frame = codes.read();
        if (frame == null) {
            return null;
        }
        LinearPicture picture = frame.picture();
        var light = new LinearFrame(picture.width(), picture.height(), picture.primaries());
        float[][] planes = {light.red(), light.green(), light.blue()};
        float[][] row = new float[3][picture.width()];
        LinearPicture.RowReader rows = picture.rows();
        for (int y = 0; y < picture.height(); y++) {
            rows.read(y, row[0], row[1], row[2]);
            for (int c = 0; c < planes.length; c++) {
                for (int x = 0; x < row[c].length; x++) {
                    planes[c][y * row[c].length + x] = (float) (whiteNits * RELATIVE.at(row[c][x]) + REFLECTED_NITS);
                }
            }
        }
        return new MasterFrame(light, frame.time());
    }

    @Override
    public void close() throws IOException {
        codes.close();
    }
}
