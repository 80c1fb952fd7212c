package org.duolux.format.internal.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.duolux.format.Limits;
import org.duolux.format.internal.carriage.AccessUnits;
import org.duolux.format.internal.prediction.ColourTable;
import org.duolux.format.internal.prediction.Corrections;
import org.duolux.format.internal.prediction.Reconstruction;
import org.duolux.format.internal.restoration.Neighbours;
import org.duolux.format.internal.support.Workers;
import org.duolux.format.internal.support.frame.ChromaLayout;
import org.duolux.format.internal.support.frame.Geometry;
import org.duolux.format.internal.support.frame.Planes;
import org.duolux.format.internal.support.frame.YuvPicture;
import org.duolux.testing.Twins;
import org.junit.jupiter.api.Test;

class PayloadTest {
    private final PayloadWriter writer = new PayloadWriter();
    private final PayloadReader reader = new PayloadReader(Limits.DEFAULT);
    private final StreamState state = Models.next(new Random(7), null);

    private byte[] write(boolean key) {
        return AccessUnits.drain(writer.write(new Payload(key, 42, state, null, null)));
    }

    private static byte[] withPart(byte[] payload, Envelope.Part part) throws BadPayloadException {
        Envelope envelope = Envelope.parse(payload);
        List<Envelope.Part> parts = new ArrayList<>(envelope.parts());
        parts.removeIf(other -> other.type() == part.type());
        parts.add(part);
        parts.sort(Comparator.comparingInt(Envelope.Part::type));
        return AccessUnits.drain(PayloadWriter.seal(new Envelope(envelope.counter(), envelope.fingerprint(), parts)));
    }

    @Property(tries = 60, seed = "1")
    void aRunOfPayloadsIsReadAsItWasWritten(@ForAll long seed) throws BadPayloadException {
        var random = new Random(seed);
        StreamState now = null;
        for (int picture = 0; picture < 6; picture++) {
            boolean key = picture % 4 == 0;
            now = Models.next(random, key ? null : now);
            var residual = new ResidualPacket(
                    random.nextBoolean(), Twins.value(random, -32, 32), random.nextInt(), Twins.bytes(random));
            var written = new Payload(
                    key, random.nextInt(), now, residual, random.nextBoolean() ? null : Twins.bytes(random));
            Payload read = reader.read(AccessUnits.drain(writer.write(written)));
            assertThat(read.parameters()).isEqualTo(now);
            assertThat(read.key()).isEqualTo(key);
            assertThat(read.fingerprint()).isEqualTo(written.fingerprint());
            assertThat(read.residual()).usingRecursiveComparison().isEqualTo(residual);
            assertThat(read.corrections()).isEqualTo(written.corrections());
        }
    }

    @Property(tries = 1500, seed = "2")
    void anyPartUnderASoundCrcIsRefusedOrPredictsWithinRange(
            @ForAll @IntRange(min = 1, max = 11) int kind, @ForAll byte[] body) {
        try {
            byte[] payload = withPart(write(true), new Envelope.Part(kind > 9 ? kind + 118 : kind, body));
            var geometry = new Geometry(16, 16, ChromaLayout.LEFT);
            var base = new YuvPicture(geometry, 8);
            IntStream.range(0, 3).forEach(plane -> new Random(plane).nextBytes(base.plane(plane)));
            Payload read = reader.read(payload);
            var picture = new Reconstruction(geometry);
            picture.predict(base, Neighbours.NONE, read.parameters().model(), Workers.NONE);
            Corrections.apply(body, picture.luv());
            for (int plane = 0; plane < 3; plane++) {
                for (short code : picture.luv().plane(plane)) {
                    assertThat(code >= 0 && code <= Planes.MAX_CODE).isTrue();
                }
            }
        } catch (BadPayloadException e) {
            assertThat(e.reason()).isNotBlank();
        }
    }

    @Test
    void anUnchangedPictureCostsNineBytes() {
        write(true);
        assertThat(write(false)).hasSize(9);
    }

    @Test
    void everyFlippedBitIsFound() throws BadPayloadException {
        byte[] key = write(true);
        byte[] next = write(false);
        for (int bit = 0; bit < 8 * next.length; bit++) {
            byte[] damaged = next.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            reader.read(key);
            assertThatThrownBy(() -> reader.read(damaged)).hasMessageContaining("CRC");
        }
    }

    @Test
    void afterALostPayloadNothingIsReadUntilAKeyframe() throws BadPayloadException {
        reader.read(write(true));
        write(false);
        for (int i = 0; i < 2; i++) {
            assertThatThrownBy(() -> reader.read(write(false))).hasMessageContaining("missing or damaged");
        }
        assertThat(reader.read(write(true)).parameters()).isEqualTo(state);
    }

    @Test
    void anUnknownPartIsSkippedOnlyIfItSaysSo() throws BadPayloadException {
        assertThat(reader.read(withPart(write(true), new Envelope.Part(200, new byte[300])))
                        .parameters())
                .isEqualTo(state);
        byte[] essential = withPart(write(true), new Envelope.Part(100, new byte[1]));
        assertThatThrownBy(() -> reader.read(essential)).hasMessageContaining("type 100, which needs a newer decoder");
    }

    @Test
    void aLaterVersionIsNamed() throws BadPayloadException {
        byte[] later = withPart(write(true), new Envelope.Part(PartType.SEQUENCE, new byte[] {2}));
        assertThatThrownBy(() -> reader.read(later)).hasMessageContaining("format version 2");
    }

    @Test
    void limitsAreEnforced() {
        assertThatThrownBy(() -> new PayloadReader(new Limits(16_384, 20, 1)).read(write(true)))
                .hasMessageContaining("over the limit of 20");
    }

    @Test
    void aTableThatIsSentAgainIsNotMadeAgain() throws BadPayloadException {
        byte[] key = AccessUnits.drain(
                new PayloadWriter().write(new Payload(true, 0, Models.next(new Random(1), null), null, null)));
        var reader = new PayloadReader(Limits.DEFAULT);
        ColourTable first = reader.read(key).parameters().model().colour().table();
        assertThat(reader.read(key).parameters().model().colour().table()).isSameAs(first);
    }
}
