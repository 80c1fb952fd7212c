package org.duolux.format.internal.payload;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.duolux.format.MasteringDisplay;

/**
 * What a key payload may say besides how to decode. A note that cannot be read counts as absent.
 *
 * @param position how many frames of the master were coded before this payload's
 * @param firstNumber the number in the name of the master's first file, where it is numbered stills
 */
public record KeyNotes(OptionalLong position, Optional<MasteringDisplay> display, OptionalLong firstNumber) {
    public static final KeyNotes NONE = new KeyNotes(OptionalLong.empty(), Optional.empty());

    private static final int DISPLAY = 140;
    private static final int POSITION = 141;
    private static final int NUMBERING = 142;
    private static final int MOST_NUMBER_BYTES = 7;

    public KeyNotes(OptionalLong position, Optional<MasteringDisplay> display) {
        this(position, display, OptionalLong.empty());
    }

    public static KeyNotes in(Envelope envelope) {
        OptionalLong position = OptionalLong.empty();
        OptionalLong firstNumber = OptionalLong.empty();
        Optional<MasteringDisplay> display = Optional.empty();
        for (Envelope.Part part : envelope.parts()) {
            if (part.type() == DISPLAY) {
                display = DisplayVolume.parse(part.body());
            } else if (part.type() == POSITION) {
                position = number(part.body());
            } else if (part.type() == NUMBERING) {
                firstNumber = number(part.body());
            }
        }
        return new KeyNotes(position, display, firstNumber);
    }

    private static OptionalLong number(byte[] body) {
        return body.length > MOST_NUMBER_BYTES
                ? OptionalLong.empty()
                : OptionalLong.of(new BigInteger(1, body).longValue());
    }

    /** The parts for a key payload that comes so many after the one that these notes are of. */
    List<Envelope.Part> parts(long payloadsLater) {
        List<Envelope.Part> parts = new ArrayList<>();
        display.ifPresent(value -> parts.add(new Envelope.Part(DISPLAY, DisplayVolume.toBytes(value))));
        position.ifPresent(first -> parts.add(new Envelope.Part(
                POSITION, BigInteger.valueOf(first + payloadsLater).toByteArray())));
        if (firstNumber.orElse(0) > 0) {
            parts.add(new Envelope.Part(
                    NUMBERING, BigInteger.valueOf(firstNumber.getAsLong()).toByteArray()));
        }
        return parts;
    }
}
