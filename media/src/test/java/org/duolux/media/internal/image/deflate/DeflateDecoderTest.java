package org.duolux.media.internal.image.deflate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class DeflateDecoderTest {
    private final DeflateDecoder decoder = new DeflateDecoder();

    @Property(tries = 300, seed = "5", edgeCases = EdgeCasesMode.NONE)
    void inflatesWhatZlibDeflates(
            @ForAll @IntRange(max = 70_000) int size,
            @ForAll @IntRange(max = 9) int level,
            @ForAll @IntRange(max = 2) int strategy,
            @ForAll long seed)
            throws DataFormatException {
        byte[] data = data(size, new Random(seed));
        byte[] stream = deflate(data, level, strategy);
        ByteBuffer packed = ByteBuffer.wrap(stream);
        byte[] target = new byte[size];
        assertThat(decoder.decode(packed, target, size)).isEqualTo(size);
        assertThat(Arrays.mismatch(target, data)).isEqualTo(-1);
        assertThat(packed.remaining()).isZero();
        if (size > 0) {
            assertThatThrownBy(() -> decoder.decode(packed.rewind(), target, size - 1))
                    .isInstanceOf(BufferOverflowException.class);
        }
    }

    @Test
    void agreesWithZlibOnDamagedStreamsThatZlibAccepts() {
        var random = new Random(6);
        int accepted = 0;
        for (int trial = 0; trial < 3000; trial++) {
            byte[] stream = deflate(data(random.nextInt(600), random), trial % 10, Deflater.DEFAULT_STRATEGY);
            stream[random.nextInt(stream.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            byte[] ours = decodeOrNull(stream);
            byte[] theirs = inflateOrNull(stream);
            if (theirs != null) {
                assertThat(ours).isEqualTo(theirs);
                accepted++;
            }
        }
        assertThat(accepted).isBetween(1, 2999);
    }

    private byte @Nullable [] decodeOrNull(byte[] stream) {
        byte[] target = new byte[1000];
        try {
            return Arrays.copyOf(target, decoder.decode(ByteBuffer.wrap(stream), target, target.length));
        } catch (DataFormatException | BufferOverflowException e) {
            return null;
        }
    }

    private static byte @Nullable [] inflateOrNull(byte[] stream) {
        byte[] target = new byte[1000];
        var inflater = new Inflater(true);
        try {
            inflater.setInput(stream);
            int size = inflater.inflate(target);
            return inflater.finished() ? Arrays.copyOf(target, size) : null;
        } catch (DataFormatException e) {
            return null;
        } finally {
            inflater.end();
        }
    }

    /** Bytes so skewed that some get the longest codes, and repeats of every length and distance. */
    private static byte[] data(int size, Random random) {
        byte[] data = new byte[size];
        int repeatOdds = 2 + random.nextInt(200);
        for (int i = 0; i < size; ) {
            int distance = 1 + random.nextInt(1 << random.nextInt(16));
            if (distance <= i && random.nextInt(repeatOdds) == 0) {
                for (int end = Math.min(size, i + random.nextInt(2 << random.nextInt(9))); i < end; i++) {
                    data[i] = data[i - distance];
                }
            } else {
                data[i++] = (byte) (13 * Integer.numberOfTrailingZeros(random.nextInt()) + random.nextInt(4));
            }
        }
        return data;
    }

    private static byte[] deflate(byte[] data, int level, int strategy) {
        var deflater = new Deflater(level, true);
        deflater.setStrategy(strategy);
        deflater.setInput(data);
        deflater.finish();
        ByteBuffer stream = ByteBuffer.allocate(2 * data.length + 64);
        while (!deflater.finished()) {
            deflater.deflate(stream);
        }
        deflater.end();
        return Arrays.copyOf(stream.array(), stream.position());
    }
}
