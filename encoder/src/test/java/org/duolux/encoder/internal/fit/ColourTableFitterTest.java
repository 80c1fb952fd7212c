package org.duolux.encoder.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.internal.mapping.ColourRendering;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.rate.Visibility;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The base is one grey that lies on a node, and the master is what a table with one known change makes of it. */
class ColourTableFitterTest {
    private static final Geometry GEOMETRY = new Geometry(64, 64, ChromaLayout.LEFT);

    private final YuvPicture base = new YuvPicture(GEOMETRY, Byte.SIZE);
    private final PredictionModel model = new PredictionModel(
            ColourRendering.asDisplayed(), new ReconstructionFunction(Curve.sampling(6, bin -> bin / 2.0)));

    ColourTableFitterTest() {
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            Arrays.fill(base.plane(plane), (byte) 128);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 64, 1", "1, 40, 0", "2, -24, 0"})
    void findsTheChangeAndTouchesNoOtherNode(int channel, int change, int tolerance) {
        int[] wanted = changed(channel, change);
        int[] fitted = fit(wanted, 0.5).values();
        int at = node() + channel;
        assertThat(fitted[at]).isCloseTo(wanted[at], within(tolerance));
        fitted[at] = wanted[at];
        assertThat(fitted).isEqualTo(wanted);
    }

    /** A change costs 11 bits, and saves its visible square at every pixel. */
    @Test
    void makesOnlyAChangeThatPays() {
        double visible = 40 * Visibility.of(JndLuma.CSF).perChromaCode(1024);
        double worth = visible * visible * GEOMETRY.samples(0) / 11;
        int[] wanted = changed(ColourTable.U, 40);
        assertThat(fit(wanted, 0.95 * worth).values()).isEqualTo(wanted);
        assertThat(fit(wanted, 1.05 * worth)).isEqualTo(model.colour().table());
    }

    /** Where the grey's node starts among the table's values. */
    private int node() {
        int[] nodes = new int[CrossChannelPredictor.CORNERS];
        int[] weights = new int[CrossChannelPredictor.CORNERS];
        model.colour().locate(2048, 2048, 2048, nodes, weights);
        assertThat(weights[0]).isEqualTo(CrossChannelPredictor.WHOLE);
        return ColourTable.CHANNELS * nodes[0];
    }

    private int[] changed(int channel, int change) {
        int[] values = model.colour().table().values();
        values[node() + channel] += change;
        return values;
    }

    private ColourTable fit(int[] wanted, double errorPerBit) {
        CrossChannelPredictor colour = model.colour();
        Planes master = predict(model.with(new CrossChannelPredictor(
                        colour.chromaScale(), colour.table().withValues(wanted))))
                .luv();
        return new ColourTableFitter(GEOMETRY, Visibility.of(JndLuma.CSF))
                .fit(decoded(master), predict(model), model, errorPerBit);
    }

    private Decoded decoded(Planes master) {
        var frame = new LuvFrame(0, master, new LumaStatistics(master, JndLuma.CSF));
        return new Decoded(
                new Coded(frame, null, new Packet(new byte[0], 0, 0, 1, true, false), new Quality(18)), base);
    }

    private Reconstruction predict(PredictionModel chosen) {
        var out = new Reconstruction(GEOMETRY);
        out.predict(base, Neighbours.NONE, chosen, Workers.NONE);
        return out;
    }
}
