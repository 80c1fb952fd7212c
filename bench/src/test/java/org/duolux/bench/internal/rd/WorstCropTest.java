package org.duolux.bench.internal.rd;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.duolux.format.LinearFrame;
import org.duolux.format.Primaries;
import org.junit.jupiter.api.Test;

class WorstCropTest {
    @Test
    void findsAFaultInTheLastCornerAndShowsItOnTheRight() throws IOException {
        var master = new LinearFrame(201, 131, Primaries.BT709);
        Arrays.fill(master.green(), 100);
        LinearFrame decoded = LinearFrame.copyOf(master);
        decoded.green()[201 * 131 - 1] = 0;

        WorstCrop crop = WorstCrop.of(0, 0, master, decoded);

        assertThat(new int[] {crop.left(), crop.top()}).containsExactly(201 - 96, 131 - 96);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(crop.png()));
        assertThat(image.getRGB(image.getWidth() - 1, 95)).isEqualTo(0xff000000).isNotEqualTo(image.getRGB(95, 95));
    }
}
