package org.duolux.tone.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.duolux.format.LinearFrame;
import org.duolux.media.internal.FrameRange;
import org.duolux.testing.Material;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OperatorFlickerTest {
    /** Part of the pan from the kitchen to the window. */
    private static final FrameRange PAN = new FrameRange(40, 69);

    private static final List<LinearFrame> SCENE = new ArrayList<>();

    @BeforeAll
    static void readThePan() throws IOException {
        SCENE.addAll(Frames.shrunk(Material.path("corpus/video/indoor_to_window_pq.mp4"), PAN, 3));
    }

    static List<String> operators() {
        return OperatorChoice.names();
    }

    @ParameterizedTest
    @MethodSource("operators")
    void smoothingRemovesFlickerThatIsVisibleWithoutIt(String name) throws IOException {
        assertThat(CurveFlicker.worst(SCENE, name)).isLessThan(CurveFlicker.VISIBLE_CODES);
        assertThat(CurveFlicker.worst(SCENE, name + ":smoothing=0")).isGreaterThan(CurveFlicker.VISIBLE_CODES);
    }
}
