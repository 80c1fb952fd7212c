package org.duolux.format.internal.support.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.format.LinearPicture;
import org.duolux.format.Primaries;
import org.duolux.format.internal.colour.JndLuma;
import org.duolux.format.internal.support.Workers;
import org.duolux.testing.Pictures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanarFloatsTest {
    private static final int HEIGHT = 69;

    /** Widths that end within a vector, on one, and just past a run. */
    @ParameterizedTest
    @ValueSource(ints = {1, 37, 64, 385})
    void everyKindOfBufferGetsThePicturesRows(int width) {
        var planes = new Planes(new Geometry((width + 1) & ~1, HEIGHT + 1, ChromaLayout.LEFT));
        new LuvConverter(JndLuma.CSF, Workers.NONE).convert(Pictures.waves(width, HEIGHT, 0), planes);
        var picture = new LuvPicture(planes, JndLuma.CSF, width, HEIGHT, Primaries.BT2020);
        LinearFrame rows = LinearFrame.copyOf(picture);
        int count = 3 * width * HEIGHT;
        FloatBuffer wanted = FloatBuffer.allocate(count)
                .put(rows.red())
                .put(rows.green())
                .put(rows.blue())
                .flip();
        try (var workers = new Workers(2)) {
            for (LinearPicture source : List.of(picture, rows)) {
                FloatBuffer heap =
                        FloatBuffer.allocate(count + 5).position(2).slice().position(3);
                FloatBuffer direct =
                        ByteBuffer.allocateDirect(4 * count + 4).asFloatBuffer().position(1);
                ByteBuffer bytes = ByteBuffer.allocateDirect(4 * count).order(ByteOrder.LITTLE_ENDIAN);
                PlanarFloats.store(source, heap, workers);
                PlanarFloats.store(source, direct, workers);
                PlanarFloats.store(source, 1, bytes, workers);
                assertThat(List.of(heap, direct, bytes.asFloatBuffer())).containsOnly(wanted);

                PlanarFloats.store(source, 4, bytes, workers);
                assertThat(4 * bytes.getFloat(4 * (count - 1))).isEqualTo(wanted.get(count - 1));
            }
        }
    }
}
