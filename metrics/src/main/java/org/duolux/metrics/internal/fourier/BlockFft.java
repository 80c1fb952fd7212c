package org.duolux.metrics.internal.fourier;

import static org.duolux.metrics.internal.fourier.FourierKernels.LINES;
import static org.duolux.metrics.internal.fourier.FourierKernels.STRIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.duolux.format.internal.support.RowBuffers;
import org.jspecify.annotations.Nullable;

/**
 * The forward transform of one length, for a block of lines at once. Each line has its own lane of the vectors, so no
 * step mixes lanes; that is why a library's transform of a single line is several times slower.
 *
 * <p>A length with no prime factor above 5 is transformed in place, by decimation in time. Any other becomes a
 * convolution of such a length (Bluestein 1970).
 */
final class BlockFft {
    private static final RowBuffers BLOCKS = new RowBuffers();
    private static final int[] RADICES = {4, 2, 3, 5};

    private final int length;
    private final int padded;
    private final List<Pass> passes = new ArrayList<>();
    private final int[] inputs;
    private final @Nullable Chirp chirp;

    /** @param starts the index of each butterfly's first element; the others follow {@code span} floats apart */
    private record Pass(int radix, int span, int[] starts, float[] twiddles) {}

    /** Pairs of cosine and sine: exp(−πi·n²/length), its conjugate, and the spectrum of that when padded. */
    private record Chirp(float[] factors, float[] conjugates, float[] spectrum, int[] inOrder) {}

    BlockFft(int length) {
        this.length = length;
        this.padded = isSmooth(length)
                ? length
                : IntStream.iterate(2 * length - 1, n -> n + 1)
                        .filter(BlockFft::isSmooth)
                        .findFirst()
                        .orElseThrow();
        int size = 1;
        for (int radix : RADICES) {
            for (; padded / size % radix == 0; size *= radix) {
                passes.add(pass(radix, size));
            }
        }
        this.inputs = IntStream.range(0, padded).map(this::digitReversed).toArray();
        this.chirp = padded == length ? null : chirp();
    }

    /** This thread's block. What it held before is of no account. */
    float[] block() {
        return BLOCKS.floats(0, padded * STRIDE);
    }

    /** Where in a block each element must be put. The results come in order, {@code STRIDE} apart. */
    int[] inputs() {
        return inputs;
    }

    void transform(float[] block) {
        if (chirp == null) {
            butterflies(block);
            return;
        }
        FourierKernels kernels = FourierKernels.CHOSEN;
        float[] product = BLOCKS.floats(1, padded * STRIDE);
        kernels.rotate(block, inputs, chirp.factors, block, inputs, length, false);
        for (int n = length; n < padded; n++) {
            Arrays.fill(block, inputs[n], inputs[n] + STRIDE, 0);
        }
        butterflies(block);
        // The inverse transform is the forward one between two conjugations.
        kernels.rotate(block, chirp.inOrder, chirp.spectrum, product, inputs, padded, true);
        butterflies(product);
        kernels.rotate(product, chirp.inOrder, chirp.conjugates, block, chirp.inOrder, length, true);
    }

    private void butterflies(float[] block) {
        FourierKernels kernels = FourierKernels.CHOSEN;
        for (Pass pass : passes) {
            switch (pass.radix) {
                case 2 -> kernels.radix2(block, pass.starts, pass.span, pass.twiddles);
                case 3 -> kernels.radix3(block, pass.starts, pass.span, pass.twiddles);
                case 4 -> kernels.radix4(block, pass.starts, pass.span, pass.twiddles);
                default -> kernels.radix5(block, pass.starts, pass.span, pass.twiddles);
            }
        }
    }

    private static boolean isSmooth(int length) {
        int rest = length;
        for (int radix : RADICES) {
            while (rest % radix == 0) {
                rest /= radix;
            }
        }
        return rest == 1;
    }

    /** The pass that joins transforms of {@code size} elements, {@code radix} at a time. */
    private Pass pass(int radix, int size) {
        int[] starts = new int[padded / radix];
        float[] twiddles = new float[2 * (radix - 1) * starts.length];
        for (int i = 0, next = 0; i < starts.length; i++) {
            int place = i % size;
            starts[i] = ((i - place) * radix + place) * STRIDE;
            for (int k = 1; k < radix; k++) {
                double angle = -2 * Math.PI * place * k / (size * radix);
                twiddles[next++] = (float) Math.cos(angle);
                twiddles[next++] = (float) Math.sin(angle);
            }
        }
        return new Pass(radix, size * STRIDE, starts, twiddles);
    }

    private int digitReversed(int element) {
        int index = 0;
        for (int i = passes.size() - 1, rest = element; i >= 0; rest /= passes.get(i--).radix) {
            index += rest % passes.get(i).radix * passes.get(i).span;
        }
        return index;
    }

    private Chirp chirp() {
        float[] factors = new float[2 * length];
        float[] conjugates = new float[2 * length];
        float[] block = new float[padded * STRIDE];
        for (int n = 0; n < length; n++) {
            double angle = Math.PI * ((long) n * n % (2L * length)) / length;
            conjugates[2 * n] = (float) Math.cos(angle);
            conjugates[2 * n + 1] = (float) Math.sin(angle);
            factors[2 * n] = conjugates[2 * n];
            factors[2 * n + 1] = -conjugates[2 * n + 1];
            for (int place : new int[] {inputs[n], inputs[(padded - n) % padded]}) {
                block[place] = conjugates[2 * n] / padded;
                block[place + LINES] = conjugates[2 * n + 1] / padded;
            }
        }
        butterflies(block);
        float[] spectrum = new float[2 * padded];
        for (int n = 0; n < padded; n++) {
            spectrum[2 * n] = block[n * STRIDE];
            spectrum[2 * n + 1] = block[n * STRIDE + LINES];
        }
        return new Chirp(
                factors,
                conjugates,
                spectrum,
                IntStream.range(0, padded).map(n -> n * STRIDE).toArray());
    }
}
