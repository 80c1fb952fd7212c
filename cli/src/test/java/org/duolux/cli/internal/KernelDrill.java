package org.duolux.cli.internal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.duolux.encoder.internal.kernel.EncoderKernels;
import org.duolux.format.internal.prediction.Curve;
import org.duolux.format.internal.prediction.PredictionKernels;
import org.duolux.format.internal.prediction.RestorationFilter;
import org.duolux.format.internal.restoration.FilterKernels;
import org.duolux.format.internal.restoration.MotionKernels;
import org.duolux.format.internal.support.Kernels;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.ColourKernels;
import org.duolux.format.internal.support.frame.LightKernels;
import org.duolux.format.internal.support.frame.LuvRun;
import org.duolux.format.internal.support.frame.SampleKernels;
import org.duolux.format.internal.support.frame.SignalKernels;

/**
 * A program that runs each vector kernel until it is compiled, and prints those that still allocate. It needs a JVM of
 * its own, with the launcher's options.
 */
final class KernelDrill {
    private static final int COUNT = LuvRun.LENGTH;
    private static final int ROOM = 4096;
    private static final int CALLS = 50;
    private static final int MOST_ROUNDS = 20;

    /** Enough for the lanes of a sum. One boxed operation allocates three times as much, even at 512 bits. */
    private static final int MOST_BYTES_A_CALL = 256;

    private final short[] in = new short[ROOM];
    private final short[] out = new short[ROOM];
    private final short[][] rows = new short[5][ROOM];
    private final byte[] bytes = new byte[ROOM];
    private final int[] ints = new int[ROOM];
    private final int[] moreInts = new int[ROOM];
    private final float[] floats = new float[ROOM];
    private final float[][] planes = new float[3][ROOM];
    private final Map<String, Runnable> calls = new LinkedHashMap<>();

    private KernelDrill() {
        addPrediction(PredictionKernels.CHOSEN);
        addRestoration(FilterKernels.CHOSEN, MotionKernels.CHOSEN);
        addSamples(SampleKernels.CHOSEN, SignalKernels.CHOSEN);
        addColour(ColourKernels.CHOSEN, LightKernels.CHOSEN);
        addEncoder(EncoderKernels.CHOSEN);
    }

    public static void main(String[] arguments) {
        System.out.println(Kernels.description());
        Map<String, Runnable> calls = new KernelDrill().calls;
        for (Object twin : List.of(
                PredictionKernels.CHOSEN,
                FilterKernels.CHOSEN,
                MotionKernels.CHOSEN,
                SampleKernels.CHOSEN,
                SignalKernels.CHOSEN,
                ColourKernels.CHOSEN,
                LightKernels.CHOSEN,
                EncoderKernels.CHOSEN)) {
            String family = twin.getClass().getSimpleName().replaceAll("Vector|Kernels", "");
            Arrays.stream(twin.getClass().getDeclaredMethods())
                    .filter(method -> Modifier.isPublic(method.getModifiers()))
                    .map(Method::getName)
                    .filter(name -> !calls.containsKey(family + "." + name))
                    .forEach(name -> System.out.println(family + "." + name + " is not drilled"));
        }
        calls.forEach((name, call) -> {
            long allocated = Long.MAX_VALUE;
            for (int round = 0; round < MOST_ROUNDS && allocated > MOST_BYTES_A_CALL; round++) {
                allocated = bytesOfACall(call);
            }
            if (allocated > MOST_BYTES_A_CALL) {
                System.out.println(name + " boxes " + allocated + " bytes a call");
            }
        });
    }

