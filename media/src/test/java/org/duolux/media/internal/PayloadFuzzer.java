package org.duolux.media.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.payload.BadPayloadException;
import org.duolux.format.internal.payload.LightLevel;
import org.duolux.format.internal.payload.MasterFormat;
import org.duolux.format.internal.payload.Payload;
import org.duolux.format.internal.payload.PayloadReader;
import org.duolux.format.internal.payload.PayloadWriter;
import org.duolux.format.internal.payload.SequenceHeader;
import org.duolux.format.internal.payload.StreamState;
import org.duolux.format.internal.prediction.ChromaAxis;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.Corrections;
import org.duolux.format.internal.prediction.CrossChannelPredictor;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.ReconstructionFunction;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Orientation;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;

/**
 * The target that Jazzer drives for the payload parser: any bytes are either refused or rebuild a picture. The input is
 * a series of payloads, each after a two-byte length and without its CRC, which a fuzzer could not get right.
 */
public final class PayloadFuzzer {
    private static final int SIDE = 16;
    private static final Limits LIMITS = new Limits(256, 1 << 20, 1 << 16);

    private PayloadFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        accepted(bytes);
    }

    /** How many payloads were parsed and applied. */
    static int accepted(byte[] bytes) {
        var reader = new PayloadReader(LIMITS);
        int count = 0;
        for (ByteBuffer in = ByteBuffer.wrap(bytes); in.remaining() > Short.BYTES; ) {
            int length = Math.min(in.getChar(), in.remaining());
            byte[] payload = new byte[length + Integer.BYTES];
            in.get(payload, 0, length);
            var crc = new CRC32C();
            crc.update(payload, 0, length);
            ByteBuffer.wrap(payload).putInt(length, (int) crc.getValue());
            try {
                rebuild(reader.read(payload));
                count++;
            } catch (BadPayloadException e) {
                assertThat(e.reason()).hasLineCount(1);
            }
        }
        return count;
    }

    private static void rebuild(Payload payload) {
        StreamState state = payload.parameters();
        var geometry = new Geometry(SIDE, SIDE, state.sequence().chroma());
        var base = new YuvPicture(geometry, Byte.SIZE);
        var random = new Random(payload.fingerprint());
        IntStream.range(0, Geometry.PLANES).forEach(plane -> random.nextBytes(base.plane(plane)));
        var picture = new Reconstruction(geometry);
        Reconstruction.Residual residual =
                state.steps() == null ? null : new Reconstruction.Residual(base, state.steps());
        picture.rebuild(base, Neighbours.NONE, state.model(), residual, Workers.NONE);
        if (payload.corrections() != null) {
            Corrections.apply(payload.corrections(), picture.luv());
        }
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (short code : picture.luv().plane(plane)) {
                if (code < 0 || code > Planes.MAX_CODE) {
                    throw new AssertionError("plane " + plane + " holds the code " + code);
                }
            }
        }
    }

    /** A keyframe's payload, and one that changes its parameters. */
    static byte[] seed() {
        var writer = new PayloadWriter();
        var axis = new ChromaAxis(0, Planes.CODES / 2, Planes.CODES);
        int[] slice = new Random(1)
                .ints(3L * axis.nodeCount() * axis.nodeCount(), 0, ColourTable.MAX_VALUE)
                .toArray();
        var sequence = new SequenceHeader(2, SIDE, SIDE, JndLuma.CSF, ChromaLayout.LEFT, Orientation.UPRIGHT);
        ByteBuffer out = ByteBuffer.allocate(Character.MAX_VALUE);
        for (int frame = 0; frame < 2; frame++) {
            int slope = frame + 1;
            Curve curve = Curve.sampling(9, code -> slope * code);
            var colour = new CrossChannelPredictor(curve, new ColourTable(axis, axis, slice));
            var model = new PredictionModel(colour, new ReconstructionFunction(curve));
            var steps = new ResidualSteps(Curve.constant(16 * slope), 16, 16);
            var state = new StreamState(sequence, model, steps, MasterFormat.DEFAULT, new LightLevel(0, slope, 9));
            byte[] payload = AccessUnits.drain(
                    writer.write(new Payload(frame == 0, frame, state, null, new byte[] {9, 99, -9, 1})));
            int length = payload.length - Integer.BYTES;
            out.putChar((char) length).put(payload, 0, length);
        }
        return Arrays.copyOf(out.array(), out.position());
    }
}
