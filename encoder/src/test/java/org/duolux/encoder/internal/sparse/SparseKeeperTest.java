package org.duolux.encoder.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.duolux.encoder.EncoderSettings;
import org.duolux.encoder.internal.base.BaseMaker;
import org.duolux.encoder.internal.base.BaseRounder;
import org.duolux.encoder.internal.base.BlockGrid;
import org.duolux.encoder.internal.base.MasterKeeper;
import org.duolux.encoder.internal.base.Rounding;
import org.duolux.encoder.internal.chunk.ChunkContext;
import org.duolux.encoder.internal.mapping.Handover;
import org.duolux.encoder.internal.mapping.InvertibleToneMapper;
import org.duolux.encoder.internal.pipeline.Base;
import org.duolux.encoder.internal.pipeline.Buffers;
import org.duolux.encoder.internal.pipeline.LuvFrame;
import org.duolux.encoder.internal.pipeline.Stage;
import org.duolux.encoder.internal.rate.Quality;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Pool;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.LuvConverter;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.testing.Pictures;
import org.duolux.tone.internal.shot.LumaStatistics;
import org.junit.jupiter.api.Test;

class SparseKeeperTest {
    private static final Geometry SIZE = Geometry.padded(200, 90, ChromaLayout.LEFT);

    @Test
    void storedBlocksComeBackAndTheRestIsZero() {
        var random = new Random(5);
        var size = Geometry.padded(600, 250, ChromaLayout.LEFT);
        var picture = new Planes(size);
        var back = new Planes(size);
        BlockGrid grid = BlockGrid.of(size);
        boolean[] blocks = new boolean[grid.count()];
        IntStream.range(0, blocks.length).forEach(block -> blocks[block] = random.nextInt(3) > 0);
        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            for (int i = 0; i < size.samples(plane); i++) {
                picture.plane(plane)[i] = (short) (1 + random.nextInt(Planes.MAX_CODE));
                back.plane(plane)[i] = 7;
            }
        }

        new BlockStore(picture, blocks, new Pool<>(() -> new short[BlockStore.PAGE_SAMPLES])).moveTo(back);

        for (int plane = 0; plane < Geometry.PLANES; plane++) {
            short[] wanted = picture.plane(plane).clone();
            int side = size.row(plane, BlockGrid.SIDE);
            for (int i = 0; i < wanted.length; i++) {
                wanted[i] = blocks[i / size.width(plane) / side * grid.columns() + i % size.width(plane) / side]
                        ? wanted[i]
                        : 0;
            }
            assertThat(back.plane(plane)).isEqualTo(wanted);
        }
    }

    /** The sun is far above anything that the curve of a master graded for 1000 cd/m² can hold. */
    @Test
    void onlyWhatTheBaseLosesIsKept() throws IOException {
        EncoderSettings settings =
                EncoderSettings.builder().gradedPeak(1000).tunePsnr(true).build();
        var buffers = new Buffers(SIZE);
        MasterKeeper keeper = SparseKeeper.of(settings, buffers, Workers.NONE);
        var luv = new Planes(SIZE);
        new LuvConverter(JndLuma.CSF, Workers.NONE)
                .convert(
                        Pictures.of(
                                200, 90, Primaries.BT709, (x, y) -> Pictures.grey(x >= 160 && y < 16 ? 500_000 : 30)),
                        luv);
        short sun = luv.luma()[170];
        List<LuvFrame> kept = new ArrayList<>();
        var last = new Stage<Base>() {
            @Override
            public void accept(Base base) {
                kept.add(keeper.keep(
                                base,
                                new Quality(20),
                                new float[BlockGrid.of(SIZE).count()])
                        .get());
            }

            @Override
            public void finish() {}
        };
        var maker = new BaseMaker(
                new InvertibleToneMapper(settings, SIZE, Handover.NONE, 0, 0),
                ChunkContext.alone(settings, 0),
                Workers.NONE,
                new BaseRounder(Rounding.NEAREST, 8, buffers.pictures(), last));

        maker.accept(new LuvFrame(0, luv, new LumaStatistics(luv, JndLuma.CSF), true, null, null));
        maker.finish();

        assertThat(kept.get(0).doubtful()[10]).isTrue();
        assertThat(kept.get(0).luv().luma()[170]).isEqualTo(sun);
        assertThat(kept.get(0).doubtful()[0]).isFalse();
        assertThat(kept.get(0).luv().luma()[0]).isZero();
    }
}