    private static long bytesOfACall(Runnable call) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < CALLS; i++) {
            call.run();
        }
        return (threads.getCurrentThreadAllocatedBytes() - before) / CALLS;
    }

    private void addPrediction(PredictionKernels kernels) {
        var filter = new RestorationFilter(2, new int[] {1, 2, 3, 4});
        Curve curve = Curve.sampling(7, code -> code);
        calls.put("Prediction.restore", () -> kernels.restore(in, 1, 500, 1000, filter, 4, out, 0, COUNT));
        calls.put("Prediction.applyCurve", () -> kernels.applyCurve(curve, 4096, in, 0, out, 0, 0, COUNT));
        calls.put("Prediction.limit", () -> kernels.limit(out, 4095, 0, COUNT));
        calls.put("Prediction.colourKeys", () -> kernels.colourKeys(in, in, 0, in, 8208, ints, 0, COUNT));
        calls.put("Prediction.splitPairs", () -> kernels.splitPairs(ints, 12, out, out, 0, 0, COUNT));
        calls.put("Prediction.subtract", () -> kernels.subtract(out, in, 0, COUNT));
        calls.put("Prediction.smooth", () -> kernels.smooth(in, in, in, 4, 4, 20, out, 0, COUNT));
        calls.put("Prediction.blur", () -> kernels.blur(in, in, in, 4, 4, out, 0, COUNT));
        calls.put("Prediction.stretch", () -> kernels.stretch(in, 0, 2, out, 0, COUNT));
        calls.put("Prediction.blend", () -> kernels.blend(in, in, 2, out, 0, COUNT));
        calls.put("Prediction.findTetrahedra", () -> kernels.findTetrahedra(ints, in, 4, moreInts, 0, COUNT));
        calls.put("Prediction.splitFields", () -> kernels.splitFields(ints, ints, out, out, out, 0, 0, COUNT));
        calls.put("Prediction.applyGain", () -> kernels.applyGain(in, in, out, 0, COUNT));
        calls.put("Prediction.addResidual", () -> kernels.addResidual(bytes, 0, in, out, 0, COUNT));
    }

    private void addRestoration(FilterKernels filters, MotionKernels motion) {
        var pair = new FilterKernels.Pair(1, 1, 5, in, in);
        byte[] classes = new byte[ROOM];
        calls.put("Filter.bends", () -> filters.bends(rows, 1, 1, 1, out, 0, COUNT));
        calls.put("Filter.spread", () -> filters.spread(in, out, 0, COUNT));
        calls.put("Filter.classifyLuma", () -> filters.classifyLuma(rows, 5, classes, 0, COUNT));
        calls.put("Filter.classifyChroma", () -> filters.classifyChroma(in, classes, 0, COUNT));
        calls.put("Filter.lookUp", () -> filters.lookUp(bytes, 1, classes, out, out, 0, COUNT));
        calls.put("Filter.blur", () -> filters.blur(in, out, 0, COUNT));
        calls.put("Filter.addPair", () -> filters.addPair(rows, 2, pair, in, out, 0, COUNT));
        calls.put("Filter.move", () -> filters.move(in, 2, in, out, 0, COUNT));
        calls.put("Motion.mismatch", () -> motion.mismatch(in, 0, in, 1, 100));
        calls.put("Motion.moveAcross", () -> motion.moveAcross(in, 2, 100, 3, out, 32, 21));
        calls.put("Motion.moveDown", () -> motion.moveDown(in, 3, out, 32, 16));
        calls.put("Motion.addShares", () -> motion.addShares(in, 0, 100, in, out, 0, 100, 16));
        calls.put("Motion.differences", () -> motion.differences(in, 0, in, 0, out, 0, 0, COUNT));
    }

    private void addSamples(SampleKernels samples, SignalKernels signal) {
        calls.put("Sample.extremes", () -> samples.extremes(in, 0, COUNT));
        calls.put("Sample.widenBytes", () -> samples.widenBytes(bytes, 0, 2, out, 0, COUNT));
        calls.put("Sample.widenWords", () -> samples.widenWords(bytes, 0, 6, 4, out, 0, COUNT));
        calls.put("Sample.blendRows", () -> samples.blendRows(in, 0, 500, 3, 1, ints, 0, COUNT));
        calls.put("Sample.doubleRow", () -> samples.doubleRow(ints, 0, 2, out, 0, COUNT));
        calls.put("Sample.meanOfQuads", () -> samples.meanOfQuads(in, 0, in, 1000, out, 0, COUNT));
        calls.put("Sample.sumOfQuads", () -> samples.sumOfQuads(bytes, 0, 1000, out, 0, 0, COUNT));
        calls.put("Sample.sharpen", () -> samples.sharpen(in, 0, in, 0, in, 0, out, 0, COUNT + 1));
        calls.put("Signal.interpolate", () -> signal.interpolate(floats, ints, planes[0], COUNT));
        calls.put("Signal.halve", () -> signal.halve(floats, floats, 1, planes[0], COUNT));
        calls.put("Signal.mix", () -> signal.mix(planes, 1, floats, 0, out, COUNT));
    }

    private void addColour(ColourKernels colour, LightKernels light) {
        var run = new LuvRun(ints, floats);
        calls.put("Colour.rgbToLuv", () -> colour.rgbToLuv(planes, floats, 1, ints, planes, 0, COUNT));
        calls.put("Colour.divideToCodes", () -> colour.divideToCodes(floats, floats, out, 0, 0, COUNT));
        calls.put("Colour.allFinite", () -> colour.allFinite(floats, 0, COUNT));
        calls.put("Colour.mixToSteps", () -> colour.mixToSteps(in, in, in, floats, 0, 4095, ints, 0, COUNT));
        calls.put(
                "Colour.hlgSceneToDisplay",
                () -> colour.hlgSceneToDisplay(planes[0], planes[1], planes[2], floats, 0, COUNT));
        calls.put("Light.spreadPairs", () -> light.spreadPairs(in, 1, 1000, ChromaLayout.LEFT, ints, 0, 0, COUNT));
        calls.put("Light.toRgb", () -> light.toRgb(run, planes[0], planes[1], planes[2], 0, 0, 0, COUNT));
    }

    private void addEncoder(EncoderKernels kernels) {
        calls.put("Encoder.scaleChroma", () -> kernels.scaleChroma(out, 0, 2048, floats, 0, COUNT));
        calls.put("Encoder.removeGain", () -> kernels.removeGain(out, 0, in, 0, COUNT));
        calls.put("Encoder.round", () -> kernels.round(in, bytes, 0, COUNT));
        calls.put("Encoder.addErrors", () -> kernels.addErrors(in, in, 0, ints, moreInts, 0, COUNT));
        calls.put("Encoder.columnExtremes", () -> kernels.columnExtremes(in, 0, COUNT, 4, out, rows[0], 0, COUNT));
        calls.put("Encoder.dot", () -> kernels.dot(floats, floats, COUNT));
    }
}
