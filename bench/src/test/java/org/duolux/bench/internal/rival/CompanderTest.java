package org.duolux.bench.internal.rival;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.duolux.bench.internal.clip.MasterClips;
import org.duolux.bench.internal.stream.Picture;
import org.duolux.format.LinearFrame;
import org.duolux.format.internal.support.Workers;
import org.duolux.media.internal.InputOptions;
import org.duolux.media.internal.MasterOpener;
import org.duolux.media.internal.input.DemoScene;
import org.duolux.media.internal.input.Masters;
import org.duolux.testing.Material;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompanderTest {
    @Test
    void feedbackShrinksTheError() throws IOException {
        Picture logarithm = logarithm(() -> new DemoScene(128, 72, 1));
        assertThat(error(logarithm, Compander.ROUNDS)).isLessThan(0.6 * error(logarithm, 0));
    }

    /** The expected errors are from another program, on copies of another size. */
    @ParameterizedTest
    @CsvSource({"Desk.exr, 0.043, 0.018", "MtTamWest.exr, 0.043, 0.011", "mpi_atrium_3.hdr, 0.038, 0.010"})
    void hasTheExpectedErrorOnPhotographs(String name, double without, double with) throws IOException {
        String file = Material.path("corpus/stills/" + name).toString();
        Picture logarithm = logarithm(() -> Masters.open(file, InputOptions.DEFAULT));
        assertThat(error(logarithm, 0)).isCloseTo(without, within(0.2 * without));
        assertThat(error(logarithm, Compander.ROUNDS)).isCloseTo(with, within(0.2 * with));
    }

    /** Of luminance, at a quarter of each side if the picture is large. */
    private static Picture logarithm(MasterOpener master) throws IOException {
        LinearFrame frame = MasterClips.frames(master).toList().get(0);
        Picture full = Picture.of(frame, Workers.NONE).luminance(frame.primaries(), Source.LEAST_NITS);
        Picture nits = frame.width() > 512 ? JpegHdr.reduced(full) : full;
        return nits.grey(i -> (float) Math.log(nits.at(i)));
    }

    /** The RMS error after rounding to 8 bits, with no codec. */
    private static double error(Picture logarithm, int rounds) {
        var gains = Compander.Gains.of(Compander.statistics(logarithm));
        Stretch stretch = Stretch.of(Stretch.extremes(gains.compress(logarithm)), 0, 255);
        Picture codes = gains.codes(logarithm, stretch, rounds);
        Picture back = gains.expand(codes.grey(i -> stretch.value((float) Math.rint(codes.at(i)))));
        Picture squares = back.grey(i -> (float) Math.pow(back.at(i) - logarithm.at(i), 2));
        return Math.sqrt(squares.plane().mean());
    }
}
