package org.duolux.bench.internal.jmh;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.duolux.decoder.internal.display.VideoSignal;
import org.duolux.decoder.internal.engine.Packet;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BaseMaker;
import org.duolux.encoder.internal.base.BaseRounder;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.fit.Predictor;
import org.duolux.encoder.internal.mapping.Handover;
import org.duolux.encoder.internal.mapping.InvertibleToneMapper;
import org.duolux.encoder.internal.motion.MotionGuidedQuantizer;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.Coded;
import org.duolux.encoder.internal.pipeline.Decoded;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.encoder.internal.residual.InvisibleNoiseFilter;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.colour.Transfer;
import org.duolux.format.internal.prediction.Corrections;
import org.duolux.format.internal.prediction.PendingPicture;
import org.duolux.format.internal.prediction.PictureParts;
import org.duolux.format.internal.prediction.PredictionModel;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.prediction.Restoration;
import org.duolux.format.internal.restoration.ClassedFilter;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvPicture;
import org.duolux.format.internal.support.frame.PlanarFloats;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Each hot stage on one 1080p frame, on one thread. {@code -jvmArgs -Dduolux.vector=false} times the scalar twins. */
public class KernelBenchmark extends FullHd {
    private final Planes master = masters.get(0);
    private final Planes scratch = new Planes(SIZE);
    private final YuvPicture base = new YuvPicture(SIZE, Byte.SIZE);
    private final YuvPicture rounded = new YuvPicture(SIZE, Byte.SIZE);
    private final Reconstruction reconstruction = Reconstruction.withoutBins(SIZE);
    private final FloatBuffer rgb = FloatBuffer.allocate(3 * SIZE.samples(0));
    private final MotionGuidedQuantizer motion = new MotionGuidedQuantizer(SIZE, 1, Workers.NONE);
    private final InvisibleNoiseFilter wavelets = new InvisibleNoiseFilter(SIZE.width(), SIZE.height(), 1);
    private final Planes levels = new Planes(SIZE);
    private final VideoSignal signal = new VideoSignal(SIZE, Primaries.BT2020, Transfer.PQ, Workers.NONE);
    private PredictionModel model;
    private Stage<LuvFrame> toneMapper;
    private Stage<List<Decoded>> fitter;
    private Base made;
    private byte[] coded;
    private int frame;

    @Setup
    public void prepare() throws IOException {
        EncoderSettings settings = EncoderSettings.builder().build();
        var buffers = new Buffers(SIZE);
        var mapping = new InvertibleToneMapper(settings, SIZE, Handover.NONE, 0, 0);
        var rounder = new BaseRounder(Rounding.NEAREST, Byte.SIZE, buffers.pictures(), end(result -> {
            made = result;
            buffers.pictures().give(result.picture());
        }));
        toneMapper = new BaseMaker(mapping, ChunkContext.alone(settings, 0), Workers.NONE, rounder);
        while (made == null) {
            toneMapping();
        }
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            System.arraycopy(made.picture().plane(plane), 0, base.plane(plane), 0, SIZE.samples(plane));
        }
        model = made.inverse()
                .with(Restoration.NONE.withClassed(IntStream.range(0, Geometry.PLANES)
                        .mapToObj(KernelBenchmark::filter)
                        .toList()));
        fitter = new Predictor(settings, buffers, Workers.NONE, end(group -> {}));
        var random = new Random(1);
        for (int i = 0; i < SIZE.samples(0); i++) {
            levels.luma()[i] = (short) Math.round(2 * random.nextGaussian());
        }
        coded = entropyEncoding();
    }

    @Benchmark
    public long rgbToLuv() {
        return converter.convert(frames.get(0), scratch);
    }

    @Benchmark
    public void luvToRgb() {
        var picture = new LuvPicture(master, JndLuma.CSF, SIZE.width(), SIZE.height(), Primaries.BT2020);
        PlanarFloats.store(picture, rgb, Workers.NONE);
    }

    @Benchmark
    public YuvPicture luvToPq() {
        return signal.encode(new LuvPicture(master, JndLuma.CSF, SIZE.width(), SIZE.height(), Primaries.BT2020));
    }

    /** The prediction and the conversion in one pass, as a decoder does them. */
    @Benchmark
    public void baseToRgb() {
        var parts = new PictureParts(SIZE, base, Neighbours.NONE, model, null, null);
        var pending = new PendingPicture(parts, new Pool<>(() -> scratch), Workers.NONE);
        PlanarFloats.store(
                new LuvPicture(pending, JndLuma.CSF, SIZE.width(), SIZE.height(), Primaries.BT2020), rgb, Workers.NONE);
    }

    @Benchmark
    public void toneMapping() throws IOException {
        toneMapper.accept(new LuvFrame(frame++, master, new LumaStatistics(master, JndLuma.CSF)));
    }

    /** With the rounding that it guides. */
    @Benchmark
    public void motionSearch() {
        motion.round(masters.get(frame++ % masters.size()), false, rounded);
    }

    /**
     * Of the reconstruction function and the colour table, as for a supplied grade, with the predictions that they
     * need.
     */
    @Benchmark
    public void fitting() throws IOException {
        var packet = new Packet(new byte[0], 0, 0, 1, false, false);
        fitter.accept(List.of(new Decoded(new Coded(made.master(), null, packet, new Quality(18)), base)));
    }

    @Benchmark
    public void prediction() {
        reconstruction.predict(base, Neighbours.NONE, model, Workers.NONE);
    }

    @Benchmark
    public void wavelets() {
        System.arraycopy(levels.luma(), 0, scratch.luma(), 0, SIZE.samples(0));
        wavelets.apply(scratch.luma(), master.luma());
    }

    /** A correction for every luma sample. */
    @Benchmark
    public byte[] entropyEncoding() {
        return Corrections.toBytes(levels, new int[] {1, 0, 0});
    }

    @Benchmark
    public void entropyDecoding() {
        Corrections.apply(coded, scratch);
    }

    /** One that uses every tap. */
    private static ClassedFilter filter(int plane) {
        int[][] weights = new int[ClassedFilter.CLASSES][ClassedFilter.taps(plane)];
        Arrays.stream(weights).forEach(taps -> Arrays.fill(taps, 1));
        return new ClassedFilter(plane, 8, weights);
    }

    private static <T> Stage<T> end(Consumer<T> take) {
        return new Stage<>() {
            @Override
            public void accept(T item) {
                take.accept(item);
            }

            @Override
            public void finish() {}
        };
    }
}
