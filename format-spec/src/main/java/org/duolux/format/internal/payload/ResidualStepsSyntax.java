package org.duolux.format.internal.payload;

import org.duolux.format.internal.entropy.RangeDecoder;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.ResidualSteps;
import org.jspecify.annotations.Nullable;

/** Codes the two chroma steps and then the curve of luma steps. */
final class ResidualStepsSyntax {
    private static final int STEP_FIELD_BITS = 10;

    private ResidualStepsSyntax() {}

    static byte[] toBytes(ResidualSteps steps, @Nullable ResidualSteps previous) {
        return CurveSyntax.toBytes(steps.luma(), previous == null ? null : previous.luma(), out -> {
            out.putBits(steps.u(), STEP_FIELD_BITS);
            out.putBits(steps.v(), STEP_FIELD_BITS);
        });
    }

    static ResidualSteps parse(byte[] body, @Nullable ResidualSteps previous) throws BadPayloadException {
        var in = new RangeDecoder(body);
        int u = in.getBits(STEP_FIELD_BITS);
        int v = in.getBits(STEP_FIELD_BITS);
        return new ResidualSteps(
                CurveSyntax.read(in, previous == null ? null : previous.luma(), PredictionKernels.MAX_STEP), u, v);
    }
}
