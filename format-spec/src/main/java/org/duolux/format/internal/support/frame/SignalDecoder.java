package org.duolux.format.internal.support.frame;

import java.util.Arrays;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.Matrix3;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.support.Lookups;
import org.duolux.format.internal.support.RowBuffers;

/** Shows a video's pictures as linear light, through a table of its transfer function. */
public final class SignalDecoder {
    /** A step of this table is a sixteenth of a 10-bit code. */
    private static final int STEPS = 876 * 16;

    /** HLG goes on above 100 %, to the last 10-bit code (ITU-R BT.2408, section 2.4). */
    private static final int HLG_STEPS = (1023 - 64) * 16;

    private static final int WORKING_BITS = 15;
    private static final RowBuffers ROWS = new RowBuffers();

    private final SignalFormat format;
    private final float[] lightBySignal;
    private final float[] luminanceWeights;

    public SignalDecoder(SignalFormat format) {
        this.format = format;
        double scale = format.transfer().isAbsolute() ? 1 : format.nitsPerUnit();
        this.lightBySignal = new float[(format.transfer() == Transfer.HLG ? HLG_STEPS : STEPS) + 1];
        for (int i = 0; i < lightBySignal.length; i++) {
            lightBySignal[i] = (float) (scale * format.transfer().decode((double) i / STEPS));
        }
        this.luminanceWeights =
                Arrays.copyOfRange(Matrix3.rgbToXyz(format.primaries()).toFloats(), 3, 6);
    }

    /** A view that converts rows as they are read. */
    public LinearPicture linear(YuvPicture picture) {
        return new View(picture, format.samplesToRgb(picture.bitDepth(), WORKING_BITS, STEPS));
    }

    private final class View implements LinearPicture {
        private final YuvPicture picture;
        private final float[] map;

        View(YuvPicture picture, float[] map) {
            this.picture = picture;
            this.map = map;
        }

        @Override
        public int width() {
            return picture.geometry().width();
        }

        @Override
        public int height() {
            return picture.geometry().height();
        }

        @Override
        public Primaries primaries() {
            return format.primaries();
        }

        @Override
        public RowReader rows() {
            return this::read;
        }

        private void read(int y, float[] red, float[] green, float[] blue) {
            int width = width();
            short[] luma = ROWS.shorts(0, width);
            short[] cb = ROWS.shorts(1, width + 1);
            short[] cr = ROWS.shorts(2, width + 1);
            int[] steps = ROWS.ints(0, width);
            picture.readRow(0, y, WORKING_BITS, luma, 0);
            ChromaUpsampler.row(picture, 1, y, WORKING_BITS, cb);
            ChromaUpsampler.row(picture, 2, y, WORKING_BITS, cr);
            for (int channel = 0; channel < 3; channel++) {
                ColourKernels.CHOSEN.mixToSteps(
                        luma, cb, cr, map, 4 * channel, lightBySignal.length - 1, steps, 0, width);
                Lookups.floats(lightBySignal, steps, channel == 0 ? red : channel == 1 ? green : blue, width);
            }
            if (format.transfer() == Transfer.HLG) {
                ColourKernels.CHOSEN.hlgSceneToDisplay(red, green, blue, luminanceWeights, 0, width);
            }
        }
    }
}
